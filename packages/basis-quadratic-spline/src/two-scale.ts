import { checkGrid, FEWEST_CELLS } from "./splines.js";

/**
 * One step of the transform on a cube of coefficients. Along each axis the coarse side holds the
 * scaling functions and then, if the step has them, the wavelets.
 */
export interface TwoScaleStep {
  readonly coarseSize: number;
  readonly fineSize: number;
  /** The coefficients of the same function in the fine splines. */
  prolong(coarse: Float64Array, fine: Float64Array): void;
  /** The transpose of `prolong`. */
  restrict(fine: Float64Array, coarse: Float64Array): void;
}

/** Between the splines on `cells` cells along each axis and those on half as many. */
export function splineRefinement(dimension: number, cells: number): TwoScaleStep {
  checkGrid(dimension, cells, 2 * FEWEST_CELLS);
  return twoScaleStep(dimension, cells, false, workspace(dimension, cells));
}

/** Room for the results between one axis and the next. */
export function workspace(dimension: number, cells: number): Float64Array[] {
  return Array.from({ length: dimension - 1 }, () => new Float64Array(cells ** dimension));
}

export function twoScaleStep(
  dimension: number,
  cells: number,
  withWavelets: boolean,
  work: readonly Float64Array[],
): TwoScaleStep {
  const matrix = twoScaleMatrix(cells, withWavelets);
  const { columnCount } = matrix;
  const alongEveryAxis = (transposed: boolean, input: Float64Array, output: Float64Array): void => {
    const [from, to] = transposed ? [cells, columnCount] : [columnCount, cells];
    const stages = [input, ...work, output];
    const multiply = transposed ? multiplyTransposed : multiplyForward;
    for (let axis = 0; axis < dimension; axis++) {
      multiply(matrix, stages[axis], stages[axis + 1], to ** axis, from ** (dimension - 1 - axis));
    }
  };
  return {
    coarseSize: columnCount ** dimension,
    fineSize: cells ** dimension,
    prolong: (coarse, fine) => alongEveryAxis(false, coarse, fine),
    restrict: (fine, coarse) => alongEveryAxis(true, fine, coarse),
  };
}

/** Three entries in each row: a fine spline is part of two coarse ones and of one wavelet. */
interface TwoScaleMatrix {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly columns: Int32Array;
  readonly weights: Float64Array;
}

/** In the three fine rows nearest an end: the weights of the cell's own spline and its neighbour. */
const NEAR_END = [
  [1 / 2, 0],
  [9 / 8, 1 / 4],
  [3 / 4, 3 / 8],
];
const INNER = [3 / 4, 1 / 4];

function twoScaleMatrix(rowCount: number, withWavelets: boolean): TwoScaleMatrix {
  const half = rowCount / 2;
  const columns = new Int32Array(3 * rowCount);
  const weights = new Float64Array(3 * rowCount);
  for (let row = 0; row < rowCount; row++) {
    const cell = row >> 1;
    const direction = row % 2 === 0 ? -1 : 1;
    const neighbour = Math.min(half - 1, Math.max(0, cell + direction));
    const splines = NEAR_END[Math.min(row, rowCount - 1 - row)] ?? INNER;
    columns.set([cell, neighbour, withWavelets ? half + cell : cell], 3 * row);
    weights.set([...splines, withWavelets ? direction / 2 : 0], 3 * row);
  }
  return { rowCount, columnCount: withWavelets ? rowCount : half, columns, weights };
}

/** Acts on the middle index of an array with `outer` blocks and `inner` entries in each slice. */
function multiplyForward(
  { rowCount, columnCount, columns, weights }: TwoScaleMatrix,
  input: Float64Array,
  output: Float64Array,
  outer: number,
  inner: number,
): void {
  for (let block = 0, to = 0; block < outer; block++) {
    const first = block * columnCount;
    for (let k = 0; k < 3 * rowCount; k += 3, to += inner) {
      const a = (first + columns[k]) * inner;
      const b = (first + columns[k + 1]) * inner;
      const c = (first + columns[k + 2]) * inner;
      for (let i = 0; i < inner; i++) {
        output[to + i] =
          weights[k] * input[a + i] + weights[k + 1] * input[b + i] + weights[k + 2] * input[c + i];
      }
    }
  }
}

function multiplyTransposed(
  { rowCount, columnCount, columns, weights }: TwoScaleMatrix,
  input: Float64Array,
  output: Float64Array,
  outer: number,
  inner: number,
): void {
  output.fill(0, 0, outer * columnCount * inner);
  for (let block = 0, from = 0; block < outer; block++) {
    const first = block * columnCount;
    for (let k = 0; k < 3 * rowCount; k += 3, from += inner) {
      const own = (first + columns[k]) * inner;
      const neighbour = (first + columns[k + 1]) * inner;
      const wavelet = (first + columns[k + 2]) * inner;
      for (let i = 0; i < inner; i++) {
        const value = input[from + i];
        output[own + i] += weights[k] * value;
        output[neighbour + i] += weights[k + 1] * value;
        output[wavelet + i] += weights[k + 2] * value;
      }
    }
  }
}
