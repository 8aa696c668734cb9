import { patchField } from "@dyadic/piecewise";
import { expect, test } from "vitest";
import { periodicField, sampleOnGrid, spaceTimeField } from "../src/index.js";

const grid = {
  size: 32,
  intervals: [
    [-1, 1],
    [0, 2 * Math.PI],
  ],
};
const wave = (x, y, t = 0) => Math.sin(Math.PI * x + 1) * Math.cos(2 * y - t);

test("a field has the values and derivatives of what it interpolates", () => {
  const field = periodicField(grid, sampleOnGrid(grid, wave));
  expect(field.evaluate([0.97, 0.01])).toBeCloseTo(wave(0.97, 0.01), 12);
  expect(field.evaluate([0.3, 4], [2, 0])).toBeCloseTo(-(Math.PI ** 2) * wave(0.3, 4), 9);
  expect(patchField(field.patches()).evaluate([0.3, 4])).toBeCloseTo(wave(0.3, 4), 12);
});

test.each([0, 1, 2])("time may be variable %d", (timeIndex) => {
  const times = Array.from({ length: 11 }, (_, i) => i / 20);
  const values = times.map((t) => sampleOnGrid(grid, (x, y) => wave(x, y, t)));
  const field = spaceTimeField(grid, { times, values }, timeIndex);
  const point = [0.3, 4].toSpliced(timeIndex, 0, 0.47);
  const sampled = field.sample(point.map((x) => [0.1, x])).at(-1);
  for (const value of [
    field.evaluate(point),
    patchField(field.patches()).evaluate(point),
    sampled,
  ]) {
    expect(value).toBeCloseTo(wave(0.3, 4, 0.47), 11);
  }
});
