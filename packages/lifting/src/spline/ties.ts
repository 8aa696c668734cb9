/** Samples sorted by x, with those at one place replaced by their weighted mean. */
export interface MergedSamples {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The sum of the weights that each mean stands for. */
  readonly weights: Float64Array;
}

// Knots this much closer to each other than to their neighbours cost digits and tell nothing.
const NEAR = 1e-3;
const LONGEST_NEAR_RUN = 32;

export function mergeTies({ x, y, weights }: MergedSamples): MergedSamples {
  const order = new Uint32Array(x.length).map((_, i) => i).sort((a, b) => x[a] - x[b]);
  const sort = (values: Float64Array): Float64Array => values.map((_, i) => values[order[i]]);
  const sorted = { x: sort(x), y: sort(y), weights: sort(weights) };
  return mergeRuns(mergeRuns(sorted, endOfEqualRun), endOfNearRun);
}

function endOfEqualRun(x: Float64Array, start: number): number {
  let end = start + 1;
  while (end < x.length && x[end] - x[start] <= 2 * Number.EPSILON * Math.abs(x[start])) end++;
  return end;
}

function endOfNearRun(x: Float64Array, start: number): number {
  const meanGap = (x[x.length - 1] - x[0]) / x.length;
  const before = start > 0 ? Math.min(x[start] - x[start - 1], meanGap) : meanGap;
  let end = start + 1;
  for (let last = start + 1; last < Math.min(x.length, start + LONGEST_NEAR_RUN); last++) {
    const extent = x[last] - x[start];
    if (extent > NEAR * before) break;
    if (last + 1 === x.length || extent <= NEAR * (x[last + 1] - x[last])) end = last + 1;
  }
  return end;
}

function mergeRuns({ x, y, weights }: MergedSamples, endOfRun: typeof endOfEqualRun): MergedSamples {
  const merged = { x: x.slice(), y: y.slice(), weights: weights.slice() };
  let count = 0;
  for (let start = 0; start < x.length; count++) {
    const end = endOfRun(x, start);
    let [total, shift, mean] = [0, 0, 0];
    for (let i = start; i < end; i++) {
      total += weights[i];
      shift += (weights[i] / total) * (x[i] - x[start] - shift);
      mean += (weights[i] / total) * (y[i] - mean);
    }
    merged.x[count] = x[start] + shift;
    merged.y[count] = mean;
    merged.weights[count] = total;
    start = end;
  }
  return { x: merged.x.slice(0, count), y: merged.y.slice(0, count), weights: merged.weights.slice(0, count) };
}
