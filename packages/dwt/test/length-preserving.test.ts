import { fromRows, singularValues } from "@dyadic/linalg";
import { expect, test } from "vitest";
import { dwtPlan, wavedec, wavedec2, wavelist, waverec } from "../src/index.js";
import { distance, energy, gaussian, noiseArray, numbers } from "./helpers.js";

const mode = "length-preserving";

function denseCondition(plan) {
  const unit = (at) => Array.from({ length: plan.length }, (_, i) => (i === at ? 1 : 0));
  const columns = Array.from({ length: plan.length }, (_, at) => numbers(plan.forward(unit(at))));
  const values = singularValues(fromRows(columns));
  return Math.max(...values) / Math.min(...values);
}

test("McGill and Taswell's test: 384 samples give 384 coefficients and come back", () => {
  const samples = gaussian(384);
  for (const wavelet of ["sym4", "sym5", "sym6", "sym7", "sym8", "sym9"]) {
    for (const level of [1, 2, 3, 4]) {
      const bands = wavedec(samples, wavelet, { mode, level, shift: 0 });
      expect(numbers(bands.coefficients)).toHaveLength(384);
      const errors = waverec(bands).map((value, i) => value - samples[i]);
      expect(Math.sqrt(energy(errors) / 384)).toBeLessThan(1e-10);
    }
  }
});

test("db2 on a ramp gives the known coefficients", () => {
  const { coefficients } = wavedec([1, 2, 3, 4, 5, 6, 7, 8], "db2", { mode, level: 2, shift: 0 });
  const known = [
    0.674360279186, 9.145031754731, -0.233253175473, 5.005367492503, 0, 0, 0, 4.346666218301,
  ];
  expect(coefficients.map(({ length }) => length)).toEqual([2, 2, 4]);
  expect(distance(numbers(coefficients), known)).toBeLessThan(1e-12);
});

test.each([
  ["db4", 0, 0, 2791],
  ["db4", undefined, 2, 1.242],
  ["db10", undefined, 7, 1.253],
  ["db20", undefined, 15, 1.907],
  ["sym4", undefined, -1, 1.299],
  ["haar", undefined, 0, 1],
])("%s, given shift %s, has shift %i and condition %f", (wavelet, given, shift, condition) => {
  const plan = dwtPlan(384, wavelet, { mode, level: 4, shift: given });
  expect(plan.shift).toBe(shift);
  expect(Math.abs(plan.condition / condition - 1)).toBeLessThan(0.01);
});

test("the reported condition is that of the whole matrix", () => {
  for (const [wavelet, shift] of [["db4", 0], ["db4"], ["sym8", 0], ["coif3"]]) {
    const plan = dwtPlan(65, wavelet, { mode, level: 3, shift });
    expect(Math.abs(plan.condition / denseCondition(plan) - 1)).toBeLessThan(0.01);
  }
});

test.each(["db2", "db4", "db10", "db20", "coif3"])(
  "%s is well conditioned at any length",
  (wavelet) => {
    for (const length of [37, 101, 383, 384, 385]) {
      const plan = dwtPlan(length, wavelet, { mode, level: 4 });
      const bands = plan.forward(gaussian(length));
      expect(numbers(bands)).toHaveLength(length);
      expect(plan.condition).toBeLessThan(10);
      expect(distance(plan.inverse(bands), gaussian(length))).toBeLessThan(1e-13);
    }
  },
);

test("biorthogonal wavelets and the shortest signals come back, from the coefficients alone", () => {
  for (const wavelet of ["haar", "db3", ...wavelist("bior"), ...wavelist("rbio")]) {
    for (const [length, level] of [
      [1, 1],
      [2, 0],
      [5, 3],
      [50, 2],
    ]) {
      const { coefficients } = wavedec(gaussian(length), wavelet, { mode, level });
      const back = waverec({ wavelet, mode, coefficients });
      expect(distance(back, gaussian(length)), `${wavelet} ${length}`).toBeLessThan(1e-13);
    }
  }
});

test("a poor shift is warned of, and a singular or impossible one refused", () => {
  const plan = (wavelet, shift) => dwtPlan(384, wavelet, { mode, level: 4, shift });
  expect(plan("db4").warnings).toEqual([]);
  expect(plan("db4", 0).warnings[0]).toMatch(/condition number 2.79e\+3. Shift 2 gives 1.24/);
  expect(() => plan("db20", 0)).toThrow(/singular. Shift 15/);
  expect(() => plan("db4", 9)).toThrow(/from -3 to 3/);
  expect(() => dwtPlan(384, "db4", { shift: 1 })).toThrow(/belongs to the length-preserving/);
  expect(() => wavedec2(noiseArray(8, 8), "db2", { mode })).toThrow(/one signal/);
});
