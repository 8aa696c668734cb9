import { describe, expect, test } from "vitest";
import * as dwt from "../src/index.js";
import { mismatch, noise, noiseArray, reference } from "./helpers.js";

const { modes, lengths } = reference;
const image = noiseArray(13, 18);
const volume = noiseArray(7, 4, 9);

function agrees(result, fingerprint) {
  expect(mismatch(result, fingerprint)).toBeLessThan(1e-12);
}

test("the wavelets and modes have PyWavelets' names", () => {
  expect(dwt.wavelist().toSorted()).toEqual(Object.keys(reference.wavedec).toSorted());
  expect(dwt.modes).toEqual([...modes, "length-preserving"]);
});

test.each(dwt.wavelist())("%s agrees with PyWavelets in every mode, both ways", (wavelet) => {
  const coarselyTabulated = /^sym|(4\.4|5\.5|6\.8)$/.test(wavelet);
  const tolerance = coarselyTabulated ? 1e-9 : 1e-12;
  for (const [m, mode] of modes.entries()) {
    for (const [k, length] of lengths.entries()) {
      const wanted = reference.wavedec[wavelet][m][k];
      if (wanted !== null) {
        const bands = dwt.wavedec(noise(length), wavelet, { mode, level: length < 8 ? 1 : 2 });
        expect(mismatch(bands.coefficients, wanted), `${mode} ${length}`).toBeLessThan(tolerance);
      }
    }
    const { bandLengths } = dwt.dwtPlan(38, wavelet, { mode, level: 2 });
    const coefficients = bandLengths.map((length, band) => noise(length, 3 + band));
    const signal = dwt.waverec({ wavelet, mode, coefficients });
    expect(mismatch(signal, reference.waverec[wavelet][m]), mode).toBeLessThan(tolerance);
  }
});

describe("PyWavelets' numbers come from", () => {
  test.each(["db8", "db16", "db32"])("direct and FFT filtering with %s", (wavelet) => {
    for (const algorithm of ["direct", "fft"]) {
      agrees(
        dwt.wavedec(noise(1001), wavelet, { algorithm }).coefficients,
        reference.long[wavelet],
      );
    }
  });

  test("wavedec2 and wavedecn", () => {
    for (const [m, mode] of modes.entries()) {
      agrees(dwt.wavedec2(image, "db3", { mode, level: 2 }), reference.wavedec2[m]);
      agrees(dwt.wavedecn(volume, "bior2.2", { mode, level: 2 }), reference.wavedecn[m]);
    }
    agrees(dwt.wavedecn(volume, "db2", { level: 2, axes: [-1, 0] }), reference.alongAxes);
  });

  test("coeffsToArray", () => {
    const packed = dwt.coeffsToArray(dwt.wavedec2(image, "db2", { level: 2 }), 7);
    expect(packed.shape).toEqual(reference.packed.shape);
    agrees(packed, reference.packed.values);
    const along = dwt.wavedecn(volume, "db2", { level: 2, axes: [2, 0] });
    agrees(dwt.coeffsToArray(along), reference.packedAlongAxes);
  });

  test("swt, iswt and swt2", () => {
    const { coefficients, approximations } = dwt.swt(noise(256), "db4", { level: 4 });
    agrees(coefficients, reference.swt);
    const pairs = approximations.map((band, level) => [band, coefficients[level + 1]]);
    agrees(pairs, reference.swtLevels);
    agrees(dwt.swt(noise(48), "db3", { norm: true }).coefficients, reference.swtNorm);
    const arbitrary = [3, 4, 5, 6].map((seed) => noise(32, seed));
    agrees(dwt.iswt({ wavelet: "db3", coefficients: arbitrary }), reference.iswt);
    agrees(dwt.swt2(noiseArray(8, 12), "db2", { level: 2 }), reference.swt2);
  });

  test("packets, in both orders and in two dimensions", () => {
    const tree = dwt.wpdec(noise(37), "db2", { level: 3 });
    const tree2 = dwt.wpdec2(image, "db2", { mode: "smooth", level: 2 });
    for (const [{ nodes }, { paths, values }] of [
      [dwt.packetLevel(tree, 3), reference.packets],
      [dwt.packetLevel(tree, 3, "frequency"), reference.packetsByFrequency],
      [dwt.packetLevel(tree2, 2), reference.packets2],
    ]) {
      expect([...nodes.keys()]).toEqual(paths);
      agrees([...nodes.values()], values);
    }
  });

  test("the thresholds", () => {
    for (const [mode, wanted] of Object.entries(reference.threshold)) {
      agrees(dwt.threshold(noise(50), 0.4, { mode, substitute: 3 }), wanted);
    }
    agrees(dwt.thresholdFirm(noise(50), 0.3, 0.7), reference.firm);
  });

  test("wavefun's cascade", () => {
    const { phi, psi, x } = dwt.wavefun("db3", { level: 5, method: "cascade" });
    agrees([phi, psi, x], reference.cascade);
  });
});
