import type { Complex, Eigensolver } from "./api.js";
import { factorAt, type Pair, type Shifted } from "./shifted.js";

export function distance(a: Complex, b: Complex | number): number {
  return typeof b === "number" ? Math.hypot(a.re - b, a.im) : Math.hypot(a.re - b.re, a.im - b.im);
}

export interface Request {
  readonly eigensolver: Eigensolver;
  readonly count: number;
  readonly maxRestarts: number;
  /** About the distance of the farthest eigenvalue wanted. */
  readonly span: number;
  readonly shouldStop: () => boolean;
}

export interface Nearest {
  /** The factorisation that gave the pairs. */
  readonly shifted: Shifted;
  readonly pairs: Pair[];
  readonly reason: ReturnType<Eigensolver>["reason"];
}

/** Well separated eigenvalues are found within this many restarts. */
const QUICK = 3;
const MOST_HOPS = 8;
/** How much a search must favour an eigenvalue before its absence counts as shown. */
const AMPLIFICATION = 1e8;
const STEPS_PER_RESTART = 12;

/**
 * The eigenvalues nearest the shift. Where they crowd far to one side, a few steps suffice to show
 * that nothing else is nearly as close, and the shift then moves most of the way towards them.
 */
export function nearestPairs(start: Shifted, request: Request): Nearest {
  let shifted = start;
  for (let hops = 0; hops < MOST_HOPS; hops++) {
    const quick = iterate(shifted, { ...request, maxRestarts: QUICK });
    if (quick.reason !== "iteration-limit") return quick;
    // With rivals in view, a crowd can be told from a tie with the other side.
    const { pairs } = iterate(shifted, {
      ...request,
      count: request.count + 3,
      maxRestarts: QUICK,
    });
    const proved = provedByDistance(quick, pairs, request);
    if (proved !== undefined) return proved;
    const edge = Math.min(...pairs.map((pair) => distance(pair, shifted.shift)));
    const step = Math.sign((pairs[0]?.re ?? Number.NaN) - shifted.shift) * edge;
    const crowds = pairs.every((pair) => distance(pair, shifted.shift + step) < edge / 8);
    const next =
      pairs.length > 0 && crowds
        ? factorAt(shifted.pencil, shifted.shift + 0.95 * step, shifted.units)
        : undefined;
    if (next === undefined) break;
    shifted = next;
  }
  return iterate(shifted, request);
}

/**
 * The values wanted may be found at once while a crowd lies beyond them, which the eigensolver
 * would need long to resolve. Each step favours anything nearer than the crowd by the ratio of
 * their distances, so enough steps that find nothing new show that nothing is missing.
 */
function provedByDistance(
  quick: Nearest,
  withRivals: readonly Pair[],
  request: Request,
): Nearest | undefined {
  const { shifted, pairs } = quick;
  const reach = (pair: Pair): number => distance(pair, shifted.shift);
  const isSettled = (found: readonly Pair[]): boolean =>
    found.length === pairs.length &&
    found.every((pair, k) => pair.noise + distance(pair, pairs[k]) <= 1e-10 * reach(pair));
  const [last, rival] = [pairs.at(-1), withRivals[pairs.length]];
  if (!last || !rival || pairs.length < request.count || !isSettled(pairs)) return undefined;
  const steps = Math.log(AMPLIFICATION) / Math.log(reach(rival) / reach(last));
  const maxRestarts = QUICK + Math.ceil(steps / STEPS_PER_RESTART);
  if (!(steps > 0 && maxRestarts < request.maxRestarts)) return undefined;
  const longer = iterate(shifted, { ...request, maxRestarts });
  if (longer.reason !== "iteration-limit") return longer;
  return isSettled(longer.pairs) ? { ...longer, reason: "converged" } : undefined;
}

function iterate(shifted: Shifted, { eigensolver, span, ...options }: Request): Nearest {
  const { pencil, shift, sizes } = shifted;
  const inverse = pencil.shiftInvert(shift, shifted.inverse, sizes, span);
  const result = eigensolver({ shift, inverse }, options);
  const toState = (vector: Float64Array): Float64Array => sizes.map((size, i) => size * vector[i]);
  const pairs = result.pairs.map(({ real, imaginary, vector, imaginaryVector, error }): Pair => {
    const parts = (imaginaryVector ? [vector, imaginaryVector] : [vector]).map(toState);
    const blur = Math.min(10 * error, 1e-9 * span) + 1e-13 * Math.abs(real - shift);
    if (imaginary === 0 || Math.abs(imaginary) > blur) {
      return { re: real, im: imaginary, parts, noise: error };
    }
    // Rounding has turned a double eigenvalue into a conjugate pair.
    const part = parts[imaginary < 0 ? 0 : 1];
    return { re: real, im: 0, parts: [part], noise: error + Math.abs(imaginary) };
  });
  return { shifted, pairs, reason: result.reason };
}
