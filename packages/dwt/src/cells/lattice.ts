import type { Wavelet } from "@dyadic/filters";

/**
 * An orthogonal bank as a lattice (Vaidyanathan and Hoang 1988, "Lattice structures for optimal
 * design and robust implementation of two-channel perfect-reconstruction QMF banks"), which halves
 * the arithmetic. Two streams are scaled, and then turned by (x, y) ← (x + t y, y − t x) for each
 * tangent t, with x delayed by one between turns.
 */
export interface Lattice {
  /** A multiple of four. Zero tangents, which only delay, make it up on the side of the bands. */
  readonly turns: number;
  /** The scales of x and y, then the tangents: from even and odd samples to `low` and `high`. */
  readonly analysis: Float64Array;
  /** The same from `high` and `low` to odd and even samples. */
  readonly synthesis: Float64Array;
}

export const mostLatticeTaps = 64;
/** How far the lattice's taps may lie from the given ones, relative to the norm of a filter. */
const allowedError = 2 * Number.EPSILON;

type Taps = readonly number[];
type Pair = readonly [low: Taps, high: Taps];

/** `undefined` unless the lattice gives back all four filters to rounding. */
export function latticeOf({ decLo, decHi, recLo, recHi }: Wavelet): Lattice | undefined {
  const taps = recLo.length;
  if (taps > mostLatticeTaps) {
    return undefined;
  }
  const sign = Math.sign(recHi[taps - 1] * recLo[0]);
  const tangents = peel(recLo, recHi);
  const [low, high] = filtersOf(tangents, sign);
  const scale = dot(low, recLo) / dot(low, low);
  const allowed = allowedError * Math.sqrt(dot(recLo, recLo));
  const gives = (own: Taps, rec: Taps, dec: Taps): boolean =>
    own.every(
      (tap, t) => Math.abs(scale * tap - rec[t]) <= allowed && rec[t] === dec[taps - 1 - t],
    );
  if (!gives(low, recLo, decLo) || !gives(high, recHi, decHi)) {
    return undefined;
  }
  const turns = 4 * Math.ceil(taps / 8);
  const padded = [...tangents, 0, 0, 0].slice(0, turns);
  return {
    turns,
    analysis: Float64Array.of(scale, sign * scale, ...padded),
    synthesis: Float64Array.of(sign * scale, scale, ...padded.map((t) => sign * t).reverse()),
  };
}

/**
 * Undoes the turns, last first: each is the one that best clears the first two high-pass taps.
 * Rounding grows from turn to turn, for Daubechies' filters beyond use after db10.
 */
function peel(x: Taps, y: Taps): number[] {
  if (x.length === 2) {
    return [-y[0] / x[0]];
  }
  const t = -(x[0] * y[0] + x[1] * y[1]) / (x[0] * x[0] + x[1] * x[1]);
  const [low, high] = turn(x, y, -t);
  return [...peel(low.slice(0, -2), high.slice(2)), t];
}

/** The filters that the turns make, before scaling. */
function filtersOf([first, ...later]: readonly number[], sign: number): Pair {
  let [low, high] = turn([1, 0], [0, sign], first);
  for (const t of later) {
    [low, high] = turn([...low, 0, 0], [0, 0, ...high], t);
  }
  return [low, high];
}

function turn(x: Taps, y: Taps, t: number): Pair {
  return [x.map((tap, i) => tap + t * y[i]), y.map((tap, i) => tap - t * x[i])];
}

function dot(x: Taps, y: Taps): number {
  return x.reduce((sum, tap, i) => sum + tap * y[i], 0);
}
