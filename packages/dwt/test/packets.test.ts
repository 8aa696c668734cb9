import { expect, test } from "vitest";
import { bestBasis, packetLevel, wavedec, wpdec, wpdec2, wprec, wprecn } from "../src/index.js";
import { distance, energy, noise, noiseArray } from "./helpers.js";

const mode = "periodization";

test("the low branch of the tree is wavedec's", () => {
  const { nodes } = wpdec(noise(50), "db3", { level: 3 });
  const { coefficients } = wavedec(noise(50), "db3", { level: 3 });
  expect(["aaa", "aad", "ad", "d"].map((path) => nodes.get(path))).toEqual(coefficients);
});

test("in frequency order, a tone lands in the node of its band", () => {
  for (let band = 0; band < 8; band++) {
    const tone = Array.from({ length: 256 }, (_, i) => Math.cos((Math.PI * i * (band + 0.5)) / 8));
    const { nodes } = packetLevel(wpdec(tone, "db12", { mode, level: 3 }), 3, "frequency");
    const energies = [...nodes.values()].map(energy);
    expect(energies.indexOf(Math.max(...energies))).toBe(band);
  }
});

test("bestBasis finds the cheapest of all bases, and it inverts", () => {
  const cost = (values) => values.reduce((sum, value) => sum + Math.abs(value), 0);
  for (const seed of [1, 2, 3, 4]) {
    const tree = wpdec(noise(64, seed), "db2", { mode, level: 4 });
    const costs = (path) => [
      cost(tree.nodes.get(path)),
      ...(path.length < 4
        ? costs(`${path}a`).flatMap((a) => costs(`${path}d`).map((d) => a + d))
        : []),
    ];
    const best = bestBasis(tree, "l1");
    expect(best.cost).toBeCloseTo(Math.min(...costs("")), 12);
    expect(bestBasis(tree, cost).nodes).toEqual(best.nodes);
    expect(distance(wprec(best), noise(64, seed))).toBeLessThan(1e-14);
  }
});

test("one packet atom has entropy 0 in its own node, at any scale", () => {
  for (const scale of [1, 1e-200, 1e200]) {
    const nodes = new Map([["dad", [0, 0, scale, 0, 0, 0, 0, 0]]]);
    const atom = wprec({ wavelet: "sym4", mode, length: 64, nodes });
    const best = bestBasis(wpdec(atom, "sym4", { mode, level: 5 }));
    expect(best.nodes.has("dad")).toBe(true);
    expect(best.cost).toBeCloseTo(0, 12);
  }
  expect(bestBasis(wpdec([0, 0, 0, 0], "haar")).cost).toBe(0);
});

test("the best basis of an odd image inverts", () => {
  const image = noiseArray(13, 9);
  const best = bestBasis(wpdec2(image, "haar", { level: 2 }), (values) => values.length ** 2);
  expect(best.nodes.size).toBe(16);
  expect(distance(wprecn(best).data, image.data)).toBeLessThan(1e-14);
});
