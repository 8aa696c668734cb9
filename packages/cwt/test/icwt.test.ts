import { expect, test } from "vitest";
import { cwt, icwt } from "../src/index.js";
import { distance, rough, sampled } from "./signals.js";

const packet = sampled(4096, (i) => Math.exp(-((i - 2048) ** 2) / 7200) * Math.cos((i - 2048) / 4));
const octaves = (voices: number) => sampled(8 * voices + 1, (i) => 2 * 2 ** (i / voices));

test.each([
  [2, 1.8e-2, 2e-2],
  [4, 1e-5, 1.2e-5],
  [8, 0, 1e-6],
])("Morlet's single sum with %i voices errs by %d to %d", (voices, least, most) => {
  const error = distance(
    icwt(cwt(packet, { scales: octaves(voices) }), { method: "single-sum" }),
    packet,
  );
  expect(error).toBeGreaterThan(least);
  expect(error).toBeLessThan(most);
});

test.each(["morl", "gaus4", "cmor1.5-1.0", "cgau5", "cgau8"])(
  "the single sum inverts %s",
  (wavelet) => {
    const transform = cwt(packet, { wavelet, frequencyRange: [1e-3, 1], voices: 6 });
    expect(distance(icwt(transform, { method: "single-sum" }), packet)).toBeLessThan(1e-3);
  },
);

test("least squares needs only one voice", () => {
  const transform = cwt(packet, { scales: octaves(1), boundary: "periodic" });
  expect(distance(icwt(transform), packet)).toBeLessThan(1e-9);
});

test.each(["morlet", "mexh", "gaus1", "shan"])(
  "with the default scales, %s returns noise, trend and mean",
  (wavelet) => {
    for (const length of [1, 2, 5, 101]) {
      const signal = rough(length).map((value, i) => 3 + i / 50 + value);
      expect(distance(icwt(cwt(signal, { wavelet })), signal)).toBeLessThan(1e-6);
    }
  },
);

test.each(["symmetric", "reflect", "periodic"] as const)("a %s boundary inverts", (boundary) => {
  expect(distance(icwt(cwt(rough(101), { boundary })), rough(101))).toBeLessThan(1e-5);
});

test("scales that cover only a part of the spectrum return a signal that lies in it", () => {
  const signal = sampled(300, (i) => 5 + Math.sin((2 * Math.PI * i) / 25));
  const transform = cwt(signal, { frequencyRange: [0.01, 0.1], voices: 4 });
  expect(distance(icwt(transform), signal)).toBeLessThan(0.02);
});

test.each(["least-squares", "single-sum"] as const)(
  "a band of scales separates two tones by %s",
  (method) => {
    const tone = (period: number) => sampled(256, (i) => Math.sin((2 * Math.PI * i) / period));
    const both = tone(8).map((value, i) => 2 + value + tone(64)[i]);
    const fast = icwt(cwt(both, { boundary: "periodic" }), { method, band: [0, 20] });
    expect(distance(fast, tone(8))).toBeLessThan(1e-3);
  },
);

test("bad input is named", () => {
  const transform = cwt(rough(20), { wavelet: "gaus1" });
  expect(() => icwt(transform, { method: "single-sum" })).toThrow(/odd/);
  expect(() => icwt(transform, { band: [500, 600] })).toThrow(/No scale lies/);
  expect(() => icwt({ ...transform, real: transform.real.with(1, Float64Array.of(1)) })).toThrow(
    /real\[1\] has 1/,
  );
});
