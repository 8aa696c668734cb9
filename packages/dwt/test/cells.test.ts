import { expect, test } from "vitest";
import { createLevels } from "../src/arrays/separable.js";
import { simdCell } from "../src/cells/direct.js";
import { latticeOf } from "../src/cells/lattice.js";
import { plainCell } from "../src/cells/plain.js";
import { loadKernels } from "../src/generated/kernels.js";
import { dwt, filterBank, idwt, operationCount, wavedec, wavelet, waverec } from "../src/index.js";
import { extensionPlan } from "../src/plan.js";
import { decimated } from "../src/step.js";
import { undecimated } from "../src/undecimated.js";
import { distance, noise, noiseArray, numbers, reference } from "./helpers.js";

const twins = [(bank) => simdCell(bank), plainCell];
const direct = { algorithm: "direct" };

test.each(["haar", "db2", "db4", "bior4.4", "coif17"])(
  "SIMD and plain %s give the same bits",
  (name) => {
    for (const length of [3, 100, 17003]) {
      const request = { wavelet: wavelet(name), length, level: length > 100 ? 5 : 2 };
      const [simd, plain] = twins.map((create) =>
        extensionPlan({ ...request, cell: create(request.wavelet, length) }, "symmetric"),
      );
      const bands = simd.forward(noise(length));
      expect(distance(numbers(bands), numbers(plain.forward(noise(length))))).toBe(0);
      expect(distance(simd.inverse(bands), plain.inverse(bands))).toBe(0);
    }
  },
);

test("long signals, which go through several levels at once, equal one level at a time", () => {
  for (const [m, mode] of reference.modes.entries()) {
    for (const name of ["haar", "db3", "db4", "coif5"]) {
      const samples = noise((m === 2 ? 70_000 : 16_384) + 131 * m);
      const bands = wavedec(samples, name, { ...direct, mode, level: 5 });
      const pairs = [dwt(samples, name, { ...direct, mode })];
      while (pairs.length < 5) {
        pairs.unshift(dwt(pairs[0].approximation, name, { ...direct, mode }));
      }
      const single = [pairs[0].approximation, ...pairs.map(({ detail }) => detail)];
      expect(single.map((band, i) => distance(bands.coefficients[i], band))).toEqual([
        0, 0, 0, 0, 0, 0,
      ]);
      const merged = pairs.reduce(
        (approximation, pair) => idwt({ ...pair, approximation }, direct),
        single[0],
      );
      expect(distance(waverec(bands, direct), merged)).toBe(0);
    }
  }
});

test.each(["db4", "db5", "db6", "sym7", "db10", "coif5", "sym20"])(
  "the lattice of %s agrees with its taps and inverts, whatever its memory held",
  (name) => {
    const bank = wavelet(name);
    const lattice = latticeOf(bank);
    expect(lattice).toBeDefined();
    for (const length of [1, 2, 3, 7, 100, 101, 40_003]) {
      for (const mode of ["symmetric", "periodization"]) {
        const request = { wavelet: bank, length, level: length > 101 ? 6 : 1 };
        const [factored, plain] = [simdCell(bank, lattice), plainCell(bank, length)].map((cell) =>
          extensionPlan({ ...request, cell }, mode),
        );
        loadKernels()
          .memory()
          .fill(Number.NaN, 0, 2 ** 17);
        const bands = factored.forward(noise(length));
        expect(distance(numbers(bands), numbers(plain.forward(noise(length))))).toBeLessThan(1e-13);
        loadKernels()
          .memory()
          .fill(Number.NaN, 0, 2 ** 17);
        expect(distance(factored.inverse(bands), noise(length))).toBeLessThan(1e-13);
      }
    }
  },
);

test("only filters that a lattice gives back get one", () => {
  const { recLo, recHi, decLo, decHi } = wavelet("db4");
  const negated = (taps) => taps.map((tap) => -tap);
  const flipped = filterBank({ recLo, decLo, recHi: negated(recHi), decHi: negated(decHi) });
  expect(latticeOf(flipped)).toBeDefined();
  const bands = wavedec(noise(2 ** 14), flipped);
  const expected = wavedec(noise(2 ** 14), flipped, direct);
  expect(distance(numbers(bands.coefficients), numbers(expected.coefficients))).toBeLessThan(1e-13);
  expect(distance(waverec(bands), noise(2 ** 14))).toBeLessThan(1e-13);

  const rounded = filterBank({ recLo: recLo.map((tap) => Number(tap.toFixed(12))) });
  const padded = filterBank({ recLo: [0, 0, ...recLo] });
  for (const bank of [rounded, padded, wavelet("db20"), wavelet("bior4.4"), wavelet("dmey")]) {
    expect(latticeOf(bank)).toBeUndefined();
  }
});

test.each(["db5", "db32"])("the lattice and the FFT find a NaN anywhere, with %s", (name) => {
  const samples = noise(2 ** 15);
  for (const at of [0, 12_345, 2 ** 15 - 1]) {
    expect(() => wavedec(samples.with(at, Number.NaN), name)).toThrow(`samples[${at}] is NaN`);
  }
  const bands = wavedec(samples, name);
  expect(distance(waverec(bands), samples)).toBeLessThan(1e-13);
  bands.coefficients[3][50] = Number.NaN;
  expect(() => waverec(bands)).toThrow("coefficients[3][50] is NaN");
});

test("long filters keep their accuracy in the modes that extrapolate", () => {
  const samples = noise(2 ** 15);
  for (const mode of ["smooth", "antireflect"]) {
    expect(distance(waverec(wavedec(samples, "coif17", { mode })), samples)).toBeLessThan(5e-13);
  }
});

test("Haar's own loops take single precision, and find a NaN or an overflow anywhere", () => {
  const samples = Float32Array.from(noise(20001));
  const { coefficients } = wavedec(Float64Array.from(samples), "haar");
  expect(distance(numbers(wavedec(samples, "haar").coefficients), numbers(coefficients))).toBe(0);

  for (let at = 9600; at < 9616; at++) {
    const gapped = samples.with(at, Number.NaN);
    expect(() => wavedec(gapped, "haar")).toThrow(`samples[${at}] is NaN`);
  }
  for (const width of [1, 2, 4, 8]) {
    const height = 1.5e308 / Math.sqrt(width);
    const step = new Float64Array(20001).fill(height, 9600, 9600 + width);
    step.fill(-height, 9600 + width, 9600 + 2 * width);
    expect(() => wavedec(step, "haar")).toThrow("overflows");
  }
  for (let band = 0; band <= 4; band++) {
    const bands = wavedec(samples, "haar", { level: 4 });
    bands.coefficients[band][601] = Number.NaN;
    expect(() => waverec(bands)).toThrow(`coefficients[${band}][601] is NaN`);
  }
});

test("planes filtered by whole rows have the same bits as line by line", () => {
  const shape = [2, 7, 37];
  const array = noiseArray(...shape);
  for (const mode of reference.modes) {
    for (const name of ["haar", "db2", "db3", "db10"]) {
      const [[simd], [plain]] = twins.map((create) =>
        createLevels(decimated(create(wavelet(name), 37), mode), shape, [1, 2], 1),
      );
      const bands = simd.split(array);
      expect(distance(numbers(bands), numbers(plain.split(array)))).toBe(0);
      expect(distance(simd.merge(bands).data, plain.merge(bands).data)).toBe(0);
    }
  }
});

test("the stationary step has the same bits by rows and by cycles", () => {
  for (const length of [16, 37, 1028]) {
    for (const depth of [0, 1, 3]) {
      const [simd, plain] = twins.map((create) => {
        const step = undecimated(create(wavelet("db3"), length), Math.SQRT1_2)(length, depth);
        const [low, high, signal] = [1, 2, 3].map((seed) => noise(length, seed));
        step.split(signal, low, high);
        step.merge(high, low, signal);
        return numbers([low, high, signal]);
      });
      expect(distance(simd, plain)).toBe(0);
    }
  }
});

test("all algorithms agree to 1e-12, on filters too long for the kernels as well", () => {
  const long = filterBank({ recLo: noise(1100).map((tap) => tap / 20) });
  for (const bank of ["haar", "db8", "db16", "db32", long]) {
    const [first, ...others] = ["direct", "fft", "auto"].map((algorithm) => {
      const bands = wavedec(noise(1001), bank, { algorithm, level: 3 });
      return numbers([bands.coefficients, waverec(bands, { algorithm })]);
    });
    for (const other of others) {
      expect(distance(other, first)).toBeLessThan(1e-12);
    }
  }
});

test.each([
  [4, 4, 9.33, 4],
  [8, 5.23, 14.15, 16],
  [16, 6.56, 18.24, 32],
  [18, 6.83, 19, 32],
  [32, 7.92, 22.37, 64],
  [64, 9.12, 26.2, 256],
  [128, 10.27, 29.67, 512],
])("operationCount gives Rioul and Duhamel's row for %i taps", (taps, products, sums, length) => {
  const { multiplications, additions, fftLength } = operationCount(taps, { algorithm: "fft" });
  expect(distance([multiplications, additions], [products, sums])).toBeLessThan(0.01);
  expect(fftLength).toBe(length);
  expect(operationCount(taps)).toEqual({ multiplications: taps, additions: taps - 1 });
});

test("operationCount counts the stationary transform", () => {
  const count = operationCount(32, { transform: "swt", algorithm: "fft" });
  expect(distance(Object.values(count), [11.94, 35.75, 128])).toBeLessThan(0.01);
  expect(operationCount(32, { transform: "swt" })).toEqual({ multiplications: 64, additions: 62 });
});
