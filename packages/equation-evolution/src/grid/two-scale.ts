import { createMatrix, lu, type Matrix, multiply } from "@dyadic/linalg";
import { legendreMatrix, legendreProjection } from "@dyadic/piecewise";
import { gaussLegendre } from "@dyadic/quadrature";

/** Maps between the Legendre series of a cell and those of its halves. */
export interface TwoScale {
  /** To the two halves, one after the other; exact. */
  readonly split: Matrix;
  /** From the two halves. */
  readonly merge: Matrix;
  /** From values at the Gauss nodes of the cell; there are more of those than terms. */
  readonly fit: Matrix;
}

const EXTRA_NODES = 6;

export function projectionMatrix(terms: number): Matrix {
  return createMatrix(terms, terms, legendreProjection(terms));
}

/**
 * The series that shares with a function, given by series on `pieces` equal parts of the cell, its
 * first `smoothness` derivatives at both ends and its lowest moments. So cells stay joined, and
 * mass is kept.
 */
function conforming(terms: number, smoothness: number, pieces: number, given: number): Matrix {
  const moments = terms - 2 * smoothness;
  const functionals = (count: number, length: number): Matrix => {
    const matrix = createMatrix(terms, count * length);
    const { nodes, weights } = gaussLegendre(given);
    const local = legendreMatrix(nodes, length).data;
    for (let piece = 0; piece < count; piece++) {
      const tests = legendreMatrix(
        nodes.map((s) => (piece + s) / count),
        terms,
      ).data;
      for (let n = 0; n < moments; n++) {
        for (let k = 0; k < length; k++) {
          matrix.data[n * matrix.columns + piece * length + k] = weights.reduce(
            (sum, weight, q) =>
              sum + (weight / count) * tests[q * terms + n] * local[q * length + k],
            0,
          );
        }
      }
    }
    for (let order = 0; order < smoothness; order++) {
      for (const end of [0, 1]) {
        const factor = (count / terms ** 2) ** order;
        const trace = legendreMatrix([end], length, order).data.map((value) => value * factor);
        const row = moments + 2 * order + end;
        matrix.data.set(trace, row * matrix.columns + end * (count - 1) * length);
      }
    }
    return matrix;
  };
  return lu(functionals(1, terms)).solveMatrix(functionals(pieces, given));
}

function build(terms: number, smoothness: number): TwoScale {
  const { nodes } = gaussLegendre(terms);
  const split = createMatrix(2 * terms, terms);
  for (const half of [0, 1]) {
    const values = legendreMatrix(
      nodes.map((s) => (half + s) / 2),
      terms,
    );
    // The entries below the diagonal vanish, and their rounding would pass for detail.
    const block = multiply(projectionMatrix(terms), values).data.map((value, at) =>
      Math.floor(at / terms) > at % terms ? 0 : value,
    );
    split.data.set(block, half * terms * terms);
  }
  const many = terms + EXTRA_NODES;
  return {
    split,
    merge: conforming(terms, smoothness, 2, terms),
    fit: multiply(conforming(terms, smoothness, 1, many), projectionMatrix(many)),
  };
}

const known = new Map<string, TwoScale>();

export function twoScale(terms: number, smoothness: number): TwoScale {
  const key = `${terms} ${smoothness}`;
  const maps = known.get(key) ?? build(terms, smoothness);
  known.set(key, maps);
  return maps;
}
