import { InputError, type Solution, solve } from "@dyadic/solve";
import type { Case } from "./case.js";
import { eigenCase, planeEigenCase } from "./kinds/eigen.js";
import { integralCase } from "./kinds/integral.js";
import { odeCase } from "./kinds/ode.js";
import { ellipticCase, evolutionCase } from "./kinds/partial.js";
import { Random } from "./random.js";

/** Each kind with the number of its problems in the full audit. */
export const KINDS = {
  ode: { count: 3800, make: odeCase },
  integral: { count: 700, make: integralCase },
  "eigen-1d": { count: 500, make: eigenCase },
  elliptic: { count: 100, make: ellipticCase },
  "eigen-2d": { count: 20, make: planeEigenCase },
  evolution: { count: 80, make: evolutionCase },
} as const;

export type Kind = keyof typeof KINDS;

export interface Verdict {
  readonly kind: Kind;
  readonly seed: number;
  readonly label: string;
  /** "wrong" is `converged` with a true error above ten times the tolerance. */
  readonly outcome: "converged" | "wrong" | "not-converged" | "refused";
  readonly tolerance: number;
  readonly error: number;
  readonly estimate: number;
  readonly message?: string;
}

export function makeCase(kind: Kind, seed: number): Case {
  return KINDS[kind].make(new Random(seed));
}

export function judge(kind: Kind, seed: number, maxSeconds?: number): Verdict {
  const own = makeCase(kind, seed);
  const { tolerance } = own.problem;
  const known = { kind, seed, label: own.label, tolerance };
  try {
    const solution = solve(own.problem, { maxSeconds });
    const { errorEstimate: estimate, message } = solution;
    if (solution.status !== "converged")
      return { ...known, outcome: "not-converged", error: Number.NaN, estimate, message };
    const error = trueError(own, solution);
    return { ...known, outcome: error <= 10 * tolerance ? "converged" : "wrong", error, estimate };
  } catch (fault) {
    if (!(fault instanceof InputError)) throw fault;
    return {
      ...known,
      outcome: "refused",
      error: Number.NaN,
      estimate: Number.NaN,
      message: fault.message,
    };
  }
}

/** On the scales that the tolerance refers to. */
export function trueError(
  { exact = {}, scalars = {}, eigenvalues = [], grid = [] }: Case,
  solution: Solution,
): number {
  const points = grid.reduce<number[][]>(
    (partial, axis) => partial.flatMap((point) => axis.map((x) => [...point, x])),
    [[]],
  );
  const errors = Object.entries(exact).map(([name, f]) => {
    let [gap, size] = [0, 0];
    for (const point of points) {
      gap = Math.max(gap, Math.abs(solution.evaluate(name, point) - f(point)));
      size = Math.max(size, Math.abs(f(point)));
    }
    return gap / size;
  });
  for (const [name, value] of Object.entries(scalars))
    errors.push(Math.abs(solution.scalars[name] / value - 1));
  const floor = Math.max(...eigenvalues.map(Math.abs)) / 1000;
  eigenvalues.forEach((value, i) => {
    const found = solution.eigenvalues[i] ?? Number.NaN;
    const gap =
      typeof found === "number" ? Math.abs(found - value) : Math.hypot(found.re - value, found.im);
    errors.push(gap / Math.max(floor, Math.abs(value)));
  });
  return Math.max(...errors);
}
