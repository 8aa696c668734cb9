export function total(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

/** What one coefficient of each band adds to the samples. */
export function pair(lowTaps: v128, low: v128, highTaps: v128, high: v128): v128 {
  return f64x2.add(f64x2.mul(lowTaps, low), f64x2.mul(highTaps, high));
}
