import { expect, test } from "vitest";
import { interpolating } from "../src/index.js";

/** The taps from the centre outwards, scaled to sum to 2. */
const mask = (filter) => filter.slice(filter.length / 2 - 1).map((tap) => tap * Math.SQRT2);
const closeTo = (taps) => taps.map((tap) => expect.closeTo(tap, 14));

test("the masks are Deslauriers and Dubuc's", () => {
  const taps = [2048, 1225, 0, -245, 0, 49, 0, -5, 0].map((tap) => tap / 2048);
  expect(mask(interpolating(8).recLo)).toEqual(closeTo(taps));
});

test.each([
  [0, [2, 0, 0, 0, 0]],
  [2, [23 / 16, 1 / 2, -1 / 4, 0, 1 / 32, 0]],
  [4, [87 / 64, 9 / 16, -63 / 256, -1 / 16, 9 / 128, 0, -1 / 256, 0]],
])("the dual of order 4 with lifting %d", (lifting, taps) => {
  expect(mask(interpolating(4, { lifting }).decLo.toReversed())).toEqual(closeTo(taps));
});

test.each([2, 6, 20])("order %d is biorthogonal to its lifted dual", (order) => {
  const { recLo, decLo } = interpolating(order, { lifting: order });
  const dual = decLo.toReversed();
  for (let shift = 0; shift < order; shift++) {
    const overlap = recLo.reduce((sum, tap, k) => sum + tap * (dual[k + 2 * shift] ?? 0), 0);
    expect(overlap).toBeCloseTo(shift === 0 ? 1 : 0, 14);
  }
});

test("odd orders and too much lifting are refused", () => {
  expect(() => interpolating(5)).toThrow(/even number from 2 to 20, not 5/);
  expect(() => interpolating(4, { lifting: 6 })).toThrow(/from 0 to 4, not 6/);
});
