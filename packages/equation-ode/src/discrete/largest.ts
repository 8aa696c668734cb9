/** The largest magnitude from `values[from]` up to `values[to]`; NaN if any is. */
export function largestAmong(values: Float64Array, from: number, to: number): number {
  let most = 0;
  for (let i = from; i < to; i++) most = Math.max(most, Math.abs(values[i]));
  return most;
}
