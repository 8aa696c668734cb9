import { expect, test } from "vitest";
import * as filters from "../src/index.js";

const { bior2_2, db2, filterBank, wavelet, wavelist } = filters;
const exact = wavelist().filter((name) => name !== "dmey");

test("there are 106 wavelets, each exported under its name", () => {
  expect(wavelist()).toHaveLength(106);
  for (const name of wavelist()) {
    expect(Reflect.get(filters, name.replace(".", "_"))).toBe(wavelet(name));
  }
  expect(wavelist("sym")).toEqual(Array.from({ length: 19 }, (_, i) => `sym${i + 2}`));
});

test("db2 has Daubechies' closed form", () => {
  const root = Math.sqrt(3);
  for (const [t, tap] of [1 + root, 3 + root, 3 - root, 1 - root].entries()) {
    expect(db2.recLo[t]).toBeCloseTo(tap / Math.sqrt(32), 15);
  }
});

test("every bank but dmey is biorthogonal to rounding", () => {
  for (const name of exact) {
    const { decLo, recLo } = wavelet(name);
    for (let at = 1; at < 2 * decLo.length; at += 2) {
      const product = decLo.reduce((sum, tap, t) => sum + tap * (recLo[at - t] ?? 0), 0);
      expect(Math.abs(product - (at === decLo.length - 1 ? 1 : 0)), name).toBeLessThan(7e-16);
    }
  }
});

test("the high-pass filters have their vanishing moments to rounding", () => {
  for (const name of exact) {
    const { decHi, vanishingMoments } = wavelet(name);
    for (let power = 0; power < vanishingMoments; power++) {
      const terms = decHi.map((tap, t) => tap * (t - decHi.length / 2) ** power);
      const size = terms.reduce((sum, term) => sum + Math.abs(term), 0);
      expect(Math.abs(terms.reduce((a, b) => a + b)), name).toBeLessThan(1e-15 * size);
    }
  }
  expect(["db7", "coif3", "bior2.8"].map((name) => wavelet(name).vanishingMoments)).toEqual([
    7, 6, 2,
  ]);
});

test("filterBank completes a bank from one, two or four filters", () => {
  const custom = { name: "custom", vanishingMoments: undefined };
  expect(filterBank({ recLo: Float64Array.from(db2.recLo) })).toEqual({ ...db2, ...custom });
  expect(filterBank({ decLo: bior2_2.decLo, recLo: bior2_2.recLo })).toEqual({
    ...bior2_2,
    ...custom,
  });
  expect(filterBank(bior2_2)).toMatchObject({ name: "bior2.2", orthogonal: false });
  const odd = [1, 2, 1];
  expect(filterBank({ decLo: odd, decHi: odd, recLo: odd, recHi: odd }).recHi).toEqual([
    1, 2, 1, 0,
  ]);
});

test("bad names and banks are refused with the cause", () => {
  expect(() => wavelet("db39")).toThrow(/"db39".*db38/);
  expect(() => wavelet("constructor")).toThrow(/sym2 to sym20/);
  expect(() => wavelist("morl")).toThrow(/Unknown family/);
  expect(() => filterBank({ recLo: [] })).toThrow(/needs recLo/);
  expect(() => filterBank({ recLo: [1, Number.NaN] })).toThrow(/recLo\[1\]/);
  expect(() => filterBank({ recLo: [1, 1], decLo: [1, 1, 1, 1] })).toThrow(/4 taps/);
  expect(() => filterBank({ recLo: [1, 1], decLo: [1, 1], decHi: [1, -1] })).toThrow(/needs recHi/);
});
