import { expect, test } from "vitest";
import { fftPlan, realFftPlan, twoChannelFilter } from "../src/index.js";
import { expectClose, randomVector } from "./helpers.js";

function angle(shape, size, j, k) {
  let [turns, inner] = [0, size];
  for (const extent of shape) {
    inner /= extent;
    turns += ((Math.floor(j / inner) * Math.floor(k / inner)) % extent) / extent;
  }
  return -2 * Math.PI * turns;
}

function directTransform(shape, real, imaginary) {
  const result = [new Float64Array(real.length), new Float64Array(real.length)];
  for (let k = 0; k < real.length; k++) {
    for (let j = 0; j < real.length; j++) {
      const [cos, sin] = [Math.cos, Math.sin].map((f) => f(angle(shape, real.length, j, k)));
      result[0][k] += real[j] * cos - imaginary[j] * sin;
      result[1][k] += real[j] * sin + imaginary[j] * cos;
    }
  }
  return result;
}

const lengths = [1, 2, 3, 4, 6, 8, 15, 31, 37, 64, 74, 90, 128, 154, 257];

test.each(
  [...lengths.map((n) => [n]), [4, 6], [1, 5], [37, 3], [3, 7, 10]].map((shape) => [shape]),
)("the FFT of shape %j is the direct sum, and inverts", (shape) => {
  const plan = fftPlan(shape);
  const [real, imaginary] = [randomVector(plan.size), randomVector(plan.size, 2)];
  const expected = directTransform(shape, real, imaginary);
  plan.forward(real, imaginary);
  expectClose(real, expected[0]);
  expectClose(imaginary, expected[1]);
  plan.inverse(real, imaginary);
  expectClose(real, randomVector(plan.size), 1e-14);
  expectClose(imaginary, randomVector(plan.size, 2), 1e-14);
});

// Long lines, a long prime, pieces with a remainder, and long lines across a tensor.
test.each([[[3 * 2 ** 16]], [[65_537]], [[640, 210]], [[2, 4096, 35]], [[5 ** 4 * 210, 2]]])(
  "the FFT of shape %j turns impulses into waves",
  (shape) => {
    const plan = fftPlan(shape);
    const [real, imaginary, cosines, sines] = [0, 1, 2, 3].map(() => new Float64Array(plan.size));
    for (const j of [plan.size - 1, 12_345]) {
      real[j] = 1;
      for (let k = 0; k < plan.size; k++) {
        cosines[k] += Math.cos(angle(shape, plan.size, j, k));
        sines[k] += Math.sin(angle(shape, plan.size, j, k));
      }
    }
    plan.forward(real, imaginary);
    expectClose(real, cosines, 1e-13);
    expectClose(imaginary, sines, 1e-13);
  },
);

test.each(lengths)("the real FFT of length %i is half the spectrum, and inverts", (size) => {
  const plan = realFftPlan(size);
  const [signal, back] = [randomVector(size), new Float64Array(size)];
  const [real, imaginary] = [randomVector(plan.bins), randomVector(plan.bins)];
  const expected = directTransform([size], signal, back);
  plan.forward(signal, real, imaginary);
  expectClose(real, expected[0].subarray(0, plan.bins));
  expectClose(imaginary, expected[1].subarray(0, plan.bins));
  plan.inverse(real, imaginary, back);
  expectClose(back, signal, 1e-14);
});

test.each([
  [1, 5],
  [9, 4001],
  [400, 700],
])("two-channel filters of %i taps make %i direct sums", (taps, count) => {
  const filters = [1, 3].map((seed) => [randomVector(taps, seed), randomVector(taps, seed + 1)]);
  const pairs = randomVector(2 * (count + taps - 1), 5);
  const output = [new Float64Array(count), new Float64Array(count)];
  twoChannelFilter(filters)([pairs], output, count);
  filters.forEach(([even, odd], r) => {
    const sumAt = (_, k) =>
      even.reduce(
        (sum, tap, q) => sum + tap * pairs[2 * (k + q)] + odd[q] * pairs[2 * (k + q) + 1],
        0,
      );
    expectClose(output[r], output[r].map(sumAt));
  });
  expect(() => twoChannelFilter(filters)([pairs], output, count + 1)).toThrow(/input needs/);
});

test("bad lengths are refused", () => {
  expect(() => fftPlan(0)).toThrow(/at least 1/);
  expect(() => fftPlan(2 ** 40)).toThrow(/at most/);
  expect(() => fftPlan(4).forward(randomVector(4), randomVector(3))).toThrow(
    /imaginary part has 3/,
  );
});
