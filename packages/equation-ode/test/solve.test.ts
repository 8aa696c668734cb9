import { haar } from "@dyadic/basis-haar";
import { legendre } from "@dyadic/basis-legendre";
import { InputError } from "@dyadic/core";
import { defineIntegral } from "@dyadic/equation-integral";
import { newton } from "@dyadic/solver-newton";
import { describe, expect, it } from "vitest";
import { defineOde, solveAdaptively, solveInBasis } from "../src/index.js";

const options = { solver: newton };

function errorOf({ fields }, exact, [a, b] = [0, 1], unknown = 0) {
  const points = Array.from({ length: 201 }, (_, i) => a + ((b - a) * i) / 200);
  return Math.max(...points.map((x) => Math.abs(fields[unknown].evaluate([x]) - exact(x))));
}

const catenary = defineOde({
  interval: [1, 3],
  order: 2,
  residual: (_, [, du, ddu]) => ddu - Math.sqrt(1 + du * du),
  conditions: (u) => [u.at(1) - Math.cosh(1), u.at(3) - Math.cosh(3)],
});

describe("solveInBasis", () => {
  it.each([
    ["haar", haar, 1, "collocation", 32, 2],
    ["haar", haar, 1, "galerkin", 32, 2],
    ["legendre", legendre, 3, "collocation", 24, 5],
    ["legendre", legendre, 3, "galerkin", 24, 5],
  ])("converges at the expected order: %s %#", (_, family, order, scheme, size, rate) => {
    const [coarse, fine] = [size, 2 * size].map((n) => {
      const basis = family.create({ interval: [1, 3], size: n, order });
      return errorOf(solveInBasis(catenary, basis, { ...options, scheme }), Math.cosh, [1, 3]);
    });
    expect(Math.log2(coarse / fine)).toBeCloseTo(rate, 0);
  });

  it("gives the same solution where a basis hides its cells", () => {
    const cellwise = haar.create({ interval: [1, 3], size: 128 });
    const { cell: _, ...dense } = cellwise;
    const [a, b] = [cellwise, dense].map((basis) => solveInBasis(catenary, basis, options));
    expect(errorOf(b, (x) => a.fields[0].evaluate([x]), [1, 3])).toBeLessThan(1e-12);
  });

  it("refuses a basis on another interval", () => {
    const basis = haar.create({ interval: [0, 1], size: 8 });
    expect(() => solveInBasis(catenary, basis, options)).toThrow(/basis is on \[0, 1\]/);
  });
});

describe("solveAdaptively", () => {
  it("resolves a layer of width 1e-6 on a few dozen cells", () => {
    const layer = defineOde({
      interval: [0, 1],
      order: 2,
      residual: (_, [, du, ddu]) => 1e-6 * ddu - du,
      conditions: (u) => [u.at(0), u.at(1) - 1],
    });
    const result = solveAdaptively(layer, options);
    expect(result.status).toBe("converged");
    expect(result.size).toBeLessThan(12 * 100);
    expect(errorOf(result, (x) => Math.exp((x - 1) / 1e-6), [1 - 2e-5, 1])).toBeLessThan(1e-10);
  });

  it("solves a system with an unknown scalar and an integral condition", () => {
    const mean = defineIntegral({ from: 0, to: 1, kernel: () => 1 });
    const system = defineOde({
      interval: [0, 1],
      order: [1, 1],
      scalars: [1.5],
      residual: (_, [u, du, v, dv, k]) => [du - k * v, dv + k * u],
      conditions: (s) => [s.at(0), s.at(0, 0, 1) - 1, s.integral(mean) - (1 - Math.cos(1.2)) / 1.2],
    });
    const result = solveAdaptively(system, { ...options, guess: [Math.sin, Math.cos] });
    expect(result.scalars[0]).toBeCloseTo(1.2, 10);
    expect(errorOf(result, (x) => Math.cos(1.2 * x), [0, 1], 1)).toBeLessThan(1e-10);
  });

  it("stops when the monitor says so", () => {
    const result = solveAdaptively(catenary, { ...options, monitor: () => "stop" });
    expect([result.status, result.failure?.cause]).toEqual(["not-converged", "stopped"]);
  });

  it("refuses the wrong number of conditions or residuals", () => {
    const problem = { interval: [0, 1], order: 1, residual: (_, [u, du]) => du - u };
    expect(() => solveAdaptively(defineOde(problem), options)).toThrow(/take 1 conditions, not 0/);
    const twice = defineOde({
      ...problem,
      residual: () => [0, 0],
      conditions: (u) => [u.at(0) - 1],
    });
    expect(() => solveAdaptively(twice, options)).toThrow(InputError);
  });
});
