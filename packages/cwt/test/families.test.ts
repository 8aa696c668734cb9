import { describe, expect, test } from "vitest";
import { continuousWavelet, cwt, defineWavelet, magnitudes } from "../src/index.js";
import reference from "./fixtures/families.json";
import { distance, largest, rough, sampled } from "./signals.js";

test.each(Object.entries(reference))("%s has PyWavelets' values", (name, values) => {
  const { time } = continuousWavelet(name);
  // PyWavelets holds the parameters in a name in single precision.
  expect(distance([...time(-0.75), ...time(0.25)], values)).toBeLessThan(
    name.includes("0.8") ? 1e-7 : 1e-13,
  );
});

describe.each([...Object.keys(reference), "morlet"])("%s", (name) => {
  const wavelet = continuousWavelet(name);

  test("transforms an impulse into its own mirror image", () => {
    // Periodic, so that the coefficients come from the spectrum alone.
    const impulse = sampled(2048, (i) => Number(i === 1000));
    const { real, imaginary } = cwt(impulse, { wavelet, scales: [8], boundary: "periodic" });
    const expected = (part: number) =>
      sampled(41, (b) => wavelet.time((20 - b) / 8)[part] / Math.sqrt(8));
    // The tails of those that decay as a power wrap round.
    const tolerance = Number.isFinite(wavelet.reach) ? 1e-15 : 1e-3;
    expect(distance(real[0].subarray(980, 1021), expected(0))).toBeLessThan(tolerance);
    expect(
      distance(
        imaginary?.[0].subarray(980, 1021).map((im) => -im) ?? new Float64Array(41),
        expected(1),
      ),
    ).toBeLessThan(tolerance);
  });

  test("peaks at an impulse, at scale 2 and at scale 256", () => {
    const impulse = sampled(1024, (i) => Number(i === 400));
    for (const row of magnitudes(cwt(impulse, { wavelet, scales: [2, 256] }))) {
      expect(distance(row.slice(0, 400).reverse(), row.slice(401, 801))).toBeLessThan(1e-14);
      // An odd wavelet has a node at its middle, or if complex a dip.
      if (/^(gaus|cgau)[1357]$/.test(name)) continue;
      expect(row.indexOf(largest(row))).toBe(400);
    }
  });

  test("has its centre frequency where its spectrum peaks", () => {
    const size = (omega: number) =>
      Math.max(...[omega, -omega].map((w) => Math.hypot(...wavelet.spectrum(w))));
    const peak = largest(sampled(3000, (i) => size(i / 200)));
    expect(size(2 * Math.PI * wavelet.centerFrequency)).toBeGreaterThan(peak * (1 - 1e-9));
  });
});

test.each(["mexh", "cgau3", "morlet"])("%s can be defined by either of its formulas", (name) => {
  const known = continuousWavelet(name);
  const options = { scales: [4, 9, 300] };
  const expected = magnitudes(cwt(rough(200), { wavelet: known, ...options }));
  for (const wavelet of [
    defineWavelet({ time: known.time }),
    defineWavelet({ spectrum: known.spectrum }),
  ]) {
    expect(wavelet.complex).toBe(known.complex);
    expect(wavelet.centerFrequency).toBeCloseTo(known.centerFrequency, 6);
    const found = magnitudes(cwt(rough(200), { wavelet, ...options }));
    expect(largest(found.map((row, s) => distance(row, expected[s])))).toBeLessThan(1e-9);
  }
});

test("bad wavelets are named", () => {
  for (const name of ["db4", "gaus9", "gaus0", "cmor1.5", "cmor1-x", "fbsp1.5-1-1", ""]) {
    expect(() => continuousWavelet(name)).toThrow(/Unknown continuous wavelet/);
  }
  expect(() => defineWavelet({})).toThrow(/needs a function/);
  expect(() => defineWavelet({ time: Math.sin })).toThrow(/die out/);
  expect(() => defineWavelet({ time: () => 0 })).toThrow(/not be zero/);
  expect(() => defineWavelet({ time: (t) => Math.sin(t) / t })).toThrow(/time\(0\) is NaN/);
});
