import type { BatchFunction, Feature } from "@dyadic/core";
import { applyAlongAxis, largestMagnitude, type Matrix } from "@dyadic/linalg";
import { axisNodes, canHalve, type DyadicMesh, hidesFeature } from "@dyadic/piecewise";
import type { Series, Space } from "../space.js";
import { type AxisBasis, cellBasis } from "./basis.js";
import { type Grid, sampleData } from "./grid.js";
import { type TwoScale, twoScale } from "./two-scale.js";

/** What all the grids of one march share. */
export interface CellLayout {
  /** For each unknown, the terms in a cell, and how many derivatives are continuous. */
  readonly unknowns: readonly { readonly terms: number; readonly smoothness: number }[];
  readonly axes: readonly {
    readonly features: readonly Feature[];
    readonly narrowest: number;
    readonly widest: number;
    readonly mostCells: number;
  }[];
  /** How many times its details overstate the error of a cell. */
  readonly leniency: number;
  /** The series without the cells whose details do not count. */
  mask?(series: Float64Array, bases: readonly AxisBasis[]): Float64Array;
  discretize(meshes: readonly DyadicMesh[]): Space;
}

/** A series seen along one axis: `outer` lines of `length` entries, `inner` apart. */
interface Lines {
  readonly data: Float64Array;
  readonly outer: number;
  readonly length: number;
  readonly inner: number;
}

function linesOf(data: Float64Array, shape: readonly number[], axis: number): Lines {
  const outer = axis === 0 ? 1 : shape[0];
  return { data, outer, length: shape[axis], inner: data.length / (outer * shape[axis]) };
}

/** The largest sum of two rows of `matrix`, or of two entries, in magnitude, over all lines. */
function tail({ data, outer, length, inner }: Lines, first: number, matrix?: Matrix): number {
  let most = 0;
  for (let o = 0; o < outer; o++) {
    for (let i = 0, at = (o * length + first) * inner; i < inner; i++, at++) {
      if (matrix === undefined) {
        most = Math.max(most, Math.abs(data[at]) + Math.abs(data[at + inner]));
        continue;
      }
      const { columns, data: entries } = matrix;
      let [lower, upper] = [0, 0];
      for (let k = 0, row = entries.length - 2 * columns; k < columns; k++) {
        lower += entries[row + k] * data[at + k * inner];
        upper += entries[row + columns + k] * data[at + k * inner];
      }
      most = Math.max(most, Math.abs(lower) + Math.abs(upper));
    }
  }
  return most;
}

/** Between meshes whose cells differ by at most one level. */
function carry(lines: Lines, from: DyadicMesh, to: DyadicMesh, maps: TwoScale): Float64Array {
  const { data, outer, length, inner } = lines;
  const terms = maps.split.columns;
  const newLength = to.cells.length * terms;
  const result = new Float64Array(outer * newLength * inner);
  for (let [source, target] = [0, 0]; source < from.cells.length; ) {
    const change = to.cells[target].level - from.cells[source].level;
    const matrix = change > 0 ? maps.split : maps.merge;
    for (let o = 0; o < outer; o++) {
      const read = (o * length + source * terms) * inner;
      const write = (o * newLength + target * terms) * inner;
      if (change === 0) {
        result.set(data.subarray(read, read + terms * inner), write);
        continue;
      }
      for (let r = 0, entry = 0; r < matrix.rows; r++) {
        for (let c = 0; c < matrix.columns; c++, entry++) {
          const factor = matrix.data[entry];
          for (let i = 0; i < inner; i++) {
            result[write + r * inner + i] += factor * data[read + c * inner + i];
          }
        }
      }
    }
    source += change < 0 ? 2 : 1;
    target += change > 0 ? 2 : 1;
  }
  return result;
}

/** Legendre cells on a dyadic mesh in each variable. The two highest terms are a cell's detail. */
export class CellGrid implements Grid {
  readonly bases: readonly (readonly AxisBasis[])[];
  private readonly layout: CellLayout;
  private readonly meshes: readonly DyadicMesh[];
  private readonly earlier: readonly DyadicMesh[];
  private readonly maps: readonly TwoScale[];

  constructor(layout: CellLayout, meshes: readonly DyadicMesh[], earlier = meshes) {
    this.layout = layout;
    this.meshes = meshes;
    this.earlier = earlier;
    this.maps = layout.unknowns.map(({ terms, smoothness }) => twoScale(terms, smoothness));
    this.bases = layout.unknowns.map(({ terms }) =>
      meshes.map(({ edges }) => cellBasis({ edges, terms })),
    );
  }

  fit(unknown: number, data: BatchFunction): Float64Array {
    const { fit } = this.maps[unknown];
    const points = this.meshes.map(({ edges }) => axisNodes({ edges, terms: fit.columns }));
    const shape = this.meshes.flatMap(({ cells }) => [cells.length, fit.columns]);
    let series = sampleData(data, points);
    for (let axis = 1; axis < shape.length; axis += 2) {
      series = applyAlongAxis(fit, series, shape, axis);
      shape[axis] = fit.rows;
    }
    return series;
  }

  magnitude(series: Float64Array): number {
    return largestMagnitude(series);
  }

  detail(series: Series, scales: readonly number[]): number {
    return Math.max(
      ...this.meshes.map((_, axis) => largestMagnitude(this.details(series, scales, axis))),
    );
  }

  adapted(series: Series, scales: readonly number[], split: number, merge: number): Grid {
    const meshes = this.meshes.map((mesh, axis) => {
      const { features, widest, mostCells } = this.layout.axes[axis];
      const details = this.details(series, scales, axis);
      const marked = this.mark(details, split, axis);
      const lines = this.lines(series, axis);
      const widthAfter = (i: number): number => {
        const cell = mesh.cells[i];
        return cell === undefined ? Infinity : (cell.right - cell.left) / (marked[i] ? 2 : 1);
      };
      const coarser = mesh.coarsen((parent, first) => {
        const width = parent.right - parent.left;
        if (marked[first] || marked[first + 1] || width > widest) return false;
        if (!(Math.max(details[first], details[first + 1]) < merge)) return false;
        if (width > 2.5 * Math.min(widthAfter(first - 1), widthAfter(first + 2))) return false;
        const isSmooth = (own: Lines, j: number): boolean => {
          const matrix = this.maps[j % this.maps.length].merge;
          return tail(own, first * matrix.rows, matrix) < merge * scales[j] * this.layout.leniency;
        };
        return lines.every(isSmooth) && !hidesFeature(parent, features);
      });
      const splitting = new Set(mesh.cells.filter((_, i) => marked[i]));
      const finer = coarser.refine((cell) => splitting.has(cell));
      return finer.cells.length > mostCells ? coarser : finer;
    });
    const isSame = meshes.every((mesh, axis) => mesh === this.meshes[axis]);
    return isSame ? this : new CellGrid(this.layout, meshes, this.meshes);
  }

  receive(series: Series): Series {
    return series.map((own, j) => {
      const { terms } = this.layout.unknowns[j];
      const shape = this.earlier.map(({ cells }) => cells.length * terms);
      return this.meshes.reduce((data, mesh, axis) => {
        if (mesh === this.earlier[axis]) return data;
        const carried = carry(linesOf(data, shape, axis), this.earlier[axis], mesh, this.maps[j]);
        shape[axis] = mesh.cells.length * terms;
        return carried;
      }, own);
    });
  }

  discretize(): Space {
    return this.layout.discretize(this.meshes);
  }

  private lines(series: Series, axis: number): Lines[] {
    return series.map((data, j) => {
      const bases = this.bases[j % this.bases.length];
      const shape = bases.map(({ size }) => size);
      return linesOf(this.layout.mask?.(data, bases) ?? data, shape, axis);
    });
  }

  private details(series: Series, scales: readonly number[], axis: number): Float64Array {
    const details = new Float64Array(this.meshes[axis].cells.length);
    this.lines(series, axis).forEach((lines, j) => {
      const terms = lines.length / details.length;
      for (let cell = 0; cell < details.length; cell++) {
        details[cell] = Math.max(
          details[cell],
          tail(lines, (cell + 1) * terms - 2) / (scales[j] * this.layout.leniency),
        );
      }
    });
    return details;
  }

  /** The cells to halve, with the wider neighbours that a moving front would reach next. */
  private mark(details: Float64Array, split: number, axis: number): boolean[] {
    const { cells } = this.meshes[axis];
    const { narrowest } = this.layout.axes[axis];
    const widths = cells.map(({ left, right }) => right - left);
    // The error of an unresolved cell spills into others, which may not need refining themselves.
    const bar = Math.max(split, largestMagnitude(details) / 100);
    const marked = cells.map(
      (cell, i) => details[i] > bar && widths[i] >= 2 * narrowest && canHalve(cell),
    );
    for (let i = 1; i < cells.length; i++) {
      marked[i] ||= marked[i - 1] && widths[i] > 1.5 * widths[i - 1];
    }
    for (let i = cells.length - 2; i >= 0; i--) {
      marked[i] ||= marked[i + 1] && widths[i] > 1.5 * widths[i + 1];
    }
    return marked;
  }
}
