import type { ShiftedInverse } from "@dyadic/core";
import { BandedMatrix, bandedLu } from "@dyadic/linalg";
import { powersOf } from "../space.js";

/**
 * How the equations on a line are laid out. The state holds each cell's coefficients and then each
 * edge's jumps. The residual holds each cell's own rows and then each edge's rows.
 */
export interface LineShape {
  readonly cells: number;
  /** Coefficients in a cell. */
  readonly width: number;
  /** A cell's own rows. */
  readonly own: number;
  /** Unknowns at an edge. */
  readonly jumps: number;
  /** Where the rows of each edge begin among those of all edges, and where the last ones end. */
  readonly edgeRows: readonly number[];
}

/**
 * A cell's block has its own rows, then `links` rows for each of its edges. Its columns are the
 * cell's coefficients, then the jumps at each edge.
 */
export function blockShape(shape: LineShape): { rows: number; columns: number; links: number } {
  const links = shape.width - shape.own + shape.jumps;
  return { rows: shape.own + 2 * links, columns: shape.width + 2 * shape.jumps, links };
}

/** The blocks after each cell's own rows have been eliminated. */
interface Eliminated {
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
  /** For each cell, the coefficient that each column has come to stand for. */
  readonly order: Int32Array;
}

/** Pivots are sought along the rows, so any cell can be eliminated whatever its edges impose. */
function eliminate(shape: LineShape, blocks: Eliminated, scales: Float64Array): boolean {
  const { cells, width, own } = shape;
  const { rows, columns } = blockShape(shape);
  const { real, imaginary, order } = blocks;
  for (let cell = 0; cell < cells; cell++) {
    const base = cell * rows * columns;
    const names = cell * width;
    const end = base + rows * columns;
    for (let c = 0; c < width; c++) order[names + c] = c;
    for (let k = 0; k < own; k++) {
      const top = base + k * columns;
      let best = k;
      let most = 0;
      for (let c = k; c < width; c++) {
        const size =
          (Math.abs(real[top + c]) + Math.abs(imaginary[top + c])) * scales[order[names + c]];
        if (size > most) {
          best = c;
          most = size;
        }
      }
      if (!(most > 0 && most < Infinity)) return false;
      for (let row = base; row < end && best !== k; row += columns) {
        exchange(real, row + k, row + best);
        exchange(imaginary, row + k, row + best);
      }
      const name = order[names + k];
      order[names + k] = order[names + best];
      order[names + best] = name;
      const unit = Math.abs(real[top + k]) + Math.abs(imaginary[top + k]);
      const a = real[top + k] / unit;
      const b = imaginary[top + k] / unit;
      const inverseRe = a / ((a * a + b * b) * unit);
      const inverseIm = -b / ((a * a + b * b) * unit);
      real[top + k] = inverseRe;
      imaginary[top + k] = inverseIm;
      for (let row = top + columns; row < end; row += columns) {
        const re = real[row + k] * inverseRe - imaginary[row + k] * inverseIm;
        const im = real[row + k] * inverseIm + imaginary[row + k] * inverseRe;
        real[row + k] = re;
        imaginary[row + k] = im;
        if (re === 0 && im === 0) continue;
        for (let c = k + 1; c < columns; c++) {
          real[row + c] -= re * real[top + c] - im * imaginary[top + c];
          imaginary[row + c] -= re * imaginary[top + c] + im * real[top + c];
        }
      }
    }
  }
  return true;
}

function exchange(values: Float64Array, i: number, j: number): void {
  const kept = values[i];
  values[i] = values[j];
  values[j] = kept;
}

/** Where the rows and columns that elimination leaves in each block stand in a banded matrix. */
export class Skeleton {
  readonly size: number;
  readonly band: number;
  /** For each cell and each row of its edges, the banded row; -1 where an end has fewer rows. */
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** The banded row of each row of an edge. */
  readonly rowOf: Int32Array;

  constructor({ cells, width, own, jumps, edgeRows }: LineShape) {
    const edges = edgeRows.length - 1;
    const [free, links] = [width - own, width - own + jumps];
    // A ring is folded flat, so that its two ends are neighbours.
    const folded = (k: number): number => (k % 2 === 0 ? k / 2 : cells - (k + 1) / 2);
    const firstColumn = new Int32Array(edges);
    this.rowOf = new Int32Array(edgeRows[edges]);
    for (let k = 0, row = 0; k < edges; k++) {
      const edge = edges === cells ? folded(k) : k;
      firstColumn[edge] = k * links;
      for (let r = edgeRows[edge]; r < edgeRows[edge + 1]; r++) this.rowOf[r] = row++;
    }
    this.size = edgeRows[edges];
    this.rows = new Int32Array(cells * 2 * links).fill(-1);
    this.columns = new Int32Array(cells * (free + 2 * jumps));
    let band = 0;
    for (let cell = 0, at = 0; cell < cells; cell++) {
      const first = at;
      const sides = [cell, (cell + 1) % edges];
      for (let c = 0; c < free; c++) this.columns[at++] = firstColumn[cell] + jumps + c;
      for (const edge of sides) {
        for (let c = 0; c < jumps; c++) this.columns[at++] = firstColumn[edge] + c;
      }
      sides.forEach((edge, side) => {
        for (let r = edgeRows[edge]; r < edgeRows[edge + 1]; r++) {
          const row = this.rowOf[r];
          this.rows[(2 * cell + side) * links + r - edgeRows[edge]] = row;
          for (let c = first; c < at; c++) band = Math.max(band, Math.abs(row - this.columns[c]));
        }
      });
    }
    this.band = band;
  }
}

/** The equations left on the edges, with real and imaginary parts interleaved and rows scaled. */
function edgeSystem(
  shape: LineShape,
  skeleton: Skeleton,
  { real, imaginary, order }: Eliminated,
  scales: Float64Array,
): { matrix: BandedMatrix; rowScales: Float64Array } {
  const { cells, width, own } = shape;
  const { rows, columns, links } = blockShape(shape);
  const band = 2 * skeleton.band + 1;
  const matrix = new BandedMatrix(2 * skeleton.size, band, band);
  const { data } = matrix;
  const rowScales = new Float64Array(skeleton.size);
  for (let cell = 0; cell < cells; cell++) {
    for (let r = 0; r < 2 * links; r++) {
      const row = skeleton.rows[cell * 2 * links + r];
      if (row < 0) continue;
      for (let c = own, from = (cell * rows + own + r) * columns + own; c < columns; c++, from++) {
        const at = 4 * row * band + band + 2 * skeleton.columns[cell * (columns - own) + c - own];
        data[at] += real[from];
        data[at + 1] -= imaginary[from];
        data[at + 2 * band] += imaginary[from];
        data[at + 2 * band + 1] += real[from];
        const scale = scales[c < width ? order[cell * width + c] : c];
        const size = (Math.abs(real[from]) + Math.abs(imaginary[from])) * scale;
        rowScales[row] = Math.max(rowScales[row], size);
      }
    }
  }
  const stride = 2 * (2 * band + 1);
  for (let row = 0; row < skeleton.size; row++) {
    for (let at = row * stride; at < (row + 1) * stride; at++) data[at] /= rowScales[row];
  }
  return { matrix, rowScales };
}

/**
 * Inverts `blocks[0] + s blocks[1] + s² blocks[2]` by static condensation, at a cost linear in the
 * cells. `scales` are the magnitudes of a block's columns.
 */
export function condense(
  shape: LineShape,
  skeleton: Skeleton,
  blocks: readonly Float64Array[],
  scales: Float64Array,
  shift: readonly [real: number, imaginary: number],
): ShiftedInverse | undefined {
  const { cells, width, own, jumps } = shape;
  const { rows, columns, links } = blockShape(shape);
  const [powersRe, powersIm] = powersOf(...shift);
  const [real, imaginary] = [blocks[0].slice(), new Float64Array(blocks[0].length)];
  for (let k = 1; k < blocks.length; k++) {
    const block = blocks[k];
    const re = powersRe[k];
    const im = powersIm[k];
    for (let i = 0; i < real.length; i++) {
      real[i] += re * block[i];
      imaginary[i] += im * block[i];
    }
  }
  const order = new Int32Array(cells * width);
  if (!eliminate(shape, { real, imaginary, order }, scales)) return undefined;
  const { matrix, rowScales } = edgeSystem(shape, skeleton, { real, imaginary, order }, scales);
  const factors = bandedLu(matrix);
  if (factors.singular) return undefined;

  const edge = new Float64Array(2 * skeleton.size);
  const [localRe, localIm] = [new Float64Array(cells * columns), new Float64Array(cells * columns)];

  const forward = (vectorRe: Float64Array, vectorIm: Float64Array): void => {
    for (let r = 0; r < skeleton.size; r++) {
      edge[2 * skeleton.rowOf[r]] = vectorRe[cells * own + r];
      edge[2 * skeleton.rowOf[r] + 1] = vectorIm[cells * own + r];
    }
    for (let cell = 0; cell < cells; cell++) {
      const local = cell * columns;
      for (let r = 0; r < rows; r++) {
        const row = r < own ? 0 : skeleton.rows[cell * 2 * links + r - own];
        if (row < 0) continue;
        let re = 0;
        let im = 0;
        for (let k = 0, end = Math.min(r, own), at = (cell * rows + r) * columns; k < end; k++) {
          re += real[at + k] * localRe[local + k] - imaginary[at + k] * localIm[local + k];
          im += real[at + k] * localIm[local + k] + imaginary[at + k] * localRe[local + k];
        }
        if (r < own) {
          localRe[local + r] = vectorRe[cell * own + r] - re;
          localIm[local + r] = vectorIm[cell * own + r] - im;
        } else {
          edge[2 * row] -= re;
          edge[2 * row + 1] -= im;
        }
      }
    }
  };

  const backward = (vectorRe: Float64Array, vectorIm: Float64Array): void => {
    for (let cell = 0; cell < cells; cell++) {
      const local = cell * columns;
      for (let c = own; c < columns; c++) {
        const column = skeleton.columns[cell * (columns - own) + c - own];
        localRe[local + c] = edge[2 * column];
        localIm[local + c] = edge[2 * column + 1];
      }
      for (let k = own - 1; k >= 0; k--) {
        const at = (cell * rows + k) * columns;
        let re = localRe[local + k];
        let im = localIm[local + k];
        for (let c = k + 1; c < columns; c++) {
          re -= real[at + c] * localRe[local + c] - imaginary[at + c] * localIm[local + c];
          im -= real[at + c] * localIm[local + c] + imaginary[at + c] * localRe[local + c];
        }
        localRe[local + k] = re * real[at + k] - im * imaginary[at + k];
        localIm[local + k] = re * imaginary[at + k] + im * real[at + k];
      }
      for (let c = 0; c < columns; c++) {
        const target =
          c < width
            ? cell * width + order[cell * width + c]
            : cells * width + cell * jumps + c - width;
        if (target >= vectorRe.length) continue;
        vectorRe[target] = localRe[local + c];
        vectorIm[target] = localIm[local + c];
      }
    }
  };

  return (vectorRe, vectorIm) => {
    forward(vectorRe, vectorIm);
    for (let i = 0; i < edge.length; i++) edge[i] /= rowScales[i >> 1];
    factors.solve(edge, edge);
    backward(vectorRe, vectorIm);
  };
}
