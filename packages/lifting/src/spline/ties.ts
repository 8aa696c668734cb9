/** Samples sorted by x, with those at one place merged into a single knot. */
export interface Ties {
  readonly knots: Float64Array;
  /** The sum of the weights at each knot. */
  readonly weights: Float64Array;
  /** The weighted mean at each knot of some values, given in the samples' own order. */
  means(values: Float64Array): Float64Array;
}

// Knots this much closer to each other than to their neighbours cost digits and tell little.
const NEAR = 1e-3;
const LONGEST_NEAR_RUN = 32;

export function mergeTies(x: Float64Array, sampleWeights: Float64Array): Ties {
  const order = new Uint32Array(x.length).map((_, i) => i).sort((a, b) => x[a] - x[b]);
  const sorted = x.map((_, i) => x[order[i]]);
  const distinct = runStarts(sorted, endOfEqualRun);
  const places = Float64Array.from(distinct, (start) => sorted[start]);
  const starts = runStarts(places, endOfNearRun).map((start) => distinct[start]);

  const weights = new Float64Array(starts.length);
  function means(values: Float64Array): Float64Array {
    return weights.map((_, knot) => {
      let total = 0;
      let mean = 0;
      for (let i = starts[knot]; i < (starts[knot + 1] ?? x.length); i++) {
        total += sampleWeights[order[i]];
        mean += (sampleWeights[order[i]] / total) * (values[order[i]] - mean);
      }
      return mean;
    });
  }
  for (let i = 0, knot = -1; i < x.length; i++) {
    if (i === starts[knot + 1]) knot++;
    weights[knot] += sampleWeights[order[i]];
  }
  return { knots: means(x), weights, means };
}

function runStarts(x: Float64Array, endOfRun: typeof endOfEqualRun): number[] {
  const starts: number[] = [];
  for (let start = 0; start < x.length; start = endOfRun(x, start)) starts.push(start);
  return starts;
}

function endOfEqualRun(x: Float64Array, start: number): number {
  let end = start + 1;
  while (end < x.length && x[end] - x[start] <= 2 * Number.EPSILON * Math.abs(x[start])) end++;
  return end;
}

function endOfNearRun(x: Float64Array, start: number): number {
  // Of the gaps in the middle half, so that one far outlier does not make the rest look tied.
  const quarter = x.length >> 2;
  const typicalGap = (x[x.length - 1 - quarter] - x[quarter]) / (x.length - 2 * quarter);
  const before = start > 0 ? Math.min(x[start] - x[start - 1], typicalGap) : typicalGap;
  let end = start + 1;
  for (let last = start + 1; last < Math.min(x.length, start + LONGEST_NEAR_RUN); last++) {
    const extent = x[last] - x[start];
    if (extent > NEAR * before) break;
    if (last + 1 === x.length || extent <= NEAR * (x[last + 1] - x[last])) end = last + 1;
  }
  return end;
}
