import { expect, test } from "vitest";
import { daubechies } from "../src/index.js";

test.each([2, 5, 10])("order %d has that many vanishing moments, and no more", (order) => {
  const { recHi } = daubechies(order);
  const moment = (power) => recHi.reduce((sum, tap, k) => sum + tap * (k / order - 1) ** power, 0);
  for (let power = 0; power < order; power++) expect(Math.abs(moment(power))).toBeLessThan(1e-13);
  expect(Math.abs(moment(order))).toBeGreaterThan(1e-8);
});

test("an order that the family lacks is refused with the range", () => {
  expect(() => daubechies(1)).toThrow(/from 2 to 10, not 1/);
});
