import { checkCount, checkLength } from "../checks.js";
import { createSplit, rootsOfUnity } from "./complex.js";
import { fftPlan } from "./plan.js";

/** Transforms between a real signal and the non-negative half of its spectrum, as numpy's `rfft`. */
export interface RealFftPlan {
  readonly size: number;
  /** The length of the spectrum, `floor(size / 2) + 1`. */
  readonly bins: number;
  forward(signal: Float64Array, real: Float64Array, imaginary: Float64Array): void;
  /** Undoes `forward`, and leaves the spectrum as it is. */
  inverse(real: Float64Array, imaginary: Float64Array, signal: Float64Array): void;
}

type Transforms = Pick<RealFftPlan, "forward" | "inverse">;

export function realFftPlan(size: number): RealFftPlan {
  checkCount(size, "The length of an FFT", 1);
  const bins = Math.floor(size / 2) + 1;
  const transforms = size % 2 === 0 ? evenTransforms(size / 2) : oddTransforms(size, bins);

  function check(signal: Float64Array, real: Float64Array, imaginary: Float64Array): void {
    checkLength(signal, size, "The signal");
    checkLength(real, bins, "The real part");
    checkLength(imaginary, bins, "The imaginary part");
  }

  return {
    size,
    bins,
    forward(signal, real, imaginary) {
      check(signal, real, imaginary);
      transforms.forward(signal, real, imaginary);
    },
    inverse(real, imaginary, signal) {
      check(signal, real, imaginary);
      transforms.inverse(real, imaginary, signal);
    },
  };
}

/** The even and odd samples travel as one complex signal of half the length. */
function evenTransforms(half: number): Transforms {
  const plan = fftPlan(half);
  const { real: zRe, imaginary: zIm } = createSplit(half);
  const { real: wRe, imaginary: wIm } = rootsOfUnity(2 * half, half);
  return {
    forward(signal, real, imaginary) {
      for (let j = 0; j < half; j++) {
        zRe[j] = signal[2 * j];
        zIm[j] = signal[2 * j + 1];
      }
      plan.forward(zRe, zIm);
      real[0] = zRe[0] + zIm[0];
      real[half] = zRe[0] - zIm[0];
      imaginary[0] = 0;
      imaginary[half] = 0;
      for (let k = 1; k < half; k++) {
        const oddRe = zIm[k] + zIm[half - k];
        const oddIm = zRe[half - k] - zRe[k];
        real[k] = (zRe[k] + zRe[half - k] + oddRe * wRe[k] - oddIm * wIm[k]) / 2;
        imaginary[k] = (zIm[k] - zIm[half - k] + oddRe * wIm[k] + oddIm * wRe[k]) / 2;
      }
    },
    inverse(real, imaginary, signal) {
      zRe[0] = (real[0] + real[half]) / 2;
      zIm[0] = (real[0] - real[half]) / 2;
      for (let k = 1; k < half; k++) {
        const gapRe = real[k] - real[half - k];
        const gapIm = imaginary[k] + imaginary[half - k];
        zRe[k] = (real[k] + real[half - k] - gapIm * wRe[k] + gapRe * wIm[k]) / 2;
        zIm[k] = (imaginary[k] - imaginary[half - k] + gapRe * wRe[k] + gapIm * wIm[k]) / 2;
      }
      plan.inverse(zRe, zIm);
      for (let j = 0; j < half; j++) {
        signal[2 * j] = zRe[j];
        signal[2 * j + 1] = zIm[j];
      }
    },
  };
}

function oddTransforms(size: number, bins: number): Transforms {
  const plan = fftPlan(size);
  const { real: zRe, imaginary: zIm } = createSplit(size);
  return {
    forward(signal, real, imaginary) {
      zRe.set(signal);
      plan.forward(zRe, zIm.fill(0));
      real.set(zRe.subarray(0, bins));
      imaginary.set(zIm.subarray(0, bins));
    },
    inverse(real, imaginary, signal) {
      zRe.set(real);
      zIm.set(imaginary);
      zIm[0] = 0;
      for (let k = 1; k < bins; k++) {
        zRe[size - k] = real[k];
        zIm[size - k] = -imaginary[k];
      }
      plan.inverse(zRe, zIm);
      signal.set(zRe);
    },
  };
}
