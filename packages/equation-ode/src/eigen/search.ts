import type { Complex, EigenSettings } from "./api.js";
import type { Pencil } from "./pencil.js";
import { naturalScale } from "./scales.js";
import { factorAt, type Pair, purify, type Shifted } from "./shifted.js";

/** The eigenvalues of one discrete problem that lie nearest the target. */
export interface Spectrum {
  readonly shifted: Shifted;
  /** Nearest first. Fewer than were asked for where the discrete problem has no more. */
  readonly wanted: readonly Pair[];
  /** The next few, which may tie with the last. */
  readonly spare: readonly Pair[];
  /** The distance of the last wanted one from the target. */
  readonly radius: number;
  /** False where the iteration could not show that none is missing. */
  readonly complete: boolean;
}

/** A shift nearer to an eigenvalue than this share of the span costs the far ones digits. */
const LEAST_CLEARANCE = 1 / 30_000;
const GOOD_CLEARANCE = 1 / 1000;
/** Offsets from the target, as shares of the span. They avoid simple ratios. */
const OFFSETS = [0, -0.00137, 0.00171, -0.0053, 0.0067, -0.019, 0.023];
/** Distances that agree this closely tie. */
const TIE = 1e-9;
const MOST_ATTEMPTS = 10;

export function distance(a: Complex, b: Complex | number): number {
  return typeof b === "number" ? Math.hypot(a.re - b, a.im) : Math.hypot(a.re - b.re, a.im - b.im);
}

/**
 * Finds the eigenvalues nearest a target on one mesh after another. The target may itself be an
 * eigenvalue, so the matrix is factored at a shift beside it, which each mesh hands to the next.
 */
export class SpectrumSearch {
  readonly settings: EigenSettings;
  readonly target: number;
  factorizations = 0;
  stopped = false;
  stage = "refining";
  errorEstimate?: number;
  private offset = 0;
  /** About the distance of the last wanted eigenvalue; 0 before the first search. */
  private span = 0;

  constructor(settings: EigenSettings) {
    this.settings = settings;
    this.target = settings.shift ?? 0;
  }

  shouldStop(size: number): boolean {
    const { stage, errorEstimate } = this;
    this.stopped ||= this.settings.monitor?.({ stage, size, errorEstimate }) === "stop";
    return this.stopped;
  }

  /** `undefined` where no shift gives a matrix that can be inverted. */
  find(pencil: Pencil, maxRestarts = 100): Spectrum | undefined {
    const { modes } = this.settings;
    if (this.span === 0) {
      this.span = Math.max(10 * naturalScale(pencil), 1e-6 * Math.abs(this.target));
      this.offset = OFFSETS[1] * this.span;
    }
    let found: Spectrum | undefined;
    let extra = 1;
    for (let attempt = 0, breakdowns = 0; attempt < MOST_ATTEMPTS && breakdowns < 3; attempt++) {
      const { offset } = this;
      const shift = this.target + offset;
      this.factorizations++;
      const shifted = factorAt(pencil, shift);
      const { pairs, reason } = this.nearest(shifted, modes + extra, maxRestarts);
      if (shifted === undefined || reason === "not-finite") {
        this.offset = 37 * offset || OFFSETS[1] * this.span;
        breakdowns++;
        continue;
      }
      const [wanted, spare] = [pairs.slice(0, modes), pairs.slice(modes)];
      const radius = Math.max(0, ...wanted.map((pair) => distance(pair, this.target)));
      // The search saw a disc about the shift, which must hold the wanted disc about the target.
      const seen = Math.max(0, ...pairs.map((pair) => distance(pair, shift)));
      const farthest = Math.max(0, ...pairs.map((pair) => distance(pair, this.target)));
      const hasScale = farthest > 1e-4 * Math.abs(offset);
      const covered = hasScale && seen - Math.abs(offset) >= radius * (1 - TIE);
      const complete = reason === "exhausted" || (reason === "converged" && covered);
      found = { shifted, wanted, spare, radius, complete };
      if (reason === "stopped" || pairs.length === 0) break;
      if (!hasScale) {
        if (reason !== "converged") break;
        extra *= 2;
        continue;
      }

      const { span: before } = this;
      this.span = Math.max(radius, 1e-4 * farthest);
      if (reason === "exhausted" && farthest < before * LEAST_CLEARANCE) {
        // Only the target's own eigenvalues showed, and they may have drowned the rest.
        this.span = before;
      }
      const clearance = Math.min(...pairs.map((pair) => distance(pair, shift)));
      const isSound = clearance >= LEAST_CLEARANCE * this.span && Math.abs(offset) < this.span / 10;
      const isBalanced = pencil.terms.length === 1 || Math.abs(Math.log(this.span / before)) < 2;
      this.offset = this.chooseOffset(pairs);
      if (isSound && isBalanced && (complete || reason === "iteration-limit")) break;
      if (isSound && this.offset !== 0) extra *= 2;
    }
    if (found === undefined) return undefined;
    const { shifted } = found;
    return { ...found, wanted: found.wanted.map((pair) => purify(shifted, pair)) };
  }

  private chooseOffset(pairs: readonly Pair[]): number {
    const clearances = OFFSETS.map((share) =>
      Math.min(...pairs.map((pair) => distance(pair, this.target + share * this.span))),
    );
    const enough = Math.min(GOOD_CLEARANCE * this.span, Math.max(...clearances));
    return this.span * OFFSETS[clearances.findIndex((clearance) => clearance >= enough)];
  }

  private nearest(
    shifted: Shifted | undefined,
    count: number,
    maxRestarts: number,
  ): { pairs: Pair[]; reason: string } {
    if (shifted === undefined) return { pairs: [], reason: "not-finite" };
    const { pencil, shift, sizes } = shifted;
    const inverse = pencil.shiftInvert(shift, shifted.inverse, sizes, this.span);
    const shouldStop = (): boolean => this.shouldStop(pencil.space.coefficients);
    const result = this.settings.eigensolver(
      { shift, inverse },
      { count, maxRestarts, shouldStop },
    );
    const toState = (vector: Float64Array): Float64Array =>
      sizes.map((size, i) => size * vector[i]);
    const pairs = result.pairs.map(({ real, imaginary, vector, imaginaryVector, error }): Pair => {
      const parts = (imaginaryVector ? [vector, imaginaryVector] : [vector]).map(toState);
      const blur = Math.min(10 * error, 1e-6 * this.span) + 1e-13 * Math.abs(real - shift);
      if (imaginary === 0 || Math.abs(imaginary) > blur) {
        return { re: real, im: imaginary, parts, noise: error };
      }
      // Rounding has turned a double eigenvalue into a conjugate pair.
      const part = parts[imaginary < 0 ? 0 : 1];
      return { re: real, im: 0, parts: [part], noise: error + Math.abs(imaginary) };
    });
    pairs.sort((a, b) => {
      const [first, second] = [distance(a, this.target), distance(b, this.target)];
      const ties = Math.abs(first - second) <= TIE * first && distance(a, b) > 4 * TIE * first;
      return ties ? b.re - a.re || a.im - b.im : first - second;
    });
    return { pairs, reason: result.reason };
  }
}
