import { InputError } from "@dyadic/core";
import { createMatrix, type Matrix, type Qr, qr } from "@dyadic/linalg";
import type { Cell } from "../cells/cell.js";
import { synthesise } from "../filtering.js";
import type { Layout } from "./layout.js";

const mostUnknowns = 1600;

/**
 * Restores the coefficients that were cut from the ends of the bands. They are the ones for which
 * synthesis leaks nothing outside the signal, or outside any approximation on the way: a
 * least-squares problem whose size does not depend on the signal's length.
 */
export class EdgeSystem {
  /** The reciprocal of the system's least singular value. */
  readonly condition: number;
  private readonly factors: Qr | undefined;
  /** A negative index counts from the end of the band. */
  private readonly dropped: readonly { readonly band: number; readonly index: number }[];

  constructor(
    private readonly cell: Cell,
    private readonly layout: Layout,
  ) {
    this.dropped = layout.cuts.flatMap(({ length, start, count }, band) => {
      const after = length - start - count;
      return Array.from({ length: start + after }, (_, i) => ({ band, index: i - after }));
    });
    const unknowns = this.dropped.length;
    if (unknowns > mostUnknowns) {
      throw new InputError(
        "limit",
        `The length-preserving mode would have ${unknowns} edge coefficients to restore, and the ` +
          `limit is ${mostUnknowns}. Use a shorter wavelet or fewer levels.`,
      );
    }
    this.factors = unknowns === 0 ? undefined : qr(this.assemble());
    this.condition = this.factors ? Math.max(1, inverseNorm(this.factors.r())) : 1;
  }

  /** Fills in the ends of whole bands, which must come in as zeros. */
  restore(bands: readonly Float64Array[]): void {
    const solution = this.factors?.solve(this.leakage(bands)) ?? [];
    for (const [unknown, { band, index }] of this.dropped.entries()) {
      bands[band][index < 0 ? bands[band].length + index : index] = -solution[unknown];
    }
  }

  private assemble(): Matrix {
    const width = 2 * this.cell.taps;
    const bands = this.layout.cuts.map(({ length }) => new Float64Array(Math.min(length, width)));
    const matrix = createMatrix(this.leakage(bands).length, this.dropped.length);
    for (const [column, { band, index }] of this.dropped.entries()) {
      bands[band][index < 0 ? bands[band].length + index : index] = 1;
      for (const [row, value] of this.leakage(bands).entries()) {
        matrix.data[row * matrix.columns + column] = value;
      }
      bands[band].fill(0);
    }
    return matrix;
  }

  /** The samples that fall outside at each level. Only the ends of the bands reach them. */
  private leakage(bands: readonly Float64Array[]): number[] {
    const { cell } = this;
    const { taps } = cell;
    const leaked: number[] = [];
    let low = ends(bands[0], taps);
    for (const [index, stage] of this.layout.stages.toReversed().entries()) {
      const whole = new Float64Array(2 * low.length + taps - 2);
      synthesise(cell, low, ends(bands[index + 1], taps), "zero", taps - 1, whole);
      const before = taps - 1 - stage.offset;
      const end = before + stage.inputLength - 2 * (stage.bandLength - low.length);
      leaked.push(...whole.subarray(0, before), ...whole.subarray(end));
      low = ends(whole.subarray(before, end), taps);
    }
    return leaked;
  }
}

/** A band without its middle, where it has more than `width` entries at each end. */
function ends(band: Float64Array, width: number): Float64Array {
  if (band.length <= 2 * width) {
    return band;
  }
  const joined = band.slice(0, 2 * width);
  joined.set(band.subarray(-width), width);
  return joined;
}

/** ‖R⁻¹‖₂ of an upper triangular matrix, by power iteration on (RᵀR)⁻¹. */
function inverseNorm({ data, columns: size }: Matrix): number {
  const vector = Float64Array.from({ length: size }, (_, i) => Math.cos(i * i));
  let estimate = 0;
  for (let pass = 0; pass < 200; pass++) {
    for (let i = 0; i < size; i++) {
      const value = vector[i] / data[i * size + i];
      vector[i] = value;
      for (let j = i + 1; j < size; j++) {
        vector[j] -= data[i * size + j] * value;
      }
    }
    for (let i = size - 1; i >= 0; i--) {
      let sum = vector[i];
      for (let j = i + 1; j < size; j++) {
        sum -= data[i * size + j] * vector[j];
      }
      vector[i] = sum / data[i * size + i];
    }
    const growth = Math.hypot(...vector);
    if (!Number.isFinite(growth)) {
      return Number.POSITIVE_INFINITY;
    }
    vector.set(vector.map((value) => value / growth));
    const settled = Math.abs(growth - estimate) < 1e-7 * growth;
    estimate = growth;
    if (settled) {
      break;
    }
  }
  return Math.sqrt(estimate);
}
