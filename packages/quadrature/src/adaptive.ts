import { InputError, type Interval } from "@dyadic/core";
import { type Cell, type Integrand, integrateCell, narrowestCell } from "./cell.js";
import { checkCount } from "./checks.js";

export interface IntegrateOptions {
  /** Relative to the integral of the integrand's magnitude; 1e-10 by default. */
  readonly tolerance?: number;
  /** An error below this is also accepted; 0 by default. */
  readonly absoluteTolerance?: number;
  /** Where the integrand jumps, peaks or is singular. Points outside the interval are ignored. */
  readonly breakpoints?: Iterable<number>;
  /** Refinement stops once this many are spent; 200,000 by default. */
  readonly maxEvaluations?: number;
}

export interface Integral {
  readonly value: number;
  readonly errorEstimate: number;
  /** Whether the estimate is within the tolerance. */
  readonly converged: boolean;
  readonly evaluations: number;
}

/** Integrates by adaptive bisection. The integrand may be singular at the ends and breakpoints. */
export function integrate(
  f: Integrand,
  interval: Interval,
  options: IntegrateOptions = {},
): Integral {
  const { tolerance = 1e-10, absoluteTolerance = 0, maxEvaluations = 200_000 } = options;
  const [start, end] = interval;
  if (!Number.isFinite(end - start)) {
    throw new InputError("bad-value", `The limits must be finite, not ${start} and ${end}.`);
  }
  for (const value of [tolerance, absoluteTolerance]) {
    if (!(value >= 0))
      throw new InputError("bad-value", `A tolerance is at least 0, not ${value}.`);
  }
  checkCount(maxEvaluations, 1, 100_000_000, "maxEvaluations");
  if (end < start) {
    const reversed = integrate(f, [end, start], options);
    return { ...reversed, value: -reversed.value };
  }

  let evaluations = 0;
  const counted: Integrand = (x) => {
    evaluations++;
    return f(x);
  };
  const inside = [...(options.breakpoints ?? [])].filter((x) => x > start && x < end);
  const edges = [...new Set([start, ...inside, end])]
    .sort((a, b) => a - b)
    .map((x) => ({ x, value: NaN }));
  const cells = edges.slice(1).map((edge, i) => integrateCell(counted, edges[i], edge));

  for (;;) {
    const mass = total(cells, "mass");
    const target = Math.max(absoluteTolerance, tolerance * mass);
    const open = cells.filter(canSplit);
    const closed = cells.filter((cell) => !canSplit(cell));
    const reducible = total(open, "error");
    const lasting = total(closed, "error") + 8 * Number.EPSILON * mass;
    const errorEstimate = reducible + lasting;
    const converged = errorEstimate <= target && mass < Infinity;
    const futile = open.length === 0 || (lasting > target && lasting >= reducible);
    if (converged || futile || evaluations >= maxEvaluations) {
      return { value: total(cells, "value"), errorEstimate, converged, evaluations };
    }
    const worst = open.reduce((most, cell) => Math.max(most, cell.error), 0);
    for (let i = cells.length - 1; i >= 0 && evaluations < maxEvaluations; i--) {
      const cell = cells[i];
      if (cell.error < worst / 4 || !canSplit(cell)) continue;
      cells[i] = integrateCell(counted, cell.start, cell.cut);
      cells.push(integrateCell(counted, cell.cut, cell.end));
    }
  }
}

/** False once rounding, in the nodes or in the estimate, would defeat another split. */
function canSplit({ start, cut, end, error, mass }: Cell): boolean {
  return end.x - start.x > narrowestCell(cut.x) && error > 256 * Number.EPSILON * mass;
}

/** Neumaier's compensated sum, since there may be thousands of cells. */
function total(cells: readonly Cell[], part: "value" | "mass" | "error"): number {
  let sum = 0;
  let lost = 0;
  for (const { [part]: term } of cells) {
    const next = sum + term;
    lost += Math.abs(sum) >= Math.abs(term) ? sum - next + term : term - next + sum;
    sum = next;
  }
  return Number.isFinite(sum) ? sum + lost : sum;
}
