import { applyAlongAxis, applyKronecker } from "@dyadic/linalg";
import { Batch } from "../batch.js";
import type { PlaneForm, PlaneSide, Terms } from "../problem.js";
import {
  blocksOf,
  type Inverter,
  type Jets,
  joined,
  type Series,
  type Space,
  spreadInBlocks,
} from "../space.js";
import type { ElementAxis, Stations } from "./element-axis.js";
import { separableInverter } from "./separable.js";

/** Terms on the tensor product of two sets of stations. */
interface Region {
  readonly batch: Batch;
  readonly stations: readonly Stations[];
}

interface SideRegions {
  readonly side: PlaneSide;
  readonly natural?: Region;
  readonly fixed?: Region;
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
    const across = (axis: number, own: Stations, other: "interior" | "nodes"): Stations[] =>
      axes.map((element) => element[other]).with(axis, own);
    this.axes = axes;
    this.count = form.equations.map.outputs;
    this.size = this.count * x.size * y.size;
    this.cost = 100_000 + this.size * (150 + 2 * (x.size + y.size));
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
        natural: natural && regionOf(natural, across(axis, axes[axis].ends[end], "interior")),
        fixed: fixed && regionOf(fixed, across(axis, axes[axis].ends[end], "nodes")),
      };
    });
    this.tested = [
      regionOf(form.equations, [x.interior, y.interior]),
      ...form.fluxes.map((flux, axis) =>
        regionOf(flux, across(axis, axes[axis].faces, "interior")),
      ),
      ...this.sides.flatMap(({ natural }) => natural ?? []),
    ];
  }

  residual(time: number, jets: Jets, output: Float64Array): void {
    const { count } = this;
    const targets = blocksOf(output.fill(0), count);
    for (const region of this.tested) {
      const [x, y] = region.stations.map(({ test }) => test);
      blocksOf(this.load(region, jets).values(time), count).forEach((values, i) => {
        // The longer side is contracted first.
        const [first, second] = x.columns > y.columns ? [0, 1] : [1, 0];
        const shape = [x.columns, y.columns];
        const half = applyAlongAxis([x, y][first], values, shape, first);
        const whole = applyAlongAxis(
          [x, y][second],
          half,
          shape.with(first, [x, y][first].rows),
          second,
        );
        const target = targets[i];
        for (let k = 0; k < whole.length; k++) target[k] += whole[k];
      });
    }
    for (const { fixed, rows } of this.sides) {
      if (fixed === undefined) continue;
      const values = this.load(fixed, jets).values(time);
      for (let k = 0; k < rows.length; k++) output[rows[k]] = values[k];
    }
  }

  linearize(time: number, jets: Jets): Inverter {
    const sides = this.sides.map(({ side, natural }) => ({
      ...side,
      fixed: side.fixed?.unknowns ?? [],
      natural: natural === undefined ? [] : this.load(natural, jets).slopes(time),
    }));
    const slopes = this.load(this.tested[0], jets).slopes(time);
    const fixedRows = Int32Array.from(this.sides.flatMap(({ rows }) => rows));
    return separableInverter(this.axes, this.count, slopes, sides, fixedRows);
  }

  toSeries(state: Float64Array): Series {
    const factors = this.axes.map(({ toSeries }) => toSeries);
    return blocksOf(state, this.count).map((values) => applyKronecker(factors, values));
  }

  fromSeries(series: Series): Float64Array {
    const factors = this.axes.map(({ fromSeries }) => fromSeries);
    return joined(series.map((own) => applyKronecker(factors, own)));
  }

  private load({ batch, stations }: Region, jets: Jets): Batch {
    const shape = this.axes.map(({ size }) => size);
    const first = stations[0].points.length > stations[1].points.length ? 1 : 0;
    const halves = new Map<string, Float64Array>();
    batch.terms.jets.forEach(({ unknown, derivative }, k) => {
      const key = `${unknown} ${derivative[first]} ${derivative[2]}`;
      const [before, after] = [first, 1 - first].map(
        (axis) => stations[axis].trial[derivative[axis]],
      );
      const values = blocksOf(jets[derivative[2]], this.count)[unknown];
      const half = halves.get(key) ?? applyAlongAxis(before, values, shape, first);
      halves.set(key, half);
      applyAlongAxis(after, half, shape.with(first, before.rows), 1 - first, batch.jets[k]);
    });
    return batch;
  }
}
