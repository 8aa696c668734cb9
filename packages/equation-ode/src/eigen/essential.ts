import { eigenvalues } from "@dyadic/linalg";
import type { Coefficient } from "../discrete/assembly.js";
import { invertDense } from "../discrete/dense.js";
import { DOMINANT, type Pencil } from "./pencil.js";
import { multipliedDerivative } from "./scales.js";

/**
 * The value nearest `target` at which the equations stop fixing their highest derivatives at some
 * point. Waves of any shortness solve them there, so eigenvalues accumulate or fill a range.
 */
export function nearestEssentialValue(pencil: Pencil, target: number): number | undefined {
  const { space, terms } = pencil;
  const { jet, orders } = space;
  const count = orders.length;
  const leading = (
    coefficients: readonly Coefficient[],
    scale: number,
    point: number,
  ): Float64Array => {
    const matrix = new Float64Array(count * count);
    for (const { output, input, values } of coefficients) {
      const entry = jet[input - 1];
      if (entry === undefined || entry.derivative < orders[entry.unknown]) continue;
      matrix[entry.unknown * count + output] += values[point] / scale;
    }
    return matrix;
  };
  const isLeading = orders.some(
    (order, unknown) => multipliedDerivative(pencil, unknown) === order,
  );
  if (terms.length > 1 || !isLeading) return undefined;
  const constant = pencil.coefficientsAt(target);
  const points = constant[0]?.values.length ?? 0;
  let nearest = Number.POSITIVE_INFINITY;
  for (let point = 1; point < points; point += 3) {
    const data = leading(constant, 1, point);
    const slope = leading(terms[0].coefficients, DOMINANT, point);
    if (slope.every((entry, i) => Math.abs(entry) <= (4 * Math.abs(data[i])) / DOMINANT)) continue;
    const inverse = invertDense({ rows: count, columns: count, data });
    if (inverse === undefined) return target;
    const quotient = new Float64Array(count * count);
    for (let at = 0; at < quotient.length; at += count) {
      inverse.apply(slope.subarray(at, at + count), quotient.subarray(at, at + count));
    }
    if (!quotient.every(Number.isFinite)) return target;
    const { real, imaginary } = eigenvalues({ rows: count, columns: count, data: quotient });
    for (let i = 0; i < count; i++) {
      const isReal = Math.abs(imaginary[i]) <= 1e-6 * Math.abs(real[i]);
      if (isReal && Math.abs(1 / real[i]) < Math.abs(nearest)) nearest = -1 / real[i];
    }
  }
  return Math.abs(nearest) < Math.sqrt(DOMINANT) ? target + nearest : undefined;
}
