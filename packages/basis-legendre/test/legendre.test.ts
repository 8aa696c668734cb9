import { describe, expect, it } from "vitest";
import {
  dot,
  expectCalculus,
  expectNear,
  grid,
  identityEntries,
  integrals,
  largest,
  range,
  valuesAt,
} from "../../piecewise/test/support.js";
import {
  decompose,
  legendre,
  operationalMatrices,
  reconstruct,
  twoScaleMatrix,
} from "../src/index.js";

const create = (size, order, interval = [0, 1]) => legendre.create({ interval, size, order });

describe("twoScaleMatrix", () => {
  it("holds Alpert's filters for order 2", () => {
    const root = Math.sqrt(3);
    const rows = [
      [2, 0, 2, 0],
      [-root, 1, root, 1],
      [0, -2, 0, 2],
      [1, root, -1, root],
    ];
    expectNear(
      twoScaleMatrix(2),
      rows.flat().map((x) => x / Math.sqrt(8)),
    );
  });

  it.each([1, 5, 12, 32, 64])("gives an orthogonal transform for order %i", (order) => {
    const cells = Float64Array.from(range(8 * order, Math.sin));
    const coefficients = decompose(cells, order);
    expect(dot(coefficients, coefficients) / dot(cells, cells)).toBeCloseTo(1, 13);
    expectNear(reconstruct(coefficients, order), cells, 1e-13);
  });
});

describe("legendre", () => {
  it("is orthonormal", () => {
    expectNear(operationalMatrices(create(24, 3)).gram().data, identityEntries(24));
  });

  it("gives wavelet i exactly order + i vanishing moments", () => {
    const basis = create(8, 4);
    for (const power of range(8)) {
      const moments = integrals((x) => valuesAt(basis, x).map((y) => y * x ** power), basis.edges);
      expect(largest(moments.slice(Math.max(4, power + 1)))).toBeLessThan(1e-14);
      expect(Math.abs(moments[power])).toBeGreaterThan(1e-6);
    }
  });

  it("has exact repeated integrals", () => expectCalculus(create(20, 5, [-2, 3])));

  it("has the tridiagonal integration matrix on one cell", () => {
    const [a, b] = [1 / Math.sqrt(12), 1 / Math.sqrt(60)];
    expectNear(operationalMatrices(create(3, 3)).integration().data, [
      0.5,
      a,
      0,
      -a,
      0,
      b,
      0,
      -b,
      0,
    ]);
  });

  it.each([2, 3, 5])("converges at its order, %i", (order) => {
    const [coarse, fine] = [8, 16].map((cells) => {
      const basis = create(cells * order, order);
      const coefficients = operationalMatrices(basis).expand(Math.exp);
      return largest(grid(64).map((x) => dot(coefficients, valuesAt(basis, x)) - Math.exp(x)));
    });
    expect(Math.log2(coarse / fine)).toBeCloseTo(legendre.accuracy(order), 0);
  });

  it("chooses an order that fits the size, and refuses one that does not", () => {
    expect([5, 24, 64].map((size) => create(size).cell.size)).toEqual([5, 12, 16]);
    expect(() => create(10, 3)).toThrow("6 or 12");
  });
});
