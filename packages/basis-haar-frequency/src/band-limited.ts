import { lu, type Matrix, multiply } from "@dyadic/linalg";
import { legendreValues } from "@dyadic/piecewise";
import { gaussLegendre } from "@dyadic/quadrature";
import { type Complex, complexEntry, complexMatrix, timesPolar } from "./complex-matrix.js";

/** Legendre terms beyond the size after which the functions' series are below rounding. */
export const EXTRA_TERMS = 12;

/**
 * A well-conditioned basis of the span of `∫ ξ^derivative exp(i x ξ) dξ` over each of `size` equal
 * cells of 0 ≤ ξ ≤ 1, which is the span of the same integrals against Haar functions. The result
 * samples it at any points, as a complex matrix with a row for each.
 *
 * Those integrals are dependent to rounding from size 8 or so. With `ξ = 1/2 + η`, Bauer's formula
 * `exp(i η (x - 1/2)) = Σ (2m + 1) i^m j_m(η/2) P_m(2x - 1)` puts the fault into one known factor
 * for each `m`, which is then divided out by hand. The idea is that of Fornberg and Piret (2007),
 * "A stable algorithm for flat radial basis functions on a sphere".
 */
export function bandLimited(size: number, derivative: number): (points: Float64Array) => Matrix {
  const terms = size + EXTRA_TERMS;
  const moment = (cell: number, m: number): Complex => cellMoment(size, derivative, cell, m);
  const leading = complexMatrix(size, size, moment);
  const trailing = complexMatrix(size, EXTRA_TERMS, (cell, k) => moment(cell, size + k));
  const tails = lu(leading).solveMatrix(trailing);
  // Function j is exp(ix/2) times: P_j, plus a tail of degrees from `size` up.
  const series = complexMatrix(terms, size, (m, j) => {
    if (m < size) return [m === j ? 1 : 0, 0];
    let ratio = 1;
    for (let k = j; k < m; k++) ratio /= 4 * (2 * k + 1);
    return timesPolar(complexEntry(tails, j, m - size), ratio, (((m - j) % 4) * Math.PI) / 2);
  });
  return (points) => {
    const polynomials = legendreTable(points, terms);
    const waves = complexMatrix(points.length, terms, (p, m) =>
      timesPolar([polynomials[p][m], 0], 1, points[p] / 2),
    );
    return multiply(waves, series);
  };
}

/** The first `terms` Legendre polynomials of [0, 1] at each point. */
export function legendreTable(points: Float64Array, terms: number): Float64Array[] {
  return Array.from(points, (x) => {
    const values = new Float64Array(terms);
    legendreValues(x, 0, values);
    return values;
  });
}

/** One cell's coefficient of `P_m`, less the factor `(i/4)^m / (2m - 1)!!` and one for the cell. */
function cellMoment(size: number, derivative: number, cell: number, m: number): Complex {
  const { nodes, weights } = gaussLegendre(10 + ((m + derivative) >> 1));
  let real = 0;
  let imaginary = 0;
  nodes.forEach((node, q) => {
    const eta = (cell + node) / size - 0.5;
    const density = weights[q] * ((cell + node) / (cell + 1)) ** derivative;
    const term = density * (2 * eta) ** m * reducedBessel(m, eta / 2);
    real += term * Math.cos(eta / 2);
    imaginary += term * Math.sin(eta / 2);
  });
  return [real, imaginary];
}

/** The spherical Bessel function `j_m(z)` over the first term of its series, for `|z| ≤ 1/4`. */
function reducedBessel(m: number, z: number): number {
  let sum = 1;
  for (let k = 7; k >= 1; k--) sum = 1 - (sum * z * z) / (2 * k * (2 * m + 2 * k + 1));
  return sum;
}
