import { expect, test } from "vitest";
import {
  type Boundary,
  type CwtOptions,
  continuousWavelet,
  cwt,
  magnitudes,
} from "../src/index.js";
import { distance, largest, rough, sampled } from "./signals.js";

test("the Mexican hat of a Gaussian has its closed form", () => {
  const sigma = 8;
  const scales = [2, 4, 32, 5000];
  const { real } = cwt(
    sampled(4096, (i) => Math.exp(-(((i - 2048) / sigma) ** 2) / 2)),
    { wavelet: "mexh", scales },
  );
  const height = ((2 / Math.sqrt(3)) * Math.sqrt(2 * Math.PI) * sigma) / Math.PI ** 0.25;
  for (const [s, a] of scales.entries()) {
    const r = Math.hypot(a, sigma);
    const exact = sampled(4096, (i) => {
      const u = (i - 2048) / r;
      return ((height * a ** 2.5) / r ** 3) * (1 - u * u) * Math.exp(-(u * u) / 2);
    });
    expect(distance(real[s], exact)).toBeLessThan(1e-14);
  }
  expect(real[1][2048]).toBeCloseTo(0.777815904381675, 14);
});

const folds: Record<Boundary, (i: number, n: number) => number> = {
  zero: (i) => i,
  periodic: (i, n) => ((i % n) + n) % n,
  symmetric: (i, n) => Math.min(folds.periodic(i, 2 * n), folds.periodic(-1 - i, 2 * n)),
  reflect: (i, n) =>
    n === 1 ? 0 : Math.min(folds.periodic(i, 2 * n - 2), folds.periodic(-i, 2 * n - 2)),
};

test.each(Object.keys(folds) as Boundary[])(
  "with a %s boundary, any length gives the plain sum",
  (boundary) => {
    const wavelet = continuousWavelet("cgau2");
    const scales = [40, 6];
    for (const n of [1, 2, 5, 24]) {
      const signal = rough(n + 1).subarray(1);
      const sum = (a: number, part: number) => {
        const kernel = sampled(801, (k) => wavelet.time((k - 400) / a)[part] / Math.sqrt(a));
        const at = (i: number) => signal[folds[boundary](i, n)] ?? 0;
        return sampled(n, (b) =>
          kernel.reduce((total, tap, k) => total + tap * at(b + k - 400), 0),
        );
      };
      for (const [method, tolerance] of [
        ["fft", 1e-13],
        ["filter-bank", 1e-4],
      ] as const) {
        const { real, imaginary = [] } = cwt(signal, {
          wavelet,
          scales,
          boundary,
          method,
          degree: 7,
        });
        for (const [s, a] of scales.entries()) {
          expect(distance(real[s], sum(a, 0))).toBeLessThan(tolerance);
          expect(
            distance(
              imaginary[s].map((im) => -im),
              sum(a, 1),
            ),
          ).toBeLessThan(tolerance);
        }
      }
    }
  },
);

// The errors of the exact least-squares splines, summed over their aliases in the frequency domain.
test.each([
  ["mexh", 2, [1.75e-3, 4.2e-5, 5.6e-6]],
  ["mexh", 4, [8.5e-5, 6.7e-8, 1.4e-9]],
  ["morlet", 4, [2.0e-2, 1.0e-3, 1.3e-4]],
  ["morlet", 8, [6.45e-4, 1.1e-6, 2.7e-8]],
])(
  "the filter bank for %s from scale %i has these errors with splines of degree 1, 3 and 5",
  (wavelet, baseScale, errors) => {
    const signal = sampled(
      2048,
      (i) => Math.exp(-((i - 1024) ** 2) / 128) * Math.cos((i - 1024) / 4),
    );
    const options = { wavelet, scales: [1, 2, 4, 8].map((factor) => factor * baseScale) };
    const exact = cwt(signal, options);
    const peak = largest(magnitudes(exact).map(largest));
    for (const [d, degree] of ([1, 3, 5] as const).entries()) {
      const bank = cwt(signal, { ...options, method: "filter-bank", degree, baseScale });
      const minus = (a: readonly Float64Array[], b: readonly Float64Array[] = []) =>
        a.map((row, s) => row.map((value, i) => value - b[s][i]));
      const gaps = magnitudes({
        real: minus(bank.real, exact.real),
        imaginary: bank.imaginary && minus(bank.imaginary, exact.imaginary),
      });
      const error = largest(gaps.map(largest)) / peak;
      expect(Math.abs(error / errors[d] - 1)).toBeLessThan(0.03);
      expect(error).toBeLessThan(bank.fitError ?? 0);
    }
  },
);

test("a tone is found at its frequency, in the units of dt", () => {
  const transform = cwt(
    sampled(1000, (i) => Math.sin(2 * Math.PI * 50 * i * 0.001)),
    { dt: 0.001, voices: 32 },
  );
  const middle = magnitudes(transform).map((row, s) => row[500] / Math.sqrt(transform.scales[s]));
  expect(Math.abs(transform.frequencies[middle.indexOf(largest(middle))] - 50)).toBeLessThan(0.55);
  expect(transform.warnings).toEqual([]);
  expect(cwt([1, 2], { dt: 0.001, frequencies: [50] }).scales[0]).toBeCloseTo(60 / Math.PI, 12);
  expect(cwt([1, 2], { frequencyRange: [0.05, 0.2], voices: 1 }).frequencies).toHaveLength(3);
});

test("the Morlet wavelet feels an end within √2 scales", () => {
  const { coneOfInfluence } = cwt(rough(101), { scales: [4] });
  expect(coneOfInfluence[30] / (30.5 / Math.SQRT2)).toBeCloseTo(1, 2);
  expect(coneOfInfluence[70]).toBe(coneOfInfluence[30]);
});

test("a scale that aliases gets a warning", () => {
  expect(cwt(rough(9), { scales: [1, 2, 4] }).warnings[0]).toMatch(/below 3.09.*2 of the 3/);
  expect(cwt(rough(9), { wavelet: "mexh", scales: [2] }).warnings).toEqual([]);
});

test.each<[number[], CwtOptions, RegExp]>([
  [[], {}, /empty/],
  [[1, Number.NaN], {}, /samples\[1\] is NaN/],
  [[1], { scales: [4, 0] }, /scales\[1\] must be a positive/],
  [[1], { scales: [4], voices: 2 }, /only one of scales and voices/],
  [[1], { dt: -1 }, /dt must be/],
  [[1], { voices: 1e9 }, /at most 32768 scales/],
  [[1], { wavelet: "shan", method: "filter-bank" }, /decays too slowly/],
  [[1], { scales: [1e11], method: "filter-bank" }, /too long/],
  [[1], [2, 4] as CwtOptions, /Options go in an object/],
])("%j with %j is refused", (samples, options, message) => {
  expect(() => cwt(samples, options)).toThrow(message);
});
