import { expect, test } from "vitest";
import { wavefun, wavelist } from "../src/index.js";
import { distance } from "./helpers.js";

test("db2 has its closed-form values at the half-integers", () => {
  const root = Math.sqrt(3);
  const { x, phi, psi } = wavefun("db2", { level: 1 });
  expect([...x]).toEqual([0, 0.5, 1, 1.5, 2, 2.5, 3]);
  const knownPhi = [0, (2 + root) / 4, (1 + root) / 2, 0, (1 - root) / 2, (2 - root) / 4, 0];
  const knownPsi = [0, -0.25, (1 - root) / 2, root, -(1 + root) / 2, 0.25, 0];
  expect(distance(phi, knownPhi)).toBeLessThan(3e-15);
  expect(distance(psi, knownPsi)).toBeLessThan(3e-15);
});

test("the box and the hat are exact", () => {
  expect(distance(wavefun("haar", { level: 2 }).psi, [1, 1, -1, -1, 0])).toBeLessThan(1e-15);
  const { x, phi } = wavefun("bior2.2");
  expect(
    distance(
      phi,
      x.map((at) => Math.max(0, 1 - Math.abs(at - 2))),
    ),
  ).toBeLessThan(5e-15);
  expect(wavefun("bior1.3", { level: 1 }).phi.map(Math.round).join("")).toBe("00001100000");
});

test("the shifts of every scaling function add up to 1", () => {
  for (const name of wavelist().filter((each) => !/dmey|rbio(2\.2|3\.[135])/.test(each))) {
    const sums = [0, 0, 0, 0];
    for (const [i, value] of wavefun(name, { level: 2 }).phi.entries()) {
      sums[i % 4] += value;
    }
    expect(distance(sums, [1, 1, 1, 1]), name).toBeLessThan(1e-14);
  }
});

test("the two sides of a biorthogonal wavelet are dual", () => {
  const sides = ["reconstruction", "decomposition"];
  const [primal, dual] = sides.map((side) => wavefun("bior6.8", { side }));
  const inner = (f, g) => f.reduce((sum, value, i) => sum + value * g[i], 0) / 256;
  const products = [
    inner(primal.phi, dual.phi),
    inner(primal.psi, dual.psi),
    inner(primal.phi, dual.psi),
  ];
  expect(distance(products, [1, 1, 0])).toBeLessThan(1e-8);
});

test("an unbounded function is refused, and the cascade still draws it", () => {
  for (const name of ["rbio2.2", "rbio3.1", "rbio3.3"]) {
    expect(() => wavefun(name)).toThrow(/too rough/);
    expect(wavefun(name, { method: "cascade" }).phi.every(Number.isFinite)).toBe(true);
  }
});
