import { type Basis, type BasisFamily, type BasisOptions, InputError } from "@dyadic/core";
import { lu, multiply } from "@dyadic/linalg";
import {
  axisNodes,
  cellwiseBasis,
  dyadicSize,
  interpolatePatch,
  polynomialCell,
  requireDyadicSize,
} from "@dyadic/piecewise";
import { bandLimited, EXTRA_TERMS, legendreTable } from "./band-limited.js";
import { complexEntry, complexMatrix } from "./complex-matrix.js";

/** Interpolation at this many equally spaced points already amplifies rounding by about 1e8. */
const MAX_SIZE = 32;

/**
 * Function `j` is the real part of the member of the complex span that equals the orthonormal
 * Legendre polynomial `j` at the midpoints. So real values at the nodes have the interpolant here
 * that they have in the complex method, less its imaginary part.
 */
function realParts(size: number, derivative: number): Basis {
  const nodes = Float64Array.from({ length: size }, (_, l) => (l + 0.5) / size);
  const sample = bandLimited(size, derivative);
  const polynomials = legendreTable(nodes, size);
  const targets = complexMatrix(size, size, (l, j) => [
    Math.sqrt(2 * j + 1) * polynomials[l][j],
    0,
  ]);
  const weights = lu(sample(nodes)).solveMatrix(targets);

  const axis = { edges: Float64Array.of(0, 1), terms: size + EXTRA_TERMS };
  const points = axisNodes(axis);
  const values = multiply(sample(points), weights);
  const series = Array.from(nodes, (_, j) => {
    const real = points.map((_, p) => complexEntry(values, p, j)[0]);
    return interpolatePatch([axis], real).coefficients;
  });
  return polynomialCell(series, nodes);
}

/**
 * The trial functions of Ghaemi, Jamalpour Birgani and Nabizadeh Morsalfard (2018), "A new hybrid
 * method based on pseudo differential operators and Haar wavelet to solve ODEs", in real form. The
 * solution's Fourier transform is a Haar series over 0 to 1 radians per length of the interval.
 */
export const haarFrequency = {
  name: "haar-frequency",
  summary: "Haar functions in frequency: a few smooth functions for slowly varying solutions",
  create({ interval, size, order, derivative = 0 }: BasisOptions): Basis {
    if (order !== undefined) {
      const message = "A haar-frequency basis has a size but no order.";
      throw new InputError("bad-value", message, { path: ["method", "order"] });
    }
    if (size > MAX_SIZE) {
      const message =
        `A haar-frequency basis has at most ${MAX_SIZE} functions, not ${size}: ` +
        "with more, its equally spaced nodes amplify rounding until no digit is left.";
      throw new InputError("limit", message, { path: ["method", "size"] });
    }
    requireDyadicSize("haar-frequency", size);
    return cellwiseBasis(Float64Array.from(interval), realParts(size, derivative));
  },
  /** Refinement must end here. */
  maxSize: MAX_SIZE,
  roundSize: (size: number): number => dyadicSize(size),
  // The error falls faster than any power until rounding stops it, so any figure understates it.
  accuracy: (): number => 4,
} satisfies BasisFamily & { readonly maxSize: number };
