import { InputError, type Interval } from "@dyadic/core";
import { checkedEdges, findCell, requireDyadicSize, uniformEdges } from "@dyadic/piecewise";
import { integrate } from "@dyadic/quadrature";

/** `y' + p(x) y = q(x)` with `y(at) = value`, at any point of the interval. */
export interface FirstOrderProblem {
  readonly p: (x: number) => number;
  readonly q: (x: number) => number;
  readonly interval: Interval;
  readonly at: number;
  readonly value: number;
}

export interface StepFunction {
  readonly edges: Float64Array;
  /** One for each cell: of second order at its midpoint, and of first order elsewhere. */
  readonly values: Float64Array;
  /** False where `p` or `q` has no mean over some cell, so that `edges` stop short of that cell. */
  readonly complete: boolean;
}

/**
 * The Galerkin solution in `size` Walsh functions, by a recurrence outwards from the known point
 * and so in linear time. Nagy (2020), "The existence and unicity of numerical solution of initial
 * value problems by Walsh polynomials approach".
 */
export function walshRecurrence(problem: FirstOrderProblem, size: number): StepFunction {
  const { p, q, interval, at, value } = problem;
  requireDyadicSize("walsh", size);
  const edges = checkedEdges(uniformEdges(interval, size));
  if (!(at >= interval[0] && at <= interval[1] && Number.isFinite(value))) {
    const message = `The condition y(${at}) = ${value} must be finite and lie in the interval.`;
    throw new InputError("bad-value", message);
  }
  const half = (interval[1] - interval[0]) / size / 2;
  const values = new Float64Array(size);

  /** Sets a cell's value from the value `known` at `distance` before its midpoint; gives y'. */
  const advance = (cell: number, known: number, distance: number): number | undefined => {
    const rate = mean(p, edges[cell], edges[cell + 1]);
    const source = mean(q, edges[cell], edges[cell + 1]);
    if (rate === undefined || source === undefined) return undefined;
    values[cell] = (known + distance * source) / (1 + distance * rate);
    if (Number.isFinite(values[cell])) return source - rate * values[cell];
    const message = `With ${size} cells the solution is not finite near ${edges[cell]}. Try more.`;
    throw new InputError("not-finite", message);
  };

  const origin = findCell(edges, at);
  const firstSlope = advance(origin, value, edges[origin] + half - at);
  if (firstSlope === undefined) {
    const message = `p and q must be integrable over the cell that holds the condition at ${at}.`;
    throw new InputError("not-finite", message);
  }
  const [first, last] = [-1, 1].map((step) => {
    let slope = firstSlope;
    let cell = origin;
    for (; cell + step >= 0 && cell + step < size; cell += step) {
      const next = advance(cell + step, values[cell] + step * half * slope, step * half);
      if (next === undefined) break;
      slope = next;
    }
    return cell;
  });
  return {
    edges: edges.slice(first, last + 2),
    values: values.slice(first, last + 1),
    complete: last - first + 1 === size,
  };
}

function mean(f: (x: number) => number, left: number, right: number): number | undefined {
  try {
    const { value, converged } = integrate(f, [left, right]);
    return converged ? value / (right - left) : undefined;
  } catch (error) {
    // Closing in on a strong pole overflows.
    if (error instanceof InputError && error.code === "not-finite") return undefined;
    throw error;
  }
}
