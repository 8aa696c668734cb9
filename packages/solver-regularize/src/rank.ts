/** Singular values below this share of the largest may be errors in the matrix's entries. */
const DOUBTFUL = 1e-11;
/** A cliff is this many times steeper than any step before it. Analytic kernels steepen slowly. */
const CLIFF = 1e3;
/** What stands for the steps before the first. */
const FIRST_STEP = 1e5;

/** How many singular values stand above rounding, and whether they end in a cliff. */
export function numericalRank(values: Float64Array): { rank: number; cliff: boolean } {
  const floor = Number.EPSILON * values[0] * Math.max(4, Math.sqrt(values.length));
  if (values[0] === 0) return { rank: 0, cliff: true };
  let steepest = 1;
  for (let rank = 1; rank < values.length; rank++) {
    const step = values[rank - 1] / Math.max(values[rank], floor);
    const usual = rank === 1 ? FIRST_STEP : steepest;
    if (values[rank] <= DOUBTFUL * values[0] && step > CLIFF * usual) return { rank, cliff: true };
    if (values[rank] <= floor) return { rank, cliff: false };
    steepest = Math.max(steepest, step);
  }
  return { rank: values.length, cliff: false };
}
