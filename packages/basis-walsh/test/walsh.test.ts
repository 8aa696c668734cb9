import { fromRows, multiply, transpose } from "@dyadic/linalg";
import { describe, expect, it } from "vitest";
import {
  expectCalculus,
  expectNear,
  identityEntries,
  range,
  valuesAt,
} from "../../piecewise/test/support.js";
import { operationalMatrices, walsh, walshHybrid, walshTransform } from "../src/index.js";

const interval = [0, 1];
/** The product of the Rademacher functions over the bits of k. */
const paley = (k, x) =>
  range(8).reduce(
    (sign, j) => ((k >> j) & 1 ? sign * Math.sign(Math.sin(2 ** (j + 1) * Math.PI * x)) : sign),
    1,
  );
const signs = (size) => range(size, (k) => range(size, (i) => paley(k, (i + 0.5) / size)));
const integration = (size) => operationalMatrices(walsh.create({ interval, size })).integration();

describe("walshTransform", () => {
  it.each([1, 2, 4, 64])("is the matrix of Paley's order for %i values", (size) => {
    const columns = range(size, (i) => [...walshTransform(range(size, (j) => Number(i === j)))]);
    expect(columns).toEqual(signs(size));
  });

  it("refuses a length that is no power of two", () => {
    expect(() => walshTransform([1, 2, 3])).toThrow("power of two");
  });
});

describe("walsh", () => {
  const basis = walsh.create({ interval, size: 16 });

  it("is orthonormal, with exact integrals and transforms that invert", () => {
    expectNear(operationalMatrices(basis).gram().data, identityEntries(16));
    expectCalculus(basis);
    const coefficients = Float64Array.from(range(16, Math.cos));
    expectNear(basis.fromCells(basis.toCells(coefficients)), coefficients);
  });

  it("gives an edge to the cell on its right, and the end to the last", () => {
    expectNear(valuesAt(basis, 0.5), signs(16)[8]);
    expectNear(valuesAt(basis, 1), signs(16)[15]);
  });

  it("has the integration matrix of Nagy (2020)", () => {
    const rows = [
      [4, -2, -1, 0],
      [2, 0, 0, -1],
      [1, 0, 0, 0],
      [0, 1, 0, 0],
    ];
    expectNear(
      integration(4).data,
      rows.flat().map((x) => x / 8),
    );
  });

  it.each([2, 4, 8, 16])("integrates as block pulses do, for size %i", (size) => {
    const pulses = fromRows(
      range(size, (i) => range(size, (j) => (Math.sign(j - i) + 1) / 2 / size)),
    );
    const w = fromRows(signs(size));
    const { data } = multiply(multiply(w, pulses), transpose(w));
    expectNear(
      integration(size).data,
      data.map((x) => x / size),
    );
  });

  it("multiplies by the exclusive or of indices", () => {
    const c = range(16, Math.sin);
    const expected = range(256, (k) => c[(k >> 4) ^ (k & 15)]);
    expectNear(operationalMatrices(basis).product(c).data, expected);
  });
});

describe("walshHybrid", () => {
  it("has the Gram and integration matrices of Ordokhani (2009)", () => {
    const matrices = operationalMatrices(walshHybrid.create({ interval, size: 12, order: 4 }));
    expectNear(
      matrices.gram().data,
      identityEntries(12).map((x) => x / 3),
    );
    const block = integration(4).data;
    const entry = (i, j) => {
      if (i >> 2 === j >> 2) return block[4 * (i % 4) + (j % 4)];
      return Number(j > i && i % 4 === 0 && j % 4 === 0);
    };
    expectNear(
      matrices.integration().data,
      range(144, (k) => entry(Math.floor(k / 12), k % 12) / 3),
    );
  });

  it("takes any size where no order is given", () => {
    expectNear(valuesAt(walshHybrid.create({ interval, size: 6 }), 0.6), [0, 0, 1, -1, 0, 0]);
    expect(walshHybrid.roundSize(9, 4)).toBe(12);
  });

  it("refuses blocks that do not fit", () => {
    expect(() => walshHybrid.create({ interval, size: 6, order: 3 })).toThrow("power of two");
    expect(() => walshHybrid.create({ interval, size: 6, order: 4 })).toThrow("Try 8");
  });
});
