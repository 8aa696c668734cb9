import { createMatrix, eigenvalues, lu } from "@dyadic/linalg";
import { describe, expect, it } from "vitest";
import {
  axisNodes,
  cellwiseBasis,
  integrateSeries,
  interpolatePatch,
  legendreCell,
  legendreValues,
  operationalMatrices,
  patchField,
  polynomialCell,
  twiceIntegrated,
  uniformEdges,
} from "../src/index.js";
import { dot, expectCalculus, expectFigure, expectNear, range, valuesAt } from "./support.js";

const uneven = cellwiseBasis(Float64Array.of(-1, -0.5, 1, 1.25, 2), legendreCell(4));
const pulses = (size) => cellwiseBasis(uniformEdges([0, 1], size), legendreCell(1));

describe("Legendre series", () => {
  it("have the known values and derivatives", () => {
    const values = new Float64Array(4);
    legendreValues(0.75, 0, values);
    expectNear(values, [1, 0.5, -0.125, -0.4375]);
    legendreValues(0.75, 2, values);
    expectNear(values, [0, 0, 12, 30]);
  });

  it("integrate from the left edge", () => {
    expectNear(integrateSeries(Float64Array.of(1, 3), 2), [0, 1, 1]);
  });
});

describe("cellwiseBasis", () => {
  it("has integrals that carry on across uneven cells", () => expectCalculus(uneven));
  it("has derivatives that agree with its values", () => {
    expectCalculus(cellwiseBasis(Float64Array.of(1, 4), legendreCell(7)), 4);
  });
});

describe("patchField", () => {
  it("reproduces a polynomial in two variables, with its derivatives", () => {
    const axes = [
      { edges: Float64Array.of(0, 1, 3), terms: 4 },
      { edges: Float64Array.of(-1, 2), terms: 3 },
    ];
    const [xs, ys] = axes.map((axis) => [...axisNodes(axis)]);
    const values = Float64Array.from(xs.flatMap((x) => ys.map((y) => x ** 3 * y * y + y)));
    const field = patchField([interpolatePatch(axes, values)]);
    expect(field.evaluate([2, 1.5])).toBeCloseTo(19.5, 12);
    expect(field.evaluate([2, 1.5], [2, 1])).toBeCloseTo(36, 11);
  });

  it("takes the limit asked for where patches meet", () => {
    const step = (left) => ({
      axes: [{ edges: Float64Array.of(left, left + 1), terms: 1 }],
      coefficients: Float64Array.of(left),
    });
    const field = patchField([step(0), step(1)]);
    const limits = [field.evaluate([1], [], "left"), field.evaluate([1]), field.evaluate([2])];
    expect(limits).toEqual([0, 1, 1]);
  });
});

describe("operationalMatrices", () => {
  const matrices = operationalMatrices(uneven);
  const transposedTimes = ({ rows, data }, c) =>
    range(rows, (j) =>
      dot(
        c,
        range(rows, (i) => data[i * rows + j]),
      ),
    );

  it("integrate and multiply exactly while the result stays in the span", () => {
    const line = matrices.expand((x) => x + 1);
    const twice = transposedTimes(matrices.integration(2), line);
    expectNear(
      twice,
      matrices.expand((x) => (x + 1) ** 3 / 6),
      1e-13,
    );
    const product = transposedTimes(matrices.product(matrices.expand((x) => x * x)), line);
    expectNear(
      product,
      matrices.expand((x) => x * x * (x + 1)),
      1e-13,
    );
  });

  it("refuse bad input", () => {
    expect(() => matrices.integration(-1)).toThrow("not -1");
    expect(() => matrices.product([1])).toThrow("16 functions");
    expect(() => matrices.expand(Math.sqrt)).toThrow("NaN");
    expect(() => operationalMatrices(pulses(5000))).toThrow("dense");
  });
});

describe("twiceIntegrated", () => {
  it("adds 1 and x, and the ends as nodes", () => {
    const basis = twiceIntegrated(pulses(2));
    expectNear(basis.nodes, [0, 0.25, 0.75, 1]);
    expectNear(valuesAt(basis, 1), [0.375, 0.125, 1, 1]);
    expectCalculus(twiceIntegrated(uneven), 2);
  });

  it("refuses a basis with a node at an end", () => {
    const basis = polynomialCell([Float64Array.of(1)], Float64Array.of(0));
    expect(() => twiceIntegrated(basis)).toThrow("already has a node");
  });

  /** The pinned nanobeam of Jena, Chakraverty and Malikan (2021), by collocation of W⁽⁶⁾. */
  function bucklingError(basis) {
    const [beta, mu, foundation] = [0.2, 0.025, 50];
    const size = basis.size + 6;
    const row = (x, k) => {
      const powers = range(6, (p) =>
        p < k ? 0 : x ** (p - k) / range(p - k).reduce((f, i) => f * (i + 1), 1),
      );
      return [...valuesAt(basis, x, k - 6), ...powers];
    };
    const combine = (x, factors) =>
      factors
        .map((factor, half) => row(x, 2 * half).map((value) => factor * value))
        .reduce((sum, part) => sum.map((value, i) => value + part[i]));
    const nodes = [...basis.nodes];
    const conditions = [0, 1].flatMap((x) => [0, 2, 4].flatMap((k) => row(x, k)));
    const a = nodes.flatMap((x) => combine(x, [-foundation, mu ** 2 * foundation, -1, beta ** 2]));
    const b = nodes.flatMap((x) => combine(x, [0, 1, -(mu ** 2)]));
    const matrix = (entries) => createMatrix(size, size, Float64Array.from(entries));
    const operator = lu(matrix([...a, ...conditions])).solveMatrix(
      matrix([...b, ...conditions.map(() => 0)]),
    );
    return Math.abs(1 / Math.max(...eigenvalues(operator).real) - 18.747632402523);
  }

  it.each([
    [8, 2.58e-2, 3.46e-4],
    [16, 6.28e-3, 2.12e-5],
    [32, 1.56e-3, 1.31e-6],
  ])("raises collocation on %i constants from order 2 to order 4", (size, plain, higher) => {
    expectFigure(bucklingError(pulses(size)), plain);
    expectFigure(bucklingError(twiceIntegrated(pulses(size))), higher);
  });
});
