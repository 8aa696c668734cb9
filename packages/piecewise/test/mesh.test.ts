import { describe, expect, it } from "vitest";
import {
  canHalve,
  checkedEdges,
  DyadicMesh,
  dyadicSize,
  findCell,
  hidesFeature,
  requireDyadicSize,
  requireOrder,
  requireWholeSize,
  uniformEdges,
} from "../src/index.js";

describe("edges", () => {
  it("end exactly where the interval does", () => {
    expect(uniformEdges([0.1, 0.7], 7).at(-1)).toBe(0.7);
  });

  it("belong to the cell on the side asked for, and outside points to the nearest", () => {
    const points = [-1, 0, 1, 1.5, 4, 9];
    expect(points.map((x) => findCell([0, 1, 2, 4], x))).toEqual([0, 0, 1, 1, 2, 2]);
    expect(points.map((x) => findCell([0, 1, 2, 4], x, "left"))).toEqual([0, 0, 0, 1, 2, 2]);
  });

  it("are refused unless they ascend", () => {
    expect(() => checkedEdges([0, 1, 1])).toThrow("edge 2 is 1");
    expect(() => checkedEdges([0])).toThrow("at least two");
  });
});

describe("DyadicMesh", () => {
  const graded = new DyadicMesh([0, 1, 3]).refine(({ left, level }) => left === 0 && level < 3);

  it("refines again and again where asked, and keeps its roots", () => {
    expect([...graded.edges]).toEqual([0, 0.125, 0.25, 0.5, 1, 3]);
    expect(graded.refine(() => false)).toBe(graded);
  });

  it("coarsens siblings only, one level at a time", () => {
    expect([...graded.coarsen(() => true).edges]).toEqual([0, 0.25, 0.5, 1, 3]);
    expect(graded.bisect().coarsen(() => true).cells).toEqual(graded.cells);
  });

  it("stops refining before edges run together", () => {
    const { cells } = new DyadicMesh([0, 1]).refine(({ right }) => right === 1);
    expect(canHalve(cells.at(-1))).toBe(false);
    expect(cells.every(({ left, right }) => left < right)).toBe(true);
  });

  it("resolves a narrow feature with a few cells for each level", () => {
    const features = [{ at: 0.3, width: 1e-6 }];
    const { cells, edges } = new DyadicMesh([0, 1]).refine((cell) => hidesFeature(cell, features));
    const { left, right } = cells[findCell(edges, 0.3)];
    expect(right - left).toBeLessThanOrEqual(4e-6);
    expect(cells.length).toBeLessThan(60);
  });
});

describe("sizes", () => {
  it("round up to a unit times a power of two", () => {
    expect([0, 3, 4, 12, 13].map((size) => dyadicSize(size, 3))).toEqual([3, 3, 6, 12, 24]);
  });

  it("are refused with the nearest that exist", () => {
    expect(() => requireDyadicSize("haar", 12)).toThrow("Try 8 or 16");
    expect(() => requireWholeSize("spline", 2.5)).toThrow("not 2.5");
    expect(() => requireOrder("spline", 5, 2, 4)).toThrow("from 2 to 4");
  });
});
