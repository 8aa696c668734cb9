import type { Pencil } from "@dyadic/core";
import { axisNodes } from "@dyadic/piecewise";
import { gaussLegendre } from "@dyadic/quadrature";
import { Batch, type Slope } from "../batch.js";
import {
  type Coefficients,
  type EndFault,
  type Jets,
  justInside,
  type Series,
  type Space,
} from "../space.js";
import { blockShape, condense, type LineShape, Skeleton } from "./condensation.js";
import type { LineCell } from "./line-cell.js";
import { Upwinding } from "./upwind.js";

/** Terms at the same places in each of some consecutive cells. */
interface Site {
  readonly batch: Batch;
  readonly firstCell: number;
  readonly tables: readonly Float64Array[];
  /** The rows of the tables that are used. */
  readonly firstPoint: number;
  readonly points: number;
}

/**
 * Collocation at the Gauss nodes of Legendre cells (de Boor and Swartz 1973, "Collocation at
 * Gaussian points"). Continuity and the boundary conditions are algebraic equations at the edges.
 */
export class LineSpace implements Space {
  readonly size: number;
  readonly approximate = false;
  readonly cost: number;
  private readonly cell: LineCell;
  private readonly shape: LineShape;
  private readonly skeleton: Skeleton;
  private readonly duration: number;
  private readonly length: number;
  /** By derivative, the reciprocal of that power of each cell's width. */
  private readonly stretch: readonly Float64Array[];
  private readonly interior: Site;
  private readonly joins: Site;
  private readonly ends: readonly Site[];
  /** For each odd unknown, the continuous quantity whose jump is an unknown. */
  private readonly loose: readonly number[];
  /** The values at the nodes of a unit impulse at each end of a unit cell. */
  private readonly impulse: Float64Array;
  private upwinding: Upwinding | undefined;

  constructor(cell: LineCell, edges: Float64Array, duration: number) {
    const { form, nodes, orders, odd, offsets, atNodes, atEnds } = cell;
    const cells = edges.length - 1;
    const [width, own] = [offsets[orders.length], nodes * orders.length];
    const links = width - own + odd.length;
    const edgeRows = [0];
    for (let edge = 0; edge < (form.ends ? cells + 1 : cells); edge++) {
      const isOuter = form.ends !== undefined && edge % cells === 0;
      edgeRows.push(edgeRows[edge] + (isOuter ? (width - own) / 2 + odd.length : links));
    }
    this.cell = cell;
    this.shape = { cells, width, own, jumps: odd.length, edgeRows };
    this.skeleton = new Skeleton(this.shape);
    this.size = cells * own + this.skeleton.size;
    this.cost = 5000 + this.size * (100 + 8 * width);
    this.duration = duration;
    this.length = edges[cells] - edges[0];
    this.stretch = [0, ...atNodes].map((_, order) =>
      edges.subarray(1).map((right, i) => (right - edges[i]) ** -order),
    );
    this.loose = odd.map((j) => orders.slice(0, j + 1).reduce((a, b) => a + b) - 1);
    const { weights } = gaussLegendre(nodes);
    this.impulse = cell.extrapolation.map((value, at) => value / weights[at % nodes]);

    const inner = Float64Array.from({ length: 2 * cells }, (_, point) =>
      justInside(edges[(point + 1) >> 1], edges[(point >> 1) + 1 - (point % 2)]),
    );
    const interior = new Batch(form.equations, [axisNodes({ edges, terms: nodes })]);
    const joins = new Batch(form.continuity, [inner]);
    this.interior = {
      batch: interior,
      firstCell: 0,
      tables: atNodes,
      firstPoint: 0,
      points: nodes,
    };
    this.joins = { batch: joins, firstCell: 0, tables: atEnds, firstPoint: 0, points: 2 };
    this.ends = (form.ends ?? []).map((terms, end) => ({
      batch: new Batch(terms, [Float64Array.of(edges[end * cells])]),
      firstCell: end * (cells - 1),
      tables: atEnds,
      firstPoint: end,
      points: 1,
    }));
  }

  residual(time: number, jets: Jets, output: Float64Array): void {
    const { cells, own, width, jumps, edgeRows } = this.shape;
    const { nodes, orders } = this.cell;
    const values = this.load(this.interior, jets).values(time);
    for (let i = 0, from = 0; i < orders.length; i++) {
      for (let cell = 0; cell < cells; cell++) {
        for (let q = 0; q < nodes; q++) output[cell * own + i * nodes + q] = values[from++];
      }
    }
    if (jumps > 0) {
      this.eachImpulse(jets.length, (order, cell, row, column, factor) => {
        const edge = (cell + Math.floor(column / jumps)) % (edgeRows.length - 1);
        output[cell * own + row] +=
          factor * jets[order][cells * width + edge * jumps + (column % jumps)];
      });
    }

    const joined = this.load(this.joins, jets).values(time);
    const quantities = this.joins.batch.terms.map.outputs;
    for (let edge = this.ends.length > 0 ? 1 : 0; edge < cells; edge++) {
      const first = cells * own + edgeRows[edge];
      const before = edge === 0 ? 2 * cells - 1 : 2 * edge - 1;
      for (let r = 0; r < quantities; r++) {
        output[first + r] = joined[2 * cells * r + 2 * edge] - joined[2 * cells * r + before];
      }
      for (let k = 0; k < jumps; k++) {
        output[first + this.loose[k]] -= jets[0][cells * width + edge * jumps + k];
      }
    }
    this.ends.forEach((_, end) => {
      const first = cells * own + edgeRows[end * cells];
      const conditions = this.loadEnd(end, jets).values(time);
      output.set(conditions, first);
      for (let k = this.inflows(end); k < jumps; k++) {
        const row = first + (width - own) / 2 + k;
        output[row] = jets[0][cells * width + end * cells * jumps + k];
      }
    });
  }

  linearize(time: number, jets: Jets, scales: readonly number[]): Pencil {
    const { shape, cell } = this;
    const { cells, own, width, jumps } = shape;
    const { rows, columns, links } = blockShape(shape);
    const blocks = jets.map(() => new Float64Array(cells * rows * columns));
    const at = (index: number, row: number, column: number): number =>
      (index * rows + row) * columns + column;
    const slopes = this.load(this.interior, jets).slopes(time);
    const joins = this.load(this.joins, jets).slopes(time);
    const isOuter = (index: number, end: number): boolean =>
      this.ends.length > 0 && index === end * (cells - 1);

    for (const slope of slopes) {
      for (let point = 0; point < cells * cell.nodes; point++) {
        const row = slope.output * cell.nodes + (point % cell.nodes);
        this.addRow(blocks, this.interior, slope, point, row, 1);
      }
    }
    for (let point = 0; point < 2 * cells; point++) {
      const [index, end] = [point >> 1, point % 2];
      if (isOuter(index, end)) continue;
      for (const slope of joins) {
        this.addRow(
          blocks,
          this.joins,
          slope,
          point,
          own + end * links + slope.output,
          1 - 2 * end,
        );
      }
      for (let k = 0; k < jumps && end === 0; k++) {
        blocks[0][at(index, own + this.loose[k], width + k)] = -1;
      }
    }
    if (jumps > 0) {
      this.upwinding = this.upwind(slopes, joins);
      this.eachImpulse(jets.length, (order, index, row, column, factor) => {
        blocks[order][at(index, row, width + column)] += factor;
      });
    }
    this.ends.forEach((site, end) => {
      const corner = at(site.firstCell, own + end * links, width + end * jumps);
      for (const slope of this.loadEnd(end, jets).slopes(time)) {
        this.addRow(blocks, site, slope, 0, own + end * links + slope.output, 1);
        this.beyond(end, slope).forEach((factor, k) => {
          blocks[slope.derivative[1]][corner + slope.output * columns + k] +=
            factor * slope.values[0];
        });
      }
      for (let k = this.inflows(end); k < jumps; k++) {
        blocks[0][corner + ((width - own) / 2 + k) * columns + k] = 1;
      }
    });

    const columnScales = new Float64Array(columns);
    scales.forEach((scale, j) => {
      columnScales.fill(scale, cell.offsets[j], cell.offsets[j + 1]);
    });
    for (let c = 0; c < 2 * jumps; c++) {
      const j = cell.odd[c % jumps];
      columnScales[width + c] = scales[j] / this.length ** cell.smoothness[j];
    }
    return (real, imaginary) =>
      condense(shape, this.skeleton, blocks, columnScales, [real, imaginary]);
  }

  coefficients(time: number, jets: Jets): Coefficients {
    const batch = this.load(this.interior, jets);
    const sides = this.ends.map((site, end) => ({
      axis: 0,
      end,
      slopes: this.load(site, jets).slopes(time),
    }));
    return { points: batch.points, slopes: batch.slopes(time), sides };
  }

  spread(values: readonly number[], output: Float64Array): void {
    const { cells, width } = this.shape;
    const { offsets } = this.cell;
    output.fill(0, cells * width);
    for (let first = 0; first < cells * width; first += width) {
      for (let j = 0; j < values.length; j++) {
        for (let n = offsets[j]; n < offsets[j + 1]; n++) output[first + n] = values[j];
      }
    }
  }

  toSeries(state: Float64Array): Series {
    const { cells, width } = this.shape;
    return this.cell.terms.map((terms, j) => {
      const series = new Float64Array(cells * terms);
      for (let cell = 0, at = 0, from = this.cell.offsets[j]; cell < cells; cell++, from += width) {
        for (let n = 0; n < terms; n++) series[at++] = state[from + n];
      }
      return series;
    });
  }

  fromSeries(series: Series): Float64Array {
    const { cells, width } = this.shape;
    const state = new Float64Array(this.size);
    this.cell.terms.forEach((terms, j) => {
      for (let cell = 0, at = 0, to = this.cell.offsets[j]; cell < cells; cell++, to += width) {
        for (let n = 0; n < terms; n++) state[to + n] = series[j][at++];
      }
    });
    return state;
  }

  endFault(state: Float64Array, allowed: readonly number[]): EndFault | undefined {
    const { upwinding, cell } = this;
    const { cells, width, jumps } = this.shape;
    if (upwinding === undefined || upwinding.fault !== undefined) return upwinding?.fault;
    // Where nothing flows in, a condition has no hold on the solution, and may be left unmet.
    const end = upwinding.directions.findIndex((directions, side) =>
      directions.some((direction, k) => {
        if (!upwinding.idle[side][k]) return false;
        const multiplier = state[cells * width + side * cells * jumps + k];
        return cell.odd.some(
          (j, i) => cell.orders[j] === 1 && Math.abs(multiplier * direction[i]) > allowed[j],
        );
      }),
    );
    return end < 0 ? undefined : { end, kind: "surplus" };
  }

  private inflows(end: number): number {
    const { width, own } = this.shape;
    return this.ends[end].batch.terms.map.outputs - (width - own) / 2;
  }

  private load({ batch, firstCell, tables, firstPoint, points }: Site, jets: Jets): Batch {
    const { terms, offsets, longest } = this.cell;
    const { width } = this.shape;
    const { count } = batch;
    for (let k = 0; k < batch.jets.length; k++) {
      const { unknown, derivative } = batch.terms.jets[k];
      const order = derivative[0];
      const state = jets[derivative[1]];
      const table = tables[order];
      const target = batch.jets[k];
      const length = terms[unknown];
      for (let cell = firstCell, at = 0; at < count; cell++, at += points) {
        const first = cell * width + offsets[unknown];
        const stretch = this.stretch[order][cell];
        // Two points at a time share the loads of the coefficients.
        for (let q = 0; q < points; q += 2) {
          const next = Math.min(q + 1, points - 1);
          const row = (firstPoint + q) * longest;
          const nextRow = (firstPoint + next) * longest;
          let sum = 0;
          let nextSum = 0;
          for (let n = length - 1; n >= order; n--) {
            const coefficient = state[first + n];
            sum += table[row + n] * coefficient;
            nextSum += table[nextRow + n] * coefficient;
          }
          target[at + q] = sum * stretch;
          target[at + next] = nextSum * stretch;
        }
      }
    }
    return batch;
  }

  /** What each multiplier of an end adds to a jet, as the conditions see it. */
  private beyond(
    end: number,
    { unknown, derivative }: Pick<Slope, "unknown" | "derivative">,
  ): number[] {
    const { odd, smoothness } = this.cell;
    const k = odd.indexOf(unknown);
    if (k < 0 || derivative[0] !== smoothness[unknown]) return [];
    return this.upwinding?.directions[end].map((direction) => direction[k]) ?? [];
  }

  private loadEnd(end: number, jets: Jets): Batch {
    const { cells, width, jumps } = this.shape;
    const batch = this.load(this.ends[end], jets);
    batch.terms.jets.forEach((jet, slot) => {
      this.beyond(end, jet).forEach((factor, k) => {
        batch.jets[slot][0] += factor * jets[jet.derivative[1]][cells * (width + end * jumps) + k];
      });
    });
    return batch;
  }

  /** Adds the slope at one point of a site to a row of that cell's block. */
  private addRow(
    blocks: readonly Float64Array[],
    site: Site,
    { unknown, derivative, values }: Slope,
    point: number,
    row: number,
    sign: number,
  ): void {
    const { terms, offsets, longest } = this.cell;
    const { rows, columns } = blockShape(this.shape);
    const cell = site.firstCell + Math.floor(point / site.points);
    const block = blocks[derivative[1]];
    const table = site.tables[derivative[0]];
    const factor = sign * values[point] * this.stretch[derivative[0]][cell];
    const from = (site.firstPoint + (point % site.points)) * longest;
    const to = (cell * rows + row) * columns + offsets[unknown];
    for (let n = 0; n < terms[unknown]; n++) block[to + n] += factor * table[from + n];
  }

  private upwind(slopes: readonly Slope[], joins: readonly Slope[]): Upwinding {
    const { nodes, extrapolation, orders, odd, form, smoothness } = this.cell;
    const atEnd = ({ values }: Slope, point: number): number => {
      let sum = 0;
      for (let q = 0; q < nodes; q++) {
        sum += extrapolation[(point % 2) * nodes + q] * values[(point >> 1) * nodes + q];
      }
      return sum;
    };
    const gains = odd.map((j, k) => {
      const own = joins.find(
        ({ output, unknown, derivative }) =>
          output === this.loose[k] && unknown === j && derivative[0] === smoothness[j],
      );
      return Float64Array.from(
        { length: 2 * this.shape.cells },
        (_, p) => 1 / (own?.values[p] || 1),
      );
    });
    const inflows = this.ends.map((_, end) => this.inflows(end));
    const { length, duration } = this;
    const setting = { orders, odd, ends: form.ends, inflows, length, duration };
    return new Upwinding(setting, slopes, atEnd, gains);
  }

  /** Visits the factor with which each jump at a cell's edges enters each of its own rows. */
  private eachImpulse(
    timeOrders: number,
    visit: (order: number, cell: number, row: number, column: number, factor: number) => void,
  ): void {
    const { nodes, orders } = this.cell;
    const { jumps } = this.shape;
    for (let order = 0; order < timeOrders; order++) {
      const factors = this.upwinding?.factors[order] ?? [];
      for (let at = 0; at < factors.length; at++) {
        if (factors[at] === 0) continue;
        const point = Math.floor(at / (jumps * orders.length));
        const [cell, end] = [point >> 1, point % 2];
        const first = (Math.floor(at / jumps) % orders.length) * nodes;
        const factor = factors[at] * this.stretch[1][cell];
        for (let q = 0; q < nodes; q++) {
          visit(
            order,
            cell,
            first + q,
            end * jumps + (at % jumps),
            factor * this.impulse[end * nodes + q],
          );
        }
      }
    }
  }
}
