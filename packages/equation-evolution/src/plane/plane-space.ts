import type { Pencil } from "@dyadic/core";
import { applyKronecker, createMatrix, type Matrix } from "@dyadic/linalg";
import { Batch } from "../batch.js";
import type { PlaneForm, PlaneSide, Terms } from "../problem.js";
import {
  blocksOf,
  type Coefficients,
  type Jets,
  joined,
  type Series,
  type Space,
  spreadInBlocks,
} from "../space.js";
import type { ElementAxis, Stations } from "./element-axis.js";
import { type SideSlopes, separableInverter } from "./separable.js";

/** Terms on the tensor product of two sets of stations. */
interface Region {
  readonly batch: Batch;
  readonly stations: readonly Stations[];
  /** 0 where the stations of the first axis are far fewer than those of the second, or else 1. */
  readonly narrow: number;
}

interface SideRegions {
  readonly side: PlaneSide;
  readonly natural?: Region;
  /** From below and from above. */
  readonly fixed?: readonly Region[];
  /** The rows that the outputs of `fixed` replace. */
  readonly rows: readonly number[];
}

function regionOf(terms: Terms, stations: readonly Stations[]): Region {
  return {
    batch: new Batch(
      terms,
      stations.map(({ points }) => points),
    ),
    stations,
    narrow: 3 * stations[0].points.length < stations[1].points.length ? 0 : 1,
  };
}

/**
 * Galerkin's method on continuous tensor-product elements. The equations are tested as they stand
 * in each cell, and the jumps of their fluxes on the faces, which amounts to the weak form.
 */
export class PlaneSpace implements Space {
  readonly size: number;
  readonly approximate = true;
  readonly cost: number;
  readonly spread = spreadInBlocks;
  private readonly axes: readonly ElementAxis[];
  private readonly count: number;
  /** The interior comes first. */
  private readonly tested: readonly Region[];
  private readonly sides: readonly SideRegions[];

  constructor(form: PlaneForm, axes: readonly ElementAxis[]) {
    const [x, y] = axes;
    const across = (axis: number, own: Stations, other = axes[1 - axis].interior): Stations[] =>
      [other, other].with(axis, own);
    this.axes = axes;
    this.count = form.equations.map.outputs;
    this.size = this.count * x.size * y.size;
    this.cost = 100_000 + this.size * (200 + x.size + y.size);
    this.sides = form.sides.map((side) => {
      const { axis, end, natural, fixed } = side;
      const rows = (fixed?.unknowns ?? []).flatMap((j) =>
        Array.from({ length: axes[1 - axis].size }, (_, k) => {
          const edge = end * (axes[axis].size - 1);
          return (j * x.size + (axis === 0 ? edge : k)) * y.size + (axis === 0 ? k : edge);
        }),
      );
      return {
        side,
        rows,
        natural: natural && regionOf(natural, across(axis, axes[axis].ends[end])),
        fixed:
          fixed &&
          axes[1 - axis].nodes.map((nodes) =>
            regionOf(fixed, across(axis, axes[axis].ends[end], nodes)),
          ),
      };
    });
    this.tested = [
      regionOf(form.equations, [x.interior, y.interior]),
      ...form.fluxes.map((flux, axis) => regionOf(flux, across(axis, axes[axis].faces))),
      ...this.sides.flatMap(({ natural }) => natural ?? []),
    ];
  }

  residual(time: number, jets: Jets, output: Float64Array): void {
    const { count } = this;
    const targets = blocksOf(output.fill(0), count);
    for (const region of this.tested) {
      const [x, y] = region.stations.map(({ test }) => test);
      blocksOf(this.load(region, jets).values(time), count).forEach((values, i) => {
        // The faces of an axis are few, so that axis is expanded last.
        const grid = createMatrix(x.columns, y.columns, values);
        const { data: whole } =
          region.narrow === 0 ? x.times(y.alongRows(grid)) : y.alongRows(x.times(grid));
        const target = targets[i];
        for (let k = 0; k < whole.length; k++) target[k] += whole[k];
      });
    }
    for (const { side, fixed, rows } of this.sides) {
      if (fixed === undefined) continue;
      const [below, above] = fixed.map((region) => this.load(region, jets).values(time));
      const { shares } = this.axes[1 - side.axis];
      for (let k = 0; k < rows.length; k++) {
        output[rows[k]] = above[k] + shares[k % shares.length] * (below[k] - above[k]);
      }
    }
  }

  coefficients(time: number, jets: Jets): Coefficients<SideSlopes> {
    const batch = this.load(this.tested[0], jets);
    const sides = this.sides.map(({ side: { axis, end, fixed }, natural }) => ({
      axis,
      end,
      fixed: fixed?.unknowns ?? [],
      slopes: natural === undefined ? [] : this.load(natural, jets).slopes(time),
    }));
    return { points: batch.points, slopes: batch.slopes(time), sides };
  }

  linearize(time: number, jets: Jets): Pencil {
    const { slopes, sides } = this.coefficients(time, jets);
    const fixedRows = Int32Array.from(this.sides.flatMap(({ rows }) => rows));
    return separableInverter(this.axes, this.count, slopes, sides, fixedRows);
  }

  toSeries(state: Float64Array): Series {
    const [x, y] = this.axes.map(({ toSeries }) => toSeries);
    return Array.from(
      { length: this.count },
      (_, j) => x.times(y.alongRows(this.valuesOf(state, j))).data,
    );
  }

  fromSeries(series: Series): Float64Array {
    const factors = this.axes.map(({ fromSeries }) => fromSeries);
    return joined(series.map((own) => applyKronecker(factors, own)));
  }

  private valuesOf(state: Float64Array, unknown: number): Matrix {
    return createMatrix(this.axes[0].size, this.axes[1].size, blocksOf(state, this.count)[unknown]);
  }

  private load({ batch, stations, narrow }: Region, jets: Jets): Batch {
    const halves = new Map<string, Matrix>();
    batch.terms.jets.forEach(({ unknown, derivative }, k) => {
      const [x, y] = stations.map(({ trial }, axis) => trial[derivative[axis]]);
      const values = this.valuesOf(jets[derivative[2]], unknown);
      if (narrow === 0) {
        batch.jets[k].set(y.alongRows(x.times(values)).data);
        return;
      }
      const key = `${unknown} ${derivative[1]} ${derivative[2]}`;
      const half = halves.get(key) ?? y.alongRows(values);
      halves.set(key, half);
      x.times(half, batch.jets[k]);
    });
    return batch;
  }
}
