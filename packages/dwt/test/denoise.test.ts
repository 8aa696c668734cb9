import { expect, test } from "vitest";
import { denoise, modes, swt, wavelet } from "../src/index.js";
import { noiseGains } from "../src/noise.js";
import { distance, energy, gaussian } from "./helpers.js";

const length = 2001;
const sigma = 0.3;
// Donoho and Johnstone's HeaviSine, on a slope so that the ends do not meet.
const clean = Float64Array.from({ length }, (_, i) => {
  const t = i / length;
  return 4 * Math.sin(4 * Math.PI * t) - Math.sign(t - 0.3) - Math.sign(0.72 - t) + 10 * t;
});
const noisy = gaussian(length).map((value, i) => clean[i] + sigma * value);

function error(values) {
  return Math.sqrt(energy(values.map((value, i) => value - clean[i])) / length);
}

test("the default finds the noise level and removes three quarters of the noise", () => {
  const result = denoise(noisy);
  expect(Math.abs(result.sigma / sigma - 1)).toBeLessThan(0.05);
  expect(error(result.values)).toBeLessThan(sigma / 4);
});

test("every rule and transform at least halves the noise", () => {
  for (const transform of ["swt", "dwt"]) {
    for (const threshold of ["universal", "sure", "bayes", 1]) {
      for (const name of ["sym8", "bior2.4"]) {
        const { values } = denoise(noisy, { transform, threshold, wavelet: name });
        expect(error(values), `${transform} ${threshold} ${name}`).toBeLessThan(sigma / 2);
      }
    }
  }
});

test("a threshold of 0 changes nothing, in any mode", () => {
  for (const mode of modes) {
    const samples = noisy.subarray(0, 101);
    expect(distance(denoise(samples, { mode, threshold: 0 }).values, samples)).toBeLessThan(1e-12);
  }
});

test("units do not matter", () => {
  for (const threshold of ["universal", "sure", "bayes"]) {
    const { values } = denoise(noisy, { threshold });
    for (const scale of [2 ** -600, 2 ** 600]) {
      const scaled = denoise(
        noisy.map((value) => scale * value),
        { threshold },
      );
      expect(
        distance(
          scaled.values.map((value) => value / scale),
          values,
        ),
      ).toBe(0);
    }
  }
});

test("constant and very short signals pass through", () => {
  for (const samples of [[0, 0, 0], [5], new Array(40).fill(2)]) {
    for (const threshold of ["universal", "sure", "bayes"]) {
      expect(distance(denoise(samples, { threshold }).values, samples)).toBeLessThan(1e-14);
    }
  }
});

test("a biorthogonal wavelet's noise gains are the norms of its impulse responses", () => {
  const impulse = new Float64Array(512).fill(1, 0, 1);
  const details = swt(impulse, "bior3.1", { level: 5 }).coefficients.slice(1).reverse();
  const norms = details.map((band) => Math.sqrt(energy(band)));
  expect(distance(noiseGains(wavelet("bior3.1"), 5), norms)).toBeLessThan(1e-13);
});
