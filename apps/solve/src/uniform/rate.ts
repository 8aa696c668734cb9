/** Differences this small are rounding, and their ratios mean nothing. */
const ROUNDING = 2e-14;
/** Differences that stop falling above this are divergence; below it, amplified rounding. */
const PLATEAU = 1e-7;
/** A slower fall than this per halving of the cells is not taken for convergence. */
const SLOWEST = 0.9;
const SAFETY = 1.25;

/**
 * The error of the last of a sequence of solutions, each on cells half as wide as the one before,
 * from the differences between neighbours. It sums the differences still to come as a geometric
 * series, at the slowest of the last two observed rates and the method's own `order`. Differences
 * of the size of `noise`, an error that each solution has from another source, show no rate.
 */
export function remainingError(differences: readonly number[], order: number, noise = 0): number {
  if (differences.length < 2 || differences.slice(-2).some((d) => !Number.isFinite(d))) {
    return Number.POSITIVE_INFINITY;
  }
  const [last, previous, earlier] = differences.slice(-3).reverse();
  const floor = Math.max(noise, ROUNDING);
  if (last <= 4 * floor && previous <= 4 * floor)
    return Math.max(last, Math.min(previous, ROUNDING), Number.EPSILON);

  const ratio = last / previous;
  if (ratio > SLOWEST) return last < PLATEAU ? 4 * last : Number.POSITIVE_INFINITY;

  const best = 2 ** -order;
  // Two solutions can agree by chance, so the last difference is held to what the order allows.
  const step = Math.max(last, (previous * best) / 2);
  const before = earlier === undefined ? Number.NaN : previous / earlier;
  const settled =
    before <= SLOWEST && before < 2 * Math.max(ratio, best) && ratio < 2 * Math.max(before, best);
  const rate = settled ? Math.max(ratio, before, best) : Math.max(ratio, 1 / 2);
  return Math.max((SAFETY * step * rate) / (1 - rate), ROUNDING / 10);
}

/** Whether the differences have sunk to amplified rounding, so that finer grids are no better. */
export function hasLevelledOff(differences: readonly number[]): boolean {
  if (differences.length < 3) return false;
  const [earlier, previous, last] = differences.slice(-3);
  return earlier < PLATEAU && previous > SLOWEST * earlier && last > SLOWEST * previous;
}
