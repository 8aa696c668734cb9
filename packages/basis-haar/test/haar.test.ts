import { describe, expect, it } from "vitest";
import { dot, expectCalculus, expectNear, range, valuesAt } from "../../piecewise/test/support.js";
import { haar, operationalMatrices } from "../src/index.js";

const create = (size, interval = [0, 1]) => haar.create({ interval, size });

describe("haar", () => {
  it("has the classical values at the midpoints", () => {
    const basis = create(4);
    const rows = [
      [1, 1, 1, 0],
      [1, 1, -1, 0],
      [1, -1, 0, 1],
      [1, -1, 0, -1],
    ];
    expectNear(basis.nodes, [1 / 8, 3 / 8, 5 / 8, 7 / 8]);
    expectNear(
      [...basis.nodes].flatMap((x) => [...valuesAt(basis, x)]),
      rows.flat(),
    );
  });

  it("has the integration matrix of Chen and Hsiao (1997)", () => {
    const rows = [
      [8, -4, -2, -2],
      [4, 0, -2, 2],
      [1, 1, 0, 0],
      [1, -1, 0, 0],
    ];
    expectNear(
      operationalMatrices(create(4)).integration().data,
      rows.flat().map((x) => x / 16),
    );
  });

  it("has exact repeated integrals", () => expectCalculus(create(16, [-2, 3])));

  it("transforms to cell values and back", () => {
    const basis = create(32);
    const coefficients = Float64Array.from(range(32, Math.sin));
    const cells = basis.toCells(coefficients);
    expectNear(
      cells,
      basis.nodes.map((x) => dot(coefficients, valuesAt(basis, x))),
    );
    expectNear(basis.fromCells(cells), coefficients);
  });

  it("refuses sizes and orders that it does not have", () => {
    expect(() => create(12)).toThrow("8 or 16");
    expect(() => haar.cell(2)).toThrow("is 1, not 2");
    expect(haar.roundSize(12)).toBe(16);
  });
});
