import { InputError } from "@dyadic/core";
import { describe, expect, it } from "vitest";
import { nearestEigenvalues } from "../src/index.js";

const diagonal = (entries) => ({
  size: entries.length,
  apply(input, output) {
    for (let i = 0; i < entries.length; i++) output[i] = entries[i] * input[i];
  },
});
const range = (length, value) => Array.from({ length }, (_, i) => value(i));
const spectrum = (values, shift = 0) => ({
  shift,
  inverse: diagonal(values.map((value) => 1 / (value - shift))),
});
const dot = (x, y) => x.reduce((sum, value, i) => sum + value * y[i], 0);

/** The inverse of `matrix`, for blocks [a b; -b a] and so eigenvalues a ± ib. */
const rotations = (blocks) => ({
  size: 2 * blocks.length,
  apply(input, output) {
    blocks.forEach(([a, b], k) => {
      const [x, y] = [input[2 * k], input[2 * k + 1]];
      output[2 * k] = (a * x - b * y) / (a * a + b * b);
      output[2 * k + 1] = (b * x + a * y) / (a * a + b * b);
    });
  },
});

/** The same eigenvalues, with eigenvectors that are dense and not orthogonal. */
const mixed = (operator) => ({
  size: operator.size,
  apply(input, output) {
    const sheared = input.slice();
    for (let i = 1; i < input.length; i++) sheared[i] -= 0.7 * input[i - 1];
    operator.apply(sheared, output);
    for (let i = 1; i < input.length; i++) output[i] += 0.7 * output[i - 1];
  },
});

function expectValues(result, expected, tolerance) {
  expect(result.pairs.length).toBe(expected.length);
  result.pairs.forEach(({ real, imaginary, error }, i) => {
    const miss = Math.hypot(real - expected[i], imaginary);
    expect(miss).toBeLessThanOrEqual(tolerance * Math.abs(expected[i]));
    expect(miss).toBeLessThanOrEqual(4 * error);
  });
}

describe("nearestEigenvalues", () => {
  const squares = range(300, (i) => (i + 1) ** 2);

  it("returns the values nearest the shift, nearest first, the same each time", () => {
    const result = nearestEigenvalues(spectrum(squares, 103), { count: 4 });
    expect(result.reason).toBe("converged");
    expectValues(result, [100, 121, 81, 64], 1e-14);
    expect(result.pairs[0].vector[9]).toBeCloseTo(1, 13);
    expect(nearestEigenvalues(spectrum(squares, 103), { count: 4 })).toEqual(result);
  });

  it("finds every copy of a repeated value, with orthogonal vectors", () => {
    const membrane = range(900, (k) => (1 + (k % 30)) ** 2 + (1 + Math.floor(k / 30)) ** 2);
    const result = nearestEigenvalues(spectrum(membrane), { count: 45 });
    expectValues(result, membrane.sort((a, b) => a - b).slice(0, 45), 1e-13);
    result.pairs.forEach(({ vector }, i) => {
      for (const other of result.pairs.slice(0, i)) {
        expect(Math.abs(dot(vector, other.vector))).toBeLessThan(1e-9);
      }
    });
  });

  it.each([3, 7, 12])("finds %i values where one is repeated nine times", (count) => {
    const values = [1, ...range(9, () => 2), ...range(90, (i) => 2.1 + i)];
    const pencil = { shift: 0, inverse: mixed(spectrum(values).inverse) };
    expectValues(nearestEigenvalues(pencil, { count }), values.slice(0, count), 1e-12);
  });

  it("stops on a multiple of the identity", () => {
    const result = nearestEigenvalues(spectrum(range(500, () => 3)), { count: 4 });
    expectValues(result, [3, 3, 3, 3], 1e-14);
    expect(result.applications).toBeLessThan(100);
  });

  it("keeps relative accuracy over eight decades", () => {
    const quartics = range(400, (i) => (i + 1) ** 4);
    const pencil = { shift: 0, inverse: mixed(spectrum(quartics).inverse) };
    expectValues(nearestEigenvalues(pencil, { count: 100 }), quartics.slice(0, 100), 1e-9);
  });

  it("restarts its way through a crowded spectrum", () => {
    const values = range(500, (i) => 100 + i);
    const result = nearestEigenvalues(spectrum(values), { count: 6 });
    expect(result.reason).toBe("converged");
    expectValues(result, values.slice(0, 6), 1e-13);
  });

  it("returns complex values in whole pairs, repeated or not, with their vectors", () => {
    const inverse = mixed(rotations([[1, 2], [1, 2], ...range(60, (k) => [20 + k, 1 + (k % 3)])]));
    const { pairs } = nearestEigenvalues({ shift: 0, inverse }, { count: 5 });
    const expected = [
      [1, -2],
      [1, 2],
      [1, -2],
      [1, 2],
      [20, -1],
      [20, 1],
    ];
    expect(pairs.length).toBe(6);
    pairs.forEach(({ real, imaginary, vector, imaginaryVector }, k) => {
      expect(Math.hypot(real - expected[k][0], imaginary - expected[k][1])).toBeLessThan(1e-11);
      const image = new Float64Array(inverse.size);
      const scaled = vector.map((x, i) => real * x - imaginary * imaginaryVector[i]);
      inverse.apply(scaled, image);
      expect(Math.hypot(...image.map((x, i) => x - vector[i]))).toBeLessThan(1e-11);
      expect(Math.hypot(...vector, ...imaginaryVector)).toBeCloseTo(1, 13);
    });
  });

  it("drops the infinite values of a singular mass, and says when no more are left", () => {
    const mass = mixed(diagonal(range(80, (i) => (i < 3 ? 1 / (i + 1) : 0))));
    const result = nearestEigenvalues({ ...spectrum(range(80, () => 1)), mass }, { count: 6 });
    expect(result.reason).toBe("exhausted");
    expectValues(result, [1, 2, 3], 1e-13);
    const none = { ...spectrum(squares), mass: diagonal(squares.map(() => 0)) };
    expect(nearestEigenvalues(none, { count: 2 })).toMatchObject({
      reason: "exhausted",
      pairs: [],
    });
  });

  it("is not misled by start vectors that omit a mode", () => {
    const start = [1, 2, 3].map((k) => Float64Array.from(squares, (_, i) => (i === k ? 1 : 0)));
    expectValues(nearestEigenvalues(spectrum(squares), { count: 3, start }), [1, 4, 9], 1e-14);
  });

  it("normalises vectors under the weight", () => {
    const weight = Float64Array.from(squares, (_, i) => 100 ** ((i + 1) % 5));
    const { pairs } = nearestEigenvalues(spectrum(squares), { count: 1, weight });
    expect(pairs[0].vector[0]).toBeCloseTo(0.1, 14);
  });

  it.each([1e-40, 1e40])("does not depend on a unit of %d", (unit) => {
    const result = nearestEigenvalues(spectrum(squares.map((x) => x * unit)), { count: 3 });
    expectValues(result, [unit, 4 * unit, 9 * unit], 1e-14);
  });

  it("names why it stopped early", () => {
    let steps = 0;
    const shouldStop = () => ++steps > 8;
    const stopped = nearestEigenvalues(spectrum(squares), { count: 5, shouldStop });
    expect(stopped.reason).toBe("stopped");
    expect([stopped.pairs.length, steps]).toEqual([0, 9]);
    const crowded = spectrum(range(500, (i) => 1000 + i));
    expect(nearestEigenvalues(crowded, { count: 5, maxRestarts: 1 }).reason).toBe(
      "iteration-limit",
    );
    expect(nearestEigenvalues(spectrum(squares, 4), { count: 1 }).reason).toBe("not-finite");
  });

  it("refuses bad options", () => {
    const short = new Float64Array(2);
    for (const bad of [{ count: 0 }, { tolerance: NaN }, { weight: short }, { start: [short] }]) {
      expect(() => nearestEigenvalues(spectrum(squares), { count: 1, ...bad })).toThrow(InputError);
    }
  });
});
