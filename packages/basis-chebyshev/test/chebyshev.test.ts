import { operationalMatrices as unweighted } from "@dyadic/piecewise";
import { describe, expect, it } from "vitest";
import {
  dot,
  expectCalculus,
  expectFigure,
  expectNear,
  grid,
  identityEntries,
  integrals,
  largest,
  range,
  valuesAt,
} from "../../piecewise/test/support.js";
import { chebyshev, operationalMatrices } from "../src/index.js";

const create = (size, order, interval = [0, 1]) => chebyshev.create({ interval, size, order });

describe("chebyshev", () => {
  it("has the wavelets' values, and Chebyshev's nodes", () => {
    const height = 2 / Math.sqrt(Math.PI);
    const second = [1, 0.2 * Math.SQRT2, -0.92 * Math.SQRT2].map((x) => height * x);
    expectNear(valuesAt(create(6, 3), 0.8), [0, 0, 0, ...second]);
    expectNear(create(2, 2, [-1, 1]).nodes, [-Math.SQRT1_2, Math.SQRT1_2]);
  });

  it.each([
    [20, 5],
    [64, 64],
  ])("is orthonormal under its weight at size %i", (size, order) => {
    expectNear(operationalMatrices(create(size, order)).gram().data, identityEntries(size), 1e-12);
  });

  it("has the unweighted Gram matrix of Adibi and Assari (2010)", () => {
    const entry = (i, j) => {
      const [m, p] = [i % 4, j % 4];
      if (i >> 2 !== j >> 2 || (m + p) % 2 === 1) return 0;
      const factor = ((m ? Math.SQRT2 : 1) * (p ? Math.SQRT2 : 1)) / Math.PI;
      return factor * (1 / (1 - (m + p) ** 2) + 1 / (1 - (m - p) ** 2));
    };
    expectNear(
      unweighted(create(8, 4)).gram().data,
      range(64, (k) => entry(k >> 3, k & 7)),
    );
  });

  it("integrates by truncating Chebyshev series", () => {
    const root = Math.SQRT2;
    const rows = [
      [1 / 2, root / 4, 0],
      [-root / 8, 0, 1 / 8],
      [-root / 6, -1 / 4, 0],
    ];
    expectNear(operationalMatrices(create(3, 3)).integration().data, rows.flat());
    expectCalculus(create(20, 5, [-2, 3]));
  });

  it.each([
    [2, 2, 0.15005, 0.028983],
    [2, 4, 0.064308, 0.0074614],
    [4, 5, 0.035368, 0.0024386],
  ])("expands the square root on %i cells of order %i as published", (cells, order, most, mean) => {
    const basis = create(cells * order, order);
    const coefficients = operationalMatrices(basis).expand(Math.sqrt, 4000);
    const error = (x) => dot(coefficients, valuesAt(basis, x)) - Math.sqrt(x);
    expectFigure(largest(grid(1000).map(error)), most, 5e-5);
    const [square] = integrals((x) => [error(x) ** 2], basis.edges, 200);
    expectFigure(Math.sqrt(square), mean, 5e-5);
  });

  it("chooses an order that fits the size, and refuses one that does not", () => {
    expect([3, 12, 18, 64].map((size) => create(size).cell.size)).toEqual([3, 6, 9, 8]);
    expect(() => create(10, 3)).toThrow("6 or 12");
  });
});
