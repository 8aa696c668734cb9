import { InputError } from "@dyadic/core";
import { checkLength, checkShape } from "../checks.js";
import { type LineTransform, lineTransform } from "./lines.js";
import { createSplit, type Split } from "./passes.js";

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
  let inner = size;
  const axes = extents.map((extent) => {
    inner /= extent;
    return extent === size ? lineTransform(size, 1) : axisTransform(size, extent, inner);
  });

  function forward(real: Float64Array, imaginary: Float64Array): void {
    checkLength(real, size, "The real part");
    checkLength(imaginary, size, "The imaginary part");
    for (const transform of axes) transform({ real, imaginary });
  }

  function inverse(real: Float64Array, imaginary: Float64Array): void {
    checkLength(real, size, "The real part");
    checkLength(imaginary, size, "The imaginary part");
    for (const transform of axes) transform({ real: imaginary, imaginary: real });
    for (let i = 0; i < size; i++) {
      real[i] /= size;
      imaginary[i] /= size;
    }
  }

  return { size, forward, inverse };
}

/** Gathers a few lines at a time, so that each cache line fetched is used whole. */
function axisTransform(size: number, extent: number, inner: number): LineTransform {
  const lines = size / extent;
  const lanes = Math.min(16, lines);
  const transform = lineTransform(extent, lanes);
  const batch = createSplit(extent * lanes);
  const starts = new Int32Array(lanes);

  function gather(tensor: Float64Array, part: Float64Array): void {
    for (let j = 0, at = 0; j < extent; j++) {
      for (let lane = 0; lane < lanes; lane++) part[at++] = tensor[starts[lane] + j * inner];
    }
  }

  function scatter(part: Float64Array, tensor: Float64Array): void {
    for (let j = 0, at = 0; j < extent; j++) {
      for (let lane = 0; lane < lanes; lane++) tensor[starts[lane] + j * inner] = part[at++];
    }
  }

  return ({ real, imaginary }: Split) => {
    for (let first = 0; first < lines; first += lanes) {
      for (let lane = 0; lane < lanes; lane++) {
        // Spare lanes of the last batch repeat the last line.
        const line = Math.min(first + lane, lines - 1);
        starts[lane] = Math.floor(line / inner) * inner * extent + (line % inner);
      }
      gather(real, batch.real);
      gather(imaginary, batch.imaginary);
      transform(batch);
      scatter(batch.real, real);
      scatter(batch.imaginary, imaginary);
    }
  };
}
