import fc from "fast-check";
import { expect, test } from "vitest";
import { ilwt, ilwt2, lwt, lwt2 } from "../src/index.js";
import { largestError } from "./grids.js";

test("int53 rounds as JPEG 2000 does", () => {
  // d = odd - floor((left + right) / 2), then a = even + floor((left + right + 2) / 4).
  const { coefficients } = lwt([3, 1, 4, 1, -5, 9, 2], "int53", { level: 1 });
  expect(coefficients.map((band) => [...band])).toEqual([
    [2, 4, -2, 8],
    [-2, 2, 11],
  ]);
});

test("cdf97 gives the central coefficients of PyWavelets' bior4.4 in reflect mode", () => {
  const [approximation, detail] = lwt([3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5], "cdf97", {
    level: 1,
  }).coefficients;
  expect(
    largestError(
      approximation,
      [
        2.7584921379383722, 3.269081274761755, 7.509456913583368, 6.505254387513026,
        6.977839239468844, 5.286786726331456,
      ],
    ),
  ).toBeLessThan(1e-10);
  expect(
    largestError(
      detail,
      [
        1.6386891877057923, 3.058544605537128, -4.465748655493051, -1.9613836008591778,
        1.7298984630810215,
      ],
    ),
  ).toBeLessThan(1e-10);
});

test("cdf97 has four vanishing moments to rounding", () => {
  const cubic = Array.from({ length: 64 }, (_, i) => 1 + (i / 64 - 0.3) ** 3);
  const detail = lwt(cubic, "cdf97", { level: 1 }).coefficients[1].subarray(2, -2);
  expect(Math.max(...detail.map(Math.abs))).toBeLessThan(1e-14);
});

test("signals of any length come back: int53 exactly, cdf97 to 1e-13", () => {
  const signal = fc.array(fc.integer({ min: -(2 ** 44), max: 2 ** 44 }), {
    minLength: 1,
    maxLength: 70,
    size: "max",
  });
  const property = fc.property(signal, fc.nat(7), (samples, depth) => {
    const level = Math.min(depth, Math.ceil(Math.log2(samples.length)));
    const lifted = lwt(samples, "int53", { level });
    expect(lifted.coefficients.every((band) => band.every(Number.isInteger))).toBe(true);
    expect([...ilwt(lifted)]).toEqual(samples);
    expect(largestError(ilwt(lwt(samples, "cdf97", { level })), samples) / 2 ** 44).toBeLessThan(
      1e-13,
    );
  });
  fc.assert(property, { seed: 1 });
});

test("an image of odd shape comes back exactly", () => {
  const image = Uint8Array.from({ length: 5 * 13 }, (_, i) => (i * i * 37) % 256);
  expect([...ilwt2(lwt2(image, [5, 13], "int53", { level: 4 }))]).toEqual([...image]);
});

test("the transform of a product of two signals is the product of their transforms", () => {
  const [down, across] = [
    [1, 4, 2, 8, 5],
    [3, 1, 4, 1, 5, 9],
  ];
  const outer = (a: number[], b: number[]) => a.flatMap((u) => b.map((v) => u * v));
  const packed = (line: number[]) =>
    lwt(line, "cdf97", { level: 1 }).coefficients.flatMap((band) => [...band]);
  const { data } = lwt2(outer(down, across), [5, 6], "cdf97", { level: 1 });
  expect(largestError(data, outer(packed(down), packed(across)))).toBeLessThan(1e-13);
});

test("bad input is named", () => {
  expect(() => lwt([], "cdf97")).toThrow(/empty/);
  expect(() => lwt([1, Number.NaN], "cdf97")).toThrow(/samples\[1\] is NaN/);
  expect(() => lwt([1, 2.5], "int53")).toThrow(/index 1 is 2.5/);
  expect(() => lwt([1, 2, 3], "cdf97", { level: 3 })).toThrow(/0 to 2/);
  expect(() => lwt([1, 2], "db4" as "cdf97")).toThrow(/int53, cdf97/);
  expect(() => lwt2([1, 2, 3], [2, 2], "cdf97")).toThrow(/3 values where 4/);
  const coefficients = [Float64Array.of(1), Float64Array.of(1, 2)];
  expect(() => ilwt({ wavelet: "cdf97", coefficients })).toThrow(/coefficients\[0\]/);
});
