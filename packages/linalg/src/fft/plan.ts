import { InputError } from "@dyadic/core";
import { checkLength, checkShape } from "../checks.js";
import { exchanged, type Split } from "./complex.js";
import { axisTransform } from "./lines.js";

/** Discrete Fourier transforms of one shape, in place, with numpy's signs and scaling. */
export interface FftPlan {
  /** The number of points. */
  readonly size: number;
  /** `X[k] = Σ x[j] exp(-2πi jk / n)` along every axis. */
  forward(real: Float64Array, imaginary: Float64Array): void;
  /** Undoes `forward`, the division by `size` included. */
  inverse(real: Float64Array, imaginary: Float64Array): void;
}

const mostPoints = 2 ** 27;

/** A plan for any length, or for a tensor whose last axis runs fastest. Keep it for reuse. */
export function fftPlan(shape: number | readonly number[]): FftPlan {
  const extents = typeof shape === "number" ? [shape] : shape;
  const size = checkShape(extents);
  if (size > mostPoints) {
    throw new InputError("limit", `An FFT has at most ${mostPoints} points, not ${size}.`);
  }
  let stride = size;
  const axes = extents.map((extent) => {
    stride /= extent;
    return axisTransform(size, extent, stride);
  });

  function checked(real: Float64Array, imaginary: Float64Array): Split {
    checkLength(real, size, "The real part");
    checkLength(imaginary, size, "The imaginary part");
    return { real, imaginary };
  }

  function transform(data: Split, scale: number): void {
    axes.forEach((along, axis) => {
      along(data, axis === 0 ? scale : 1);
    });
  }

  return {
    size,
    forward: (real, imaginary) => transform(checked(real, imaginary), 1),
    inverse: (real, imaginary) => transform(exchanged(checked(real, imaginary)), 1 / size),
  };
}
