import fc from "fast-check";
import { expect, test } from "vitest";
import * as dwt from "../src/index.js";
import { distance, energy, largest, noise, noiseArray, numbers, reference } from "./helpers.js";

const settings = { seed: 4, numRuns: 300 };
const wavelets = fc.constantFrom(...dwt.wavelist().filter((name) => name !== "dmey"));
const shortWavelets = fc.constantFrom("haar", "db2", "sym5", "coif1", "bior2.2", "rbio3.3");
const modes = fc.constantFrom(...reference.modes);
const algorithms = fc.constantFrom("direct", "fft");
const lengths = fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 41, max: 9000 }));

function allowed(level, length) {
  return Math.min(level, Math.max(1, Math.ceil(Math.log2(length))));
}

test("waverec undoes wavedec to 1e-13, for any wavelet, mode, length and level", () => {
  const property = (wavelet, mode, length, depth, algorithm) => {
    const samples = noise(length);
    const bands = dwt.wavedec(samples, wavelet, { mode, algorithm, level: allowed(depth, length) });
    // Extrapolating a few samples along a long filter makes coefficients far larger than they are.
    const grows = mode === "smooth" || mode === "antireflect";
    const scale = grows ? Math.max(1, largest(numbers(bands.coefficients))) : 1;
    expect(distance(dwt.waverec(bands, { algorithm }), samples)).toBeLessThan(1e-13 * scale);
  };
  fc.assert(fc.property(wavelets, modes, lengths, fc.nat(5), algorithms, property), settings);
});

test("waverecn undoes wavedecn along any axes", () => {
  const arrays = fc
    .array(fc.integer({ min: 1, max: 19 }), { minLength: 1, maxLength: 3 })
    .chain((shape) =>
      fc.tuple(fc.constant(shape), fc.shuffledSubarray([...shape.keys()], { minLength: 1 })),
    );
  const property = ([shape, axes], wavelet, mode) => {
    const array = noiseArray(...shape);
    const level = allowed(2, Math.max(...axes.map((axis) => shape[axis])));
    const bands = dwt.wavedecn(array, wavelet, { mode, axes, level });
    const back = dwt.waverecn(bands);
    expect(back.shape).toEqual(shape);
    expect(distance(back.data, array.data)).toBeLessThan(
      1e-13 * Math.max(1, largest(numbers(bands))),
    );
  };
  fc.assert(fc.property(arrays, shortWavelets, modes, property), { ...settings, numRuns: 80 });
});

test("iswt undoes swt at any length, and swt shifts with the signal", () => {
  const property = (wavelet, length, depth, norm, algorithm) => {
    const samples = noise(length);
    const options = { level: allowed(depth, length), norm, algorithm };
    const bands = dwt.swt(samples, wavelet, options);
    expect(distance(dwt.iswt(bands, options), samples)).toBeLessThan(1e-13);
    const rotate = (values) => values.map((_, i) => values[(i + 1) % length]);
    const rotated = dwt.swt(rotate(samples), wavelet, options).coefficients;
    expect(distance(numbers(rotated), numbers(bands.coefficients.map(rotate)))).toBeLessThan(1e-13);
  };
  const sizes = fc.integer({ min: 1, max: 130 });
  fc.assert(fc.property(wavelets, sizes, fc.nat(4), fc.boolean(), algorithms, property), {
    ...settings,
    numRuns: 100,
  });
});

test("swt inverts to 1e-13 with db4, 256 samples and 4 levels, and keeps energy with norm", () => {
  const samples = noise(256);
  expect(distance(dwt.iswt(dwt.swt(samples, "db4", { level: 4 })), samples)).toBeLessThan(1e-13);
  const { coefficients } = dwt.swt(noise(101), "db4", { level: 4, norm: true });
  expect(energy(numbers(coefficients))).toBeCloseTo(energy(noise(101)), 12);
});

test("five samples come back as five, in every dimension and from packets", () => {
  const [line, image, volume] = [noiseArray(5), noiseArray(5, 5), noiseArray(5, 5, 5)];
  for (const mode of reference.modes) {
    const options = { mode, level: 2 };
    for (const signal of [
      dwt.idwt(dwt.dwt(line.data, "db2", { mode })),
      dwt.waverec(dwt.wavedec(line.data, "db2", options)),
      dwt.wprec(dwt.wpdec(line.data, "db2", options)),
      dwt.iswt(dwt.swt(line.data, "db2")),
    ]) {
      expect(distance(signal, line.data)).toBeLessThan(1e-13);
    }
    for (const [back, array] of [
      [dwt.idwt2(dwt.dwt2(image, "db2", { mode })), image],
      [dwt.waverec2(dwt.wavedec2(image, "db2", options)), image],
      [dwt.wprecn(dwt.wpdec2(image, "db2", options)), image],
      [dwt.iswt2(dwt.swt2(image, "db2", { level: 2 })), image],
      [dwt.idwtn(dwt.dwtn(volume, "db2", { mode })), volume],
      [dwt.wprecn(dwt.wpdecn(volume, "haar", options)), volume],
      [dwt.iswtn(dwt.swtn(volume, "db2", { level: 2, axes: [0, 2] })), volume],
    ]) {
      expect(back.shape).toEqual(array.shape);
      expect(distance(back.data, array.data)).toBeLessThan(1e-13);
    }
  }
});

test("without a length or shape, an odd size comes back one longer, as in PyWavelets", () => {
  const { coefficients } = dwt.wavedec(noise(37), "db2");
  expect(
    distance(dwt.waverec({ wavelet: "db2", coefficients }).slice(0, -1), noise(37)),
  ).toBeLessThan(1e-14);
  const { approximation, details } = dwt.wavedec2(noiseArray(13, 18), "db2");
  expect(dwt.waverec2({ wavelet: "db2", approximation, details }).shape).toEqual([14, 18]);
});

test("multiresolution parts add up to the input", () => {
  const sum = (parts) => parts.reduce((total, part) => total.map((value, i) => value + part[i]));
  const image = noiseArray(11, 14);
  for (const options of [{}, { transform: "dwt" }, { transform: "dwt", mode: "reflect" }]) {
    const parts = dwt.mra(noise(51), "bior4.4", { ...options, level: 3 });
    expect(parts).toHaveLength(4);
    expect(distance(sum(parts), noise(51))).toBeLessThan(1e-14);
    const { approximation, details } = dwt.mra2(image, "db2", { ...options, level: 2 });
    const all = [approximation, ...details.flatMap(Object.values)].map(({ data }) => data);
    expect(distance(sum(all), image.data)).toBeLessThan(1e-14);
  }
  const [smooth, detail] = dwt.mra([1, 3, 2, 8], "haar", { transform: "dwt", level: 1 });
  expect(distance([...smooth, ...detail], [2, 2, 5, 5, -1, 1, -3, 3])).toBeLessThan(1e-14);
});

test("arrayToCoeffs undoes coeffsToArray", () => {
  for (const bands of [
    dwt.wavedec(noise(37), "db2"),
    dwt.swt(noise(10), "db2"),
    dwt.wavedec2(noiseArray(2, 13, 18), "db2"),
    dwt.wavedecn(noiseArray(7, 4, 9), "db2", { level: 2, axes: [2, 0] }),
  ]) {
    const packed = dwt.coeffsToArray(bands);
    expect(dwt.arrayToCoeffs(packed, bands)).toEqual(bands);
    const doubled = dwt.arrayToCoeffs(
      packed.data.map((value) => 2 * value),
      bands,
    );
    const before = numbers(bands.coefficients ?? bands);
    expect(numbers(doubled.coefficients ?? doubled)).toEqual(before.map((value) => 2 * value));
  }
});

test("plans write into the buffers they are given, and can take turns", () => {
  const samples = noise(5000);
  const plans = ["db4", "coif3"].map((wavelet) => dwt.dwtPlan(5000, wavelet, { level: 5 }));
  for (const plan of [...plans, ...plans]) {
    const bands = plan.bandLengths.map((length) => new Float64Array(length).fill(Number.NaN));
    const signal = new Float64Array(5000).fill(Number.NaN);
    expect(plan.forward(samples, bands)).toBe(bands);
    expect(bands).toEqual(dwt.wavedec(samples, plan.wavelet, { level: 5 }).coefficients);
    expect(plan.inverse(bands, signal)).toBe(signal);
    expect(distance(signal, samples)).toBeLessThan(1e-14);
    expect(bands).toEqual(plan.forward(samples));
  }
  expect(samples).toEqual(noise(5000));
});
