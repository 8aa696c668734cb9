import { fromRows, lu, symmetricEigensystem, toRows } from "@dyadic/linalg";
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
import { bSplines, operationalMatrices, spline, twoScaleRows } from "../src/index.js";

const interval = [0, 1];
const create = (cells, order, derivative = 0) =>
  spline.create({ interval, size: cells + order - 1, order, derivative });
const gram = (basis) => toRows(operationalMatrices(basis).gram());
const apply = ({ first, weights }, values) => dot(weights, values.slice(first));

function condition(rows) {
  const { values } = symmetricEigensystem(fromRows(rows));
  return Math.max(...values) / Math.min(...values);
}

/** Cardinal quadratic B-splines cut off at 0 and 1. */
function cutOff(cells) {
  const wide = bSplines(
    range(cells + 5, (i) => (i - 2) / cells),
    3,
  );
  const evaluate = (x, derivative, out) => out.set(valuesAt(wide, x, derivative).subarray(2, -2));
  return { ...bSplines(grid(cells), 3), evaluate };
}

describe("bSplines", () => {
  it("are the boundary splines of Radunović (2007)", () => {
    const [x, y] = [0.4, 0.3];
    const cubic = bSplines(range(9), 4);
    const quadratic = valuesAt(bSplines(range(9), 3), x).subarray(0, 2);
    expectNear(quadratic, [(1 - x) ** 2, 2 * x - 1.5 * x * x]);
    const first = [
      (1 - x) ** 3,
      3 * x - 4.5 * x * x + 1.75 * x ** 3,
      1.5 * x * x - (11 * x ** 3) / 12,
    ];
    expectNear(valuesAt(cubic, x).subarray(0, 3), first);
    const second = [0, (1 - y) ** 3 / 4, 7 / 12 + y / 4 - 1.25 * y * y + (7 * y ** 3) / 12];
    expectNear(valuesAt(cubic, 1 + y).subarray(0, 3), second);
  });

  it.each([1, 2, 3, 4, 7])("of order %i have exact derivatives and integrals", (order) => {
    expectCalculus(bSplines([-1, 0, 0.25, 1, 1.5, 3], order), order - 1);
    expectCalculus(bSplines([1, 3], order), order - 1);
  });

  it("have the quadratic Gram matrices, with triple end knots or cut off", () => {
    const triple = [
      [24, 14, 2, 0, 0, 0],
      [14, 40, 25, 1, 0, 0],
      [2, 25, 66, 26, 1, 0],
    ];
    const cut = [
      [6, 13, 1, 0, 0, 0],
      [13, 60, 26, 1, 0, 0],
      [1, 26, 66, 26, 1, 0],
    ];
    for (const [basis, half] of [
      [bSplines(grid(4), 3), triple],
      [cutOff(4), cut],
    ]) {
      const entries = [...half.flat(), ...half.flat().reverse()];
      expectNear(
        gram(basis).flat(),
        entries.map((x) => x / 480),
      );
    }
    for (const cells of [4, 16, 64, 256]) {
      expect(condition(gram(bSplines(grid(cells), 3)))).toBeLessThan(10.6);
      expect(condition(gram(cutOff(cells)))).toBeLessThan(49);
    }
  });
});

describe("twoScaleRows", () => {
  const cases = [1, 2, 3, 4].flatMap((order) => [
    [order, 2 * order - 1],
    [order, 16],
  ]);

  it.each(cases)(
    "of order %i on %i cells refine the splines, with orthogonal wavelets",
    (order, cells) => {
      const { splines, wavelets } = twoScaleRows(order, cells);
      const [coarse, fine] = [cells, 2 * cells].map((count) => bSplines(grid(count), order));
      for (const x of grid(37)) {
        expectNear(
          splines.map((row) => apply(row, valuesAt(fine, x))),
          valuesAt(coarse, x),
        );
      }
      const products = gram(fine);
      const defects = wavelets.flatMap((wavelet) => {
        const moments = products.map((row) => apply(wavelet, row));
        return splines.map((row) => apply(row, moments));
      });
      expect(largest(defects)).toBeLessThan(1e-15);
    },
  );

  it("refuses a level with no room for its wavelets", () => {
    expect(() => twoScaleRows(4, 4)).toThrow("7 or more");
  });
});

describe("spline", () => {
  it("has the linear Gram matrix of Lakestani, Razzaghi and Dehghan (2005)", () => {
    const starts = [0, 5, 9, 17];
    const entry = (i, j) => {
      const level = starts.findLastIndex((start) => start <= i);
      if (j < starts[level] || j >= starts[level + 1]) return 0;
      const atEnd = [i, j].some((k) => k === starts[level] || k === starts[level + 1] - 1);
      const hats = [atEnd ? 1 / 12 : 1 / 6, 1 / 24];
      const wavelets = atEnd ? [2 / 27, 1 / 96, -1 / 864] : [1 / 16, 5 / 432, -1 / 864];
      return ((level === 0 ? hats : wavelets)[Math.abs(i - j)] ?? 0) / Math.max(1, level);
    };
    expectNear(gram(create(16, 2)).flat(), range(17, (i) => range(17, (j) => entry(i, j))).flat());
  });

  it.each([2, 4, 6, 8])(
    "has condition number 3 with unit linear wavelets to level %i",
    (level) => {
      const rows = gram(create(2 ** (level + 1), 2));
      const scaled = rows.map((row, i) =>
        row.map((x, j) => x / Math.sqrt(rows[i][i] * rows[j][j])),
      );
      expect(condition(scaled)).toBeCloseTo(3, 2);
    },
    30_000,
  );

  it.each([
    [2, 32],
    [3, 32],
    [4, 32],
    [4, 28],
    [3, 13],
  ])("of order %i on %i cells has transforms that invert, and a dual", (order, cells) => {
    const basis = create(cells, order);
    const coefficients = range(basis.size, Math.sin);
    const fine = basis.toBSplines(coefficients);
    expectNear(basis.fromBSplines(fine), coefficients, 1e-13);
    const values = (of, c) => grid(20).map((x) => dot(c, valuesAt(of, x)));
    expectNear(values(basis, coefficients), values(basis.bSplines, fine));
    const products = (x) => {
      const duals = [...valuesAt(basis.dual, x)];
      return [...valuesAt(basis, x)].flatMap((value) => duals.map((dual) => value * dual));
    };
    expectNear(integrals(products, basis.edges, order), identityEntries(basis.size), 1e-12);
    expectCalculus(basis, order - 1);
  });

  it.each([2, 3, 4])("interpolates at its nodes with order %i", (order) => {
    const [coarse, fine] = [16, 32].map((cells) => {
      const basis = create(cells, order);
      const matrix = fromRows([...basis.nodes].map((x) => valuesAt(basis, x)));
      const coefficients = lu(matrix).solve(basis.nodes.map(Math.exp));
      return largest(grid(256).map((x) => dot(coefficients, valuesAt(basis, x)) - Math.exp(x)));
    });
    expect(Math.log2(coarse / fine)).toBeCloseTo(spline.accuracy(order), 0);
  });

  it("gives a derivative the lower splines on the same knots", () => {
    expectNear(create(4, 4, 2).nodes, grid(4));
    expectNear(create(4, 3, 2).nodes, [1 / 8, 3 / 8, 5 / 8, 7 / 8]);
    expectNear(create(2, 4, 1).nodes, [0, 0.25, 0.75, 1]);
    expect(spline.create({ interval, size: 20, derivative: 6 })).toMatchObject({
      size: 17,
      degree: 0,
    });
    expect(() => create(4, 2, 2)).toThrow("Use order 3 or more");
    expect(() => create(4, 5)).toThrow("from 2 to 4");
  });

  /** Solves 0.01 u'' + u' = 0 with u(0) = 0 and u(1) = 1, by collocation. */
  function layer(basis, nodes) {
    const equation = (x) => {
      const slopes = valuesAt(basis, x, 1);
      return valuesAt(basis, x, 2).map((value, i) => 0.01 * value + slopes[i]);
    };
    const rows = [valuesAt(basis, 0), ...[...nodes].map(equation), valuesAt(basis, 1)];
    return lu(fromRows(rows)).solve(rows.map((_, i) => Number(i === basis.size - 1)));
  }

  it.each([
    [4, 72],
    [3, 65],
  ])("of order %i holds a boundary layer in %i wavelets", (order, count) => {
    const basis = create(256, order);
    const { nodes } = create(256, order, 2);
    const coefficients = layer(basis, nodes);
    const fine = layer(basis.bSplines, nodes);
    expect(basis.coarsestCells).toBe(8);
    expectNear(basis.toBSplines(coefficients), fine, 1e-11);
    const kept = coefficients.map((value) => (Math.abs(value) < 1e-6 ? 0 : value));
    expect(kept.filter((value) => value !== 0).length).toBe(count);
    const change = basis.toBSplines(kept).map((value, i) => value - fine[i]);
    expect(largest(grid(1024).map((x) => dot(change, valuesAt(basis.bSplines, x))))).toBeLessThan(
      1e-6,
    );
  });
});
