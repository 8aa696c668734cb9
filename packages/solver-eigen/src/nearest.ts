import { InputError } from "@dyadic/core";
import { addMultiple, norm } from "@dyadic/linalg";
import type { EigenOptions, EigenResult, EigenStop, ShiftedPencil } from "./api.js";
import { KrylovDecomposition } from "./decomposition.js";
import { eigenpairs } from "./eigenpairs.js";
import { DominantSearch } from "./search.js";
import { ShiftInvert } from "./shift-invert.js";

const STOPPED = Symbol();

/** The finite eigenvalues of `A x = λ B x` nearest the shift, each as often as it is repeated. */
export function nearestEigenvalues(pencil: ShiftedPencil, options: EigenOptions): EigenResult {
  validate(pencil, options);
  const { count, tolerance = 1e-13, maxRestarts = 100, shouldStop } = options;
  const operator = new ShiftInvert(pencil, options.weight);
  const krylov = new KrylovDecomposition(operator, () => {
    if (shouldStop?.()) throw STOPPED;
  });
  const search = new DominantSearch(krylov, {
    count: Math.min(count, operator.size),
    tolerance,
    maxRestarts,
  });
  let found: Pick<EigenResult, "pairs" | "reach"> = { pairs: [], reach: 0 };
  let reason: EigenStop = "stopped";
  try {
    const stop = search.run(blend(operator, options.start ?? []));
    if (stop !== "not-finite") found = eigenpairs(operator, krylov, count);
    reason = stop === "converged" && found.pairs.length < count ? "exhausted" : stop;
  } catch (error) {
    if (error !== STOPPED) throw error;
  }
  return { ...found, reason, applications: operator.applications };
}

/** One vector whose Krylov space soon holds all the guesses, if they are good. */
function blend(operator: ShiftInvert, guesses: readonly Float64Array[]): Float64Array | undefined {
  if (guesses.length === 0) return undefined;
  const sum = new Float64Array(operator.size);
  for (const guess of guesses) {
    const weighted = operator.toWeighted(guess.slice());
    const length = norm(weighted);
    if (length > 0) addMultiple(sum, 1 / length, weighted);
  }
  return sum;
}

function validate({ shift, inverse, mass }: ShiftedPencil, options: EigenOptions): void {
  const { count, tolerance = 0, maxRestarts = 0, weight, start = [] } = options;
  const { size } = inverse;
  const demand = (holds: boolean, message: string): void => {
    if (!holds) throw new InputError("bad-value", message);
  };
  demand(Number.isFinite(shift), `The shift must be a finite number, not ${shift}.`);
  demand(
    Number.isInteger(count) && count >= 1,
    `The count of eigenvalues must be a whole number from 1 up, not ${count}.`,
  );
  demand(
    tolerance >= 0 && tolerance < 1,
    `The tolerance must be at least 0 and below 1, not ${tolerance}.`,
  );
  demand(maxRestarts >= 0, `The limit on restarts must be at least 0, not ${maxRestarts}.`);
  demand(
    mass === undefined || mass.size === size,
    `The mass operator has size ${mass?.size}, but the inverse has size ${size}.`,
  );
  demand(
    weight === undefined || (weight.length === size && weight.every((w) => w > 0 && w < Infinity)),
    `The weight must hold ${size} positive finite numbers.`,
  );
  start.forEach((guess, i) => {
    const fits = guess.length === size && guess.every(Number.isFinite);
    demand(fits, `Start vector ${i} must hold ${size} finite numbers.`);
  });
}
