import { InputError } from "@dyadic/core";
import type { CheckedProblem } from "../problem/check.js";
import type { SolveOptions } from "../run.js";
import type { Solution } from "../solution/solution.js";
import { solve } from "../solve.js";
import { difference } from "./difference.js";

/** What the errors of a comparison are measured against. */
export type Reference =
  | { readonly kind: "exact" }
  /** A solution by the default method. */
  | { readonly kind: "converged"; readonly errorEstimate: number }
  /** There is nothing better than each method's own estimate, for this reason. */
  | { readonly kind: "estimate"; readonly message: string };

/** Errors below this are rounding, and show no order. */
const ROUNDING = 1e-14;
/** An error this many times the reference's own is measured to two digits. */
const MARGIN = 100;

/** Measures the errors of solutions to one problem. */
export class Yardstick {
  readonly #checked: CheckedProblem;
  readonly #options: SolveOptions;
  #best?: Solution;
  #failure?: string;
  #tightened = false;

  constructor(checked: CheckedProblem, options: SolveOptions) {
    this.#checked = checked;
    this.#options = options;
    const { exact, model } = checked;
    // `exact` gives functions, and it is the eigenvalues that an eigenproblem is judged by.
    if (exact.size > 0 && model.eigen === undefined) return;
    this.#failure = this.#converge(model.tolerance);
  }

  get reference(): Reference {
    if (this.#failure !== undefined) return { kind: "estimate", message: this.#failure };
    if (this.#best === undefined) return { kind: "exact" };
    return { kind: "converged", errorEstimate: this.#best.errorEstimate };
  }

  /** The least error that can be told from the reference's own. */
  get floor(): number {
    return Math.max(ROUNDING, this.#best?.errorEstimate ?? 0);
  }

  errorOf(solution: Solution): number | undefined {
    if (this.#failure !== undefined) return solution.errorEstimate;
    if (this.#best === undefined) return solution.trueError();
    const error = difference(solution, this.#best);
    const tightest = solution.domain.length === 1 ? 1e-13 : 1e-10;
    if (this.#tightened || this.floor <= Math.max(error / MARGIN, tightest)) return error;
    this.#tightened = true;
    this.#converge(tightest);
    return difference(solution, this.#best);
  }

  /** Keeps the default method's solution if it converges, and otherwise says why not. */
  #converge(tolerance: number): string | undefined {
    const problem = { ...this.#checked.problem, method: undefined, tolerance };
    try {
      const solution = solve(problem, this.#options);
      if (solution.status !== "converged") return solution.message ?? "It did not converge.";
      this.#best = solution;
      return undefined;
    } catch (error) {
      if (error instanceof InputError && error.code === "unsupported") return error.message;
      throw error;
    }
  }
}
