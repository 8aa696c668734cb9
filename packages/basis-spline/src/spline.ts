import { type BasisFamily, type BasisOptions, InputError } from "@dyadic/core";
import { requireOrder, requireWholeSize } from "@dyadic/piecewise";
import { MAX_WAVELET_ORDER } from "./two-scale.js";
import { type SplineWavelets, splineWavelets } from "./wavelets.js";

const DEFAULT_ORDER = 4;

/**
 * Semiorthogonal spline wavelets on `size - order + 1` equal cells. The size and the order describe
 * the solution, so its `derivative`-th derivative gets the splines that many orders lower on the
 * same knots. The default is cubic; past the third derivative it keeps the knots of the cubic and
 * takes the lowest order that has the derivative.
 */
export const spline = {
  name: "spline",
  summary: "Semiorthogonal spline wavelets on the interval: linear, quadratic or cubic",
  create(options: BasisOptions): SplineWavelets {
    const { interval, size, derivative = 0 } = options;
    const { order = Math.max(DEFAULT_ORDER, derivative + 1) } = options;
    requireOrder("spline", order, 2, MAX_WAVELET_ORDER + derivative);
    if (order <= derivative) {
      const message =
        `A spline of order ${order} has no derivative of order ${derivative}: it would be a sum ` +
        `of impulses at the knots. Use order ${derivative + 1} or more.`;
      throw new InputError("unsupported", message, { path: ["method", "order"] });
    }
    const sizeOfOneCell = options.order ?? DEFAULT_ORDER;
    requireWholeSize("spline", size, sizeOfOneCell);
    return splineWavelets(interval, size - sizeOfOneCell + 1, order - derivative);
  },
  roundSize: (size: number, order = DEFAULT_ORDER): number => Math.max(order, Math.ceil(size)),
  accuracy: (order = DEFAULT_ORDER): number => order,
} satisfies BasisFamily;
