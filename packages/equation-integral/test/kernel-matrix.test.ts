import { defineOde, solveAdaptively } from "@dyadic/equation-ode";
import { axisNodes, uniformEdges } from "@dyadic/piecewise";
import { newton } from "@dyadic/solver-newton";
import { describe, expect, it } from "vitest";
import { defineIntegral, KernelMatrix } from "../src/index.js";

function matrixOf(kernel, to, cells) {
  const sources = { edges: uniformEdges([0, 1], cells), terms: 8 };
  const points = axisNodes(sources);
  const geometry = {
    from: 0,
    to,
    ridges: [{ at: (x) => x }],
    kernel: (inputs, outputs, count) => outputs.set(inputs.subarray(2 * count).map(kernel)),
  };
  return { points, matrix: new KernelMatrix(geometry, sources, points) };
}

const logarithm = (offset) => Math.log(Math.abs(offset));

describe("KernelMatrix", () => {
  it.each([
    [
      "a logarithm",
      logarithm,
      1,
      (x) => ((1 - x * x) * Math.log(1 - x) + x * x * Math.log(x)) / 2 - x / 2 - 1 / 4,
    ],
    ["the power -0.9", (offset) => (-offset) ** -0.9, (x) => x, (x) => x ** 1.1 / 0.11],
    ["a jump", (offset) => Math.sign(offset), 1, (x) => 1 / 2 - x * x],
  ])("integrates %s against t to rounding", (_, kernel, to, exact) => {
    const { matrix, points } = matrixOf(kernel, to, 32);
    const integrals = new Float64Array(points.length);
    matrix.apply(points, integrals);
    expect(Math.max(...points.map((x, i) => Math.abs(integrals[i] - exact(x))))).toBeLessThan(
      1e-12,
    );

    const row = new Float64Array(points.length);
    matrix.row(77, 0, 32, row);
    expect(row.reduce((sum, entry, j) => sum + entry * points[j], 0)).toBeCloseTo(
      integrals[77],
      13,
    );
  });

  it("stores numbers in proportion to its size", () => {
    const [small, large] = [64, 256].map((cells) => matrixOf(logarithm, 1, cells).matrix.stored);
    expect(large / small).toBeLessThan(4.6);
    expect(large).toBeLessThan((8 * 256) ** 2 / 5);
  });

  it("refuses a kernel that has no integral", () => {
    expect(() => matrixOf((offset) => 1 / offset, 1, 2)).toThrow(/too singular/);
  });
});

describe("defineIntegral", () => {
  it("joins derivatives in a nonlinear equation", () => {
    const memory = defineIntegral({
      from: 0,
      to: (x) => x,
      kernel: () => 1,
      density: (_, [u]) => u * u,
    });
    const system = defineOde({
      interval: [0, 1],
      order: 1,
      terms: [memory],
      residual: (x, [, du, integral]) => du + integral - Math.exp(x) - Math.expm1(2 * x) / 2,
      conditions: (u) => [u.at(0) - 1],
    });
    expect(solveAdaptively(system, { solver: newton }).fields[0].evaluate([1])).toBeCloseTo(
      Math.E,
      10,
    );
  });
});
