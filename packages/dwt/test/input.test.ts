import { InputError } from "@dyadic/core";
import { db2 } from "@dyadic/filters";
import { expect, test } from "vitest";
import * as dwt from "../src/index.js";
import * as lean from "../src/lean.js";
import { distance, noise, noiseArray, numbers } from "./helpers.js";

const samples = [3, 7, 1, 1, -2, 5, 4, 6];

test("plain, typed and nested arrays give the same bands", () => {
  const wanted = dwt.wavedec(samples, "db2");
  for (const Type of [Float32Array, Float64Array, Int16Array]) {
    expect(dwt.wavedec(Type.from(samples), "db2")).toEqual(wanted);
  }
  const rows = [samples.slice(0, 4), Float32Array.from(samples.slice(4))];
  expect(dwt.dwt2(rows, "haar")).toEqual(dwt.dwt2({ data: samples, shape: [2, 4] }, "haar"));
});

test("a wavelet may be a name, a value or a custom bank", () => {
  const { coefficients } = dwt.wavedec(samples, "db2");
  expect(lean.wavedec(samples, db2).coefficients).toEqual(coefficients);
  expect(dwt.wavedec(samples, dwt.filterBank({ recLo: db2.recLo })).coefficients).toEqual(
    coefficients,
  );
  expect(Object.keys(dwt)).toEqual(expect.arrayContaining(Object.keys(lean)));
});

test("one sample in the reflecting modes continues as a constant", () => {
  for (const mode of ["reflect", "antireflect"]) {
    const { approximation, detail } = dwt.dwt([2], "db2", { mode });
    expect(
      distance([...approximation, ...detail], [Math.sqrt(8), Math.sqrt(8), 0, 0]),
    ).toBeLessThan(1e-15);
  }
});

test("a null or missing band counts as zeros", () => {
  const pair = { wavelet: "haar", approximation: [Math.SQRT2], detail: null };
  expect(distance(dwt.idwt(pair), [1, 1])).toBeLessThan(1e-15);
  const image = dwt.idwt2({ wavelet: "haar", approximation: [[2]], details: {} });
  expect(distance(image.data, [1, 1, 1, 1])).toBeLessThan(1e-15);
});

test("a level past the clean ones is computed, with a warning", () => {
  expect(dwt.wavedec(samples, "db2").warnings).toEqual([]);
  expect(dwt.wavedec(samples, "db2", { level: 3 }).warnings[0]).toMatch(/past level 1/);
  expect([dwt.dwtMaxLevel(1000, "sym5"), dwt.dwtMaxLevel(3, "db4")]).toEqual([6, 0]);
});

test("thresholds make no NaN at their corners", () => {
  for (const mode of ["soft", "hard", "garrote"]) {
    expect(numbers(dwt.threshold([0, -1, 2], 0, { mode }))).toEqual([0, -1, 2]);
  }
  expect(numbers(dwt.thresholdFirm([0, 1, -2, 3], 2, 2))).toEqual([0, 0, -2, 3]);
  expect(numbers(dwt.thresholdFirm([0, 1], 0, 0))).toEqual([0, 1]);
});

test("a NaN is found wherever it is, and leaves nothing behind", () => {
  for (const algorithm of ["direct", "fft"]) {
    for (const at of [0, 4097, 16999]) {
      const gapped = noise(17000).fill(Number.NaN, at, at + 1);
      expect(() => dwt.wavedec(gapped, "bior1.5", { algorithm })).toThrow(`samples[${at}] is NaN`);
      const bands = dwt.wavedec(noise(17000), "bior1.5", { algorithm });
      bands.coefficients.at(-1)[at >> 1] = Number.POSITIVE_INFINITY;
      expect(() => dwt.waverec(bands, { algorithm })).toThrow(`[${at >> 1}] is Infinity`);
    }
  }
});

test("a NaN in a wide image is found, and leaves nothing behind", () => {
  const image = noiseArray(6, 40);
  const clean = dwt.dwt2(noiseArray(6, 37), "db2");
  image.data[78] = Number.NaN;
  expect(() => dwt.dwt2(image, "db2")).toThrow("array[1][38] is NaN");
  expect(dwt.dwt2(noiseArray(6, 37), "db2")).toEqual(clean);
  clean.details.diagonal.data[21] = Number.NaN;
  expect(() => dwt.idwt2(clean)).toThrow("[1][1] is NaN");
});

const bands = dwt.wavedec(samples, "haar");
const tree = dwt.wpdec(samples, "haar");
const imageBands = dwt.wavedec2(noiseArray(4, 4), "haar");

test.each([
  [/samples is empty/, () => dwt.wavedec([], "db2")],
  [/samples is empty/, () => dwt.denoise(new Float64Array(0))],
  [/array is empty/, () => dwt.wavedec2([[]], "db2")],
  [/must be a list of numbers/, () => dwt.wavedec("123", "db2")],
  [/samples\[1\] is "2"/, () => dwt.wavedec([1, "2"], "db2")],
  [/samples\[1\] is null/, () => dwt.swt([1, null], "db2")],
  [/samples\[1\] is NaN/, () => dwt.wavedec([1, Number.NaN], "db2", { level: 0 })],
  [/array\[1\]\[0\] is NaN/, () => dwt.dwt2([[1], [Number.NaN]], "db2")],
  [/array\[1\] must be a list of length 2/, () => dwt.dwt2([[1, 2], [3]], "db2")],
  [/do not fill 3 × 3/, () => dwt.dwtn({ data: samples, shape: [3, 3] }, "db2")],
  [/overflows/, () => dwt.dwt([1.7e308, -1.7e308], "haar")],
  [/Level 4 is too deep.*deepest is 3/, () => dwt.wavedec(samples, "db2", { level: 4 })],
  [/too deep/, () => dwt.swt(samples, "db2", { level: 1e9 })],
  [/whole number/, () => dwt.wavedec(samples, "db2", { level: 1.5 })],
  [/Unknown mode "mirror"/, () => dwt.wavedec(samples, "db2", { mode: "mirror" })],
  [/Unknown algorithm/, () => dwt.wavedec(samples, "db2", { algorithm: "fast" })],
  [/Options go in an object/, () => dwt.wavedec(samples, "db2", "zero")],
  [/name or a filter bank/, () => dwt.wavedec(samples)],
  [/no axis -2/, () => dwt.dwt2(samples, "db2")],
  [/one axis twice/, () => dwt.dwtn([[1]], "db2", { axes: [1, -1] })],
  [/such as wavedec returns/, () => dwt.waverec(bands.coefficients, "haar")],
  [/coefficients\[0\] has length 1.*needs 3/, () => dwt.waverec({ ...bands, wavelet: "db2" })],
  [/coefficients\[0\] has length 1/, () => dwt.waverec({ ...bands, length: 2 ** 28 })],
  [/approximation has shape 1 × 1/, () => dwt.waverec2({ ...imageBands, wavelet: "db2" })],
  [/Unknown band "horizontal"/, () => dwt.waverecn(imageBands)],
  [/"ax" is not a path/, () => dwt.wprec({ ...tree, nodes: new Map([["ax", [1, 2]]]) })],
  [/limit/, () => dwt.wpdec2(noiseArray(2, 4096), "haar", { level: 12 })],
  [/limit/, () => dwt.wavefun("db2", { level: 60 })],
  [
    /shares memory/,
    () => dwt.dwtPlan(1, "haar").inverse([tree.nodes.get("aaa")], tree.nodes.get("aaa")),
  ],
  [/at least 0/, () => dwt.threshold(samples, -1)],
  [/below the lower/, () => dwt.thresholdFirm(samples, 2, 1)],
  [/is periodic/, () => dwt.mra(samples, "haar", { mode: "zero" })],
  [/leaves out names/, () => lean.wavedec(samples, "db2")],
  [/leaves out FFT/, () => lean.wavedec(samples, db2, { algorithm: "fft" })],
])("bad input is refused with %s", (message, call) => {
  expect(call).toThrow(message);
  expect(call).toThrow(InputError);
});
