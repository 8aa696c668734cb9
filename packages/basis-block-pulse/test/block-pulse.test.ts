import { describe, expect, it } from "vitest";
import {
  dot,
  expectCalculus,
  expectFigure,
  expectNear,
  grid,
  largest,
  range,
} from "../../piecewise/test/support.js";
import { abelIntegrals, blockPulse, blockPulsesOn, operationalMatrices } from "../src/index.js";

const create = (size) => blockPulse.create({ interval: [0, 1], size });

describe("blockPulse", () => {
  it("has a triangular integration matrix and a diagonal product matrix", () => {
    const matrices = operationalMatrices(create(3));
    expectNear(
      matrices.integration().data,
      [1, 2, 2, 0, 1, 2, 0, 0, 1].map((x) => x / 6),
    );
    expectNear(matrices.product([2, 3, 5]).data, [2, 0, 0, 0, 3, 0, 0, 0, 5]);
  });

  it("works on a graded mesh", () => expectCalculus(blockPulsesOn(grid(7).map((x) => x * x))));

  it("refuses a bad size or mesh", () => {
    expect(() => create(0)).toThrow("whole number");
    expect(() => blockPulsesOn([0, 2, 1])).toThrow("ascending");
  });
});

describe("abelIntegrals", () => {
  it.each([
    [16, 2.13e-2],
    [32, 8.04e-3],
    [64, 2.97e-3],
    [128, 1.08e-3],
  ])("integrates the %i cell means of t^4 with order 1.5", (size, figure) => {
    const basis = create(size);
    const means = operationalMatrices(basis).expand((t) => t ** 4);
    const error = (x) => dot(means, abelIntegrals(basis.edges, 0.5, x)) - (256 / 315) * x ** 4.5;
    expectFigure(largest(basis.edges.map(error)), figure);
  });

  it("keeps its digits on a narrow cell far away, and is zero ahead of x", () => {
    const integrals = abelIntegrals([0, 1e-20, 4, 5], 0.5, 4);
    expectNear(
      range(3, (j) => integrals[j] * (j === 0 ? 1e20 : 1)),
      [0.5, 4, 0],
    );
  });

  it("refuses a kernel that cannot be integrated", () => {
    expect(() => abelIntegrals([0, 1], 1, 1)).toThrow("below 1");
  });
});
