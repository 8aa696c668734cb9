import { expect, test } from "vitest";
import { battleLemarie } from "../src/index.js";

const periods = Array.from({ length: 401 }, (_, i) => 2 * Math.PI * (i - 200));

test.each([6, 8, 16])("order %d is orthonormal, refinable and interpolates", (order) => {
  const { scaling, lowPass, interpolation } = battleLemarie(order);
  for (const xi of [0, 0.3, 2, Math.PI]) {
    const aliases = periods.map((period) => scaling(xi + period));
    expect(Math.hypot(...aliases)).toBeCloseTo(1, 13);
    expect(aliases.reduce((a, b) => a + b) * interpolation(xi)).toBeCloseTo(1, 11);
    expect(scaling(2 * xi)).toBeCloseTo(lowPass(xi) * scaling(xi), 14);
  }
});

test("linear splines interpolate by the root of their Gram symbol", () => {
  expect(battleLemarie(2).interpolation(1) ** 2).toBeCloseTo((2 + Math.cos(1)) / 3, 15);
});

test("an odd order is refused", () => {
  expect(() => battleLemarie(3)).toThrow(/even number from 2 to 16, not 3/);
});
