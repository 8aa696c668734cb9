import { InputError } from "@dyadic/core";
import { plainName } from "@dyadic/expression";
import type { CheckedProblem } from "../../problem/check.js";
import type { Problem } from "../../problem/problem.js";
import type { SolveOptions } from "../../run.js";
import type { Solution } from "../../solution/solution.js";
import { solve } from "../../solve.js";
import { withParameters } from "../grid.js";
import { release } from "./release.js";

/** A solution with the value of the parameter at which it holds. */
export interface BranchPoint {
  readonly parameter: number;
  readonly solution: Solution;
}

/** One number that varies along a branch: the parameter, a scalar, or an unknown at a point. */
export interface Coordinate {
  /** In the notation. */
  readonly text: string;
  of(point: BranchPoint): number;
}

/** The solutions of a problem as one of its parameters varies. */
export class Branch {
  readonly parameter: Coordinate;
  readonly tolerance: number;
  /** Why the last solve that failed did so. */
  failure = "";
  readonly #problem: Problem;
  readonly #released: Problem;
  readonly #options: SolveOptions;

  constructor(checked: CheckedProblem, name: string, { bases, signal, maxSeconds }: SolveOptions) {
    this.parameter = { text: plainName(name), of: (point) => point.parameter };
    this.tolerance = checked.model.tolerance;
    this.#problem = checked.problem;
    this.#released = release(checked, name);
    this.#options = { bases, signal, maxSeconds };
  }

  /** The solution that the problem's own guess leads to, converged or not. */
  start(parameter: number): BranchPoint {
    return { parameter, solution: solve(this.#at(parameter), this.#options) };
  }

  /** The point near `near` at which a coordinate has this value, if Newton's method finds one. */
  pin(coordinate: Coordinate, value: number, near: BranchPoint): BranchPoint | undefined {
    const name = this.parameter.text;
    const isPlain = coordinate === this.parameter;
    const { conditions, scalars } = this.#released;
    const problem = isPlain
      ? this.#at(value)
      : {
          ...this.#released,
          scalars: { ...scalars, [name]: near.parameter },
          conditions: [conditions ?? [], `${coordinate.text} = ${value}`].flat(),
        };
    // The solver's own continuation is slow, and could end on any branch. A shorter step is better.
    let strayed = false;
    const outer = this.#options.signal;
    let solution: Solution;
    try {
      solution = solve(problem, {
        ...this.#options,
        guess: near.solution,
        onProgress({ stage }) {
          strayed ||= stage === "continuation";
        },
        signal: {
          get aborted() {
            return strayed || Boolean(outer?.aborted);
          },
        },
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.failure = error.message;
      return undefined;
    }
    if (solution.status !== "not-converged") {
      return { parameter: isPlain ? value : solution.scalars[name], solution };
    }
    this.failure = strayed ? "Newton's method finds no solution nearby." : (solution.message ?? "");
    return undefined;
  }

  #at(value: number): Problem {
    return withParameters(this.#problem, { [this.parameter.text]: value });
  }
}
