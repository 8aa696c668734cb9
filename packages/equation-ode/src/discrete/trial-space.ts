import { type Basis, InputError } from "@dyadic/core";
import { addMatrixProduct, type BlockShape, largestMagnitude } from "@dyadic/linalg";
import { type OdeSystem, sum } from "../system.js";
import { type CellTable, ReferenceCell } from "./reference-cell.js";

/**
 * The unknowns on a mesh. On each cell an unknown's highest derivative is expanded in the cell's
 * basis and integrated exactly, and its lower derivatives at the left edge are the constants.
 *
 * A state holds, cell after cell, the coefficients of every unknown and then the constants of
 * every unknown. The scalars come last.
 */
export class TrialSpace implements BlockShape {
  readonly edges: Float64Array;
  readonly cell: ReferenceCell;
  readonly orders: readonly number[];
  readonly blocks: number;
  readonly width: number;
  readonly links: number;
  readonly parameters: number;
  readonly size: number;
  /** Where each unknown's constants begin in a block. */
  readonly constants: readonly number[];
  /** What each place of the jet holds. */
  readonly jet: readonly { readonly unknown: number; readonly derivative: number }[];

  private readonly auxiliaries: number;
  private surveyed?: Float64Array;

  constructor(
    edges: Float64Array,
    cell: Basis,
    system: Pick<OdeSystem, "orders" | "scalars" | "auxiliaries">,
  ) {
    const { orders } = system;
    this.auxiliaries = system.auxiliaries ?? 0;
    this.edges = edges;
    this.cell = ReferenceCell.of(cell);
    this.orders = orders;
    this.blocks = edges.length - 1;
    this.links = sum(orders);
    this.width = orders.length * cell.size + this.links;
    this.parameters = system.scalars.length;
    this.size = this.blocks * this.width + this.parameters;
    requireMemory(this);
    const constants: number[] = [];
    const jet: { unknown: number; derivative: number }[] = [];
    for (let unknown = 0; unknown < orders.length; unknown++) {
      constants.push(orders.length * cell.size + jet.length - unknown);
      for (let derivative = 0; derivative <= orders[unknown]; derivative++) {
        jet.push({ unknown, derivative });
      }
    }
    this.constants = constants;
    this.jet = jet;
  }

  /** The expansion coefficients in a state; the constants follow from them and the conditions. */
  get coefficients(): number {
    return this.blocks * (this.width - this.links);
  }

  scalars(state: Float64Array): number[] {
    const scalars: number[] = [];
    for (let i = this.size - this.parameters; i < this.size; i++) scalars.push(state[i]);
    return scalars;
  }

  /** Writes one derivative at the table's points, on the cells from `first` up to `end`. */
  values(
    state: Float64Array,
    table: CellTable,
    unknown: number,
    derivative: number,
    output: Float64Array,
    offset = 0,
    first = 0,
    end = this.blocks,
  ): void {
    const { edges, width } = this;
    const { size } = this.cell;
    const { points } = table;
    const times = this.orders[unknown] - derivative;
    const integrals = table.integrals(times);
    let at = offset;
    for (let cell = first; cell < end; cell++) {
      const h = edges[cell + 1] - edges[cell];
      const stretch = power(h, times);
      const coefficients = cell * width + unknown * size;
      const constants = cell * width + this.constants[unknown] + derivative;
      const top = times > 0 ? state[constants + times - 1] : 0;
      for (let q = 0; q < points.length; q++) output[at + q] = top;
      for (let j = times - 1; j > 0; j--) {
        const constant = state[constants + j - 1];
        const step = h / j;
        for (let q = 0; q < points.length; q++)
          output[at + q] = constant + output[at + q] * step * points[q];
      }
      addMatrixProduct(output, at, points.length, stretch, integrals, state, coefficients, size);
      at += points.length;
    }
  }

  /** Writes `x`, the jet and the scalars at the table's points, as a batch of inputs. */
  sample(
    state: Float64Array,
    table: CellTable,
    inputs: Float64Array,
    first = 0,
    end = this.blocks,
  ): void {
    const count = (end - first) * table.points.length;
    this.coordinates(table, inputs, first, end);
    let at = count;
    for (const { unknown, derivative } of this.jet) {
      this.values(state, table, unknown, derivative, inputs, at, first, end);
      at += count;
    }
    for (let i = this.size - this.parameters; i < this.size; i++, at += count) {
      inputs.fill(state[i], at, at + count);
    }
  }

  coordinates({ points }: CellTable, output: Float64Array, first = 0, end = this.blocks): void {
    const { edges } = this;
    for (let cell = first, at = 0; cell < end; cell++) {
      const h = edges[cell + 1] - edges[cell];
      for (let q = 0; q < points.length; q++) output[at++] = edges[cell] + h * points[q];
    }
  }

  /**
   * Adds the gradient of one derivative at each point `q` of a cell, times `factors[from + q]`, to
   * the row of a block that starts at `offset + q * stride`.
   */
  addGradients(
    cell: number,
    table: CellTable,
    unknown: number,
    derivative: number,
    factors: ArrayLike<number>,
    from: number,
    rows: Float64Array,
    offset: number,
    stride: number,
  ): void {
    const { size } = this.cell;
    const { points } = table;
    const times = this.orders[unknown] - derivative;
    const integrals = table.integrals(times);
    const h = this.edges[cell + 1] - this.edges[cell];
    const stretch = power(h, times);
    for (let q = 0; q < points.length; q++) {
      let factor = factors[from + q];
      if (factor === 0) continue;
      const row = offset + q * stride;
      const coefficients = row + unknown * size;
      const weight = factor * stretch;
      for (let i = 0; i < size; i++) rows[coefficients + i] += weight * integrals[q * size + i];
      const constants = row + this.constants[unknown] + derivative;
      for (let j = 0; j < times; j++) {
        rows[constants + j] += factor;
        factor *= (h * points[q]) / (j + 1);
      }
    }
  }

  /** The largest magnitude of each unknown, and then of each scalar; 0 for an auxiliary. */
  magnitudes(state: Float64Array): number[] {
    const { survey } = this.cell;
    this.surveyed ??= new Float64Array(this.blocks * survey.points.length);
    const { surveyed } = this;
    const magnitudes: number[] = [];
    for (let unknown = 0; unknown < this.orders.length; unknown++) {
      this.values(state, survey, unknown, 0, surveyed);
      magnitudes.push(largestMagnitude(surveyed));
    }
    for (let i = this.size - this.parameters; i < this.size; i++) {
      magnitudes.push(i < this.size - this.auxiliaries ? Math.abs(state[i]) : 0);
    }
    return magnitudes;
  }

  /**
   * A typical size for each entry of a state, given those of the unknowns and scalars, for
   * functions that change over a cell, or over `shortest` where that is more.
   */
  entrySizes(magnitudes: readonly number[], shortest = 0): Float64Array {
    const { orders, edges, width } = this;
    const { size } = this.cell;
    const sizes = new Float64Array(this.size);
    for (let cell = 0; cell < this.blocks; cell++) {
      // With a length above the cell's, pivoting finds a slope from the next slope, and not from
      // a difference of two values.
      const length = Math.max(shortest, 4 * (edges[cell + 1] - edges[cell]));
      for (let unknown = 0; unknown < orders.length; unknown++) {
        let typical = magnitudes[unknown];
        for (let j = 0; j < orders[unknown]; j++, typical /= length) {
          sizes[cell * width + this.constants[unknown] + j] = typical;
        }
        for (let i = 0; i < size; i++) sizes[cell * width + unknown * size + i] = typical;
      }
    }
    for (let p = 0; p < this.parameters; p++) {
      sizes[this.blocks * width + p] = magnitudes[orders.length + p];
    }
    return sizes;
  }
}

export const MEMORY_LIMIT = 2 ** 31;

export function bytesFor({ blocks, width, links, parameters }: BlockShape): number {
  return 8 * blocks * width * (2 * width + 4 * (links + parameters));
}

/** Refuses a mesh whose matrix and factors would not fit, before either is allocated. */
function requireMemory(shape: BlockShape): void {
  const { blocks, width } = shape;
  const bytes = bytesFor(shape);
  if (bytes <= MEMORY_LIMIT) return;
  const message =
    `${blocks} cells of ${width} coefficients would need ${(bytes / 2 ** 30).toFixed(0)} GB of memory, and the ` +
    "limit is 2 GB. Use fewer unknowns, scalars or breakpoints.";
  throw new InputError("limit", message);
}

function power(base: number, exponent: number): number {
  let result = 1;
  for (let i = 0; i < exponent; i++) result *= base;
  for (let i = 0; i > exponent; i--) result /= base;
  return result;
}
