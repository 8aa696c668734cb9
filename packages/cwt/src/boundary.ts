export const BOUNDARIES = ["zero", "symmetric", "reflect", "periodic"] as const;

/** How the signal goes on past its ends, as in the discrete transforms' modes of the same names. */
export type Boundary = (typeof BOUNDARIES)[number];

/** One period of the extended signal, which starts with the signal itself. */
export interface Period {
  readonly size: number;
  /** How many zeros follow the signal. Infinite where the extension is exactly periodic. */
  readonly padding: number;
  extend(signal: Float64Array): Float64Array;
  /** The transpose of `extend`. */
  fold(period: Float64Array): Float64Array;
}

export function periodOf(length: number, boundary: Boundary, padding: number): Period {
  const sizes: Record<Boundary, number> = {
    zero: fastSize(length + padding),
    symmetric: 2 * length,
    reflect: Math.max(1, 2 * length - 2),
    periodic: length,
  };
  const size = sizes[boundary];
  const filled = boundary === "zero" ? length : size;
  const mirror = boundary === "symmetric" ? size - 1 : size;
  const origin = (i: number): number => (i < length ? i : mirror - i);
  return {
    size,
    padding: boundary === "zero" ? size - length : Number.POSITIVE_INFINITY,
    extend(signal) {
      const period = new Float64Array(size);
      for (let i = 0; i < filled; i++) period[i] = signal[origin(i)];
      return period;
    },
    fold(period) {
      const signal = new Float64Array(length);
      for (let i = 0; i < filled; i++) signal[origin(i)] += period[i];
      return signal;
    },
  };
}

/** The least size from `least` on that is 1, 3 or 5 times a power of two. */
function fastSize(least: number): number {
  const sizes = [1, 3, 5].map((odd) => odd * 2 ** Math.max(0, Math.ceil(Math.log2(least / odd))));
  return Math.min(...sizes);
}
