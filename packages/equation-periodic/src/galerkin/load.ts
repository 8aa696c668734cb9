import { fftPlan } from "@dyadic/linalg";
import { binFrequency, type PeriodicGrid, shapeOf } from "../grid.js";
import { createSpectrum, multiplyAlongAxes, type Spectrum } from "../spectrum.js";

/**
 * The integrals, against each test function, of the trigonometric polynomial through `samples`.
 * `analysis` is the low-pass filter that refines the test function.
 */
export function testAgainst(
  analysis: readonly number[],
  samples: Float64Array,
  grid: PeriodicGrid,
): Float64Array {
  const plan = fftPlan(shapeOf(grid));
  const spectrum = { real: samples.slice(), imaginary: new Float64Array(samples.length) };
  const factor = waveIntegrals(analysis.toReversed(), grid.size);
  plan.forward(spectrum.real, spectrum.imaginary);
  multiplyAlongAxes(
    spectrum,
    grid.intervals.map(() => factor),
  );
  plan.inverse(spectrum.real, spectrum.imaginary);
  return spectrum.real;
}

/** Halvings after which the rest of the infinite product is a pure shift, to rounding. */
const FACTORS = 32;

/** The integral of `exp(iξy) χ(y)` at each frequency of the grid, as the product of the filter's. */
function waveIntegrals(filter: readonly number[], size: number): Spectrum {
  const total = filter.reduce((sum, tap) => sum + tap, 0);
  const centroid = filter.reduce((sum, tap, k) => sum + k * tap, 0) / total;
  const integrals = createSpectrum(size);
  for (let k = 0; k < size; k++) {
    let angle = binFrequency(k, size) / 2 ** FACTORS;
    let [real, imaginary] = [Math.cos(centroid * angle), Math.sin(centroid * angle)];
    for (let level = 0; level < FACTORS; level++, angle *= 2) {
      const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
      let [sumReal, sumImaginary] = [0, 0];
      for (let t = filter.length - 1; t >= 0; t--) {
        const next = sumReal * cosine - sumImaginary * sine + filter[t] * real;
        sumImaginary = sumReal * sine + sumImaginary * cosine + filter[t] * imaginary;
        sumReal = next;
      }
      real = sumReal / total;
      imaginary = sumImaginary / total;
    }
    integrals.real[k] = real;
    integrals.imaginary[k] = imaginary;
  }
  return integrals;
}
