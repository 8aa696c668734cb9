import type { EigenSettings } from "./api.js";
import { distance, type Nearest, nearestPairs } from "./nearest.js";
import type { Pencil } from "./pencil.js";
import { naturalScale } from "./scales.js";
import { balancedUnits, factorAt, type Pair, purify, type Shifted } from "./shifted.js";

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
const SHRINK = 1e-4;
const MOST_ATTEMPTS = 20;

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
  /** How many eigenvalues to find beyond those wanted. It grows as the search needs. */
  spares = 0;
  private offset = 0;
  private units?: readonly number[];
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
    const { modes, eigensolver } = this.settings;
    if (this.span === 0) {
      this.span = Math.max(10 * naturalScale(pencil), 1e-6 * Math.abs(this.target));
      this.offset = OFFSETS[1] * this.span;
    }
    const shouldStop = (): boolean => this.shouldStop(pencil.space.coefficients);
    let found: Spectrum | undefined;
    for (let attempt = 0, breakdowns = 0; attempt < MOST_ATTEMPTS && breakdowns < 3; attempt++) {
      this.factorizations++;
      const start = factorAt(pencil, this.target + this.offset, this.units);
      const request = { eigensolver, maxRestarts, shouldStop, span: this.span };
      const nearest = start && nearestPairs(start, { ...request, count: modes + this.spares });
      if (nearest === undefined || nearest.reason === "not-finite") {
        this.offset = 37 * this.offset || OFFSETS[1] * this.span;
        breakdowns++;
        continue;
      }
      found = this.select(nearest);
      if (nearest.reason === "stopped" || nearest.pairs.length === 0) break;
      if (!this.adjust(nearest, found)) break;
    }
    if (found === undefined) return undefined;
    const { shifted } = found;
    return { ...found, wanted: found.wanted.map((pair) => purify(shifted, pair)) };
  }

  private farthest(pairs: readonly Pair[], centre = this.target): number {
    return Math.max(0, ...pairs.map((pair) => distance(pair, centre)));
  }

  /** False where every value found is the target itself, which leaves their errors without a scale. */
  private hasScale(pairs: readonly Pair[]): boolean {
    return this.farthest(pairs) > 1e-4 * Math.abs(this.offset);
  }

  private select({ shifted, pairs, reason }: Nearest): Spectrum {
    const { target, offset } = this;
    const { modes } = this.settings;
    const sorted = pairs.toSorted((a, b) => {
      const [first, second] = [distance(a, target), distance(b, target)];
      const ties = Math.abs(first - second) <= TIE * first && distance(a, b) > 4 * TIE * first;
      return ties ? b.re - a.re || a.im - b.im : first - second;
    });
    const [wanted, spare] = [sorted.slice(0, modes), sorted.slice(modes)];
    const radius = this.farthest(wanted);
    // The search saw a disc about the shift, which must hold the wanted disc about the target.
    const seen = this.farthest(pairs, target + offset) - Math.abs(offset);
    const covered = this.hasScale(pairs) && seen >= radius * (1 - TIE);
    const complete = reason === "exhausted" || (reason === "converged" && covered);
    return { shifted, wanted, spare, radius, complete };
  }

  /** Learns a better shift and better units from a search, and says whether to repeat it. */
  private adjust({ shifted, pairs, reason }: Nearest, { radius, complete }: Spectrum): boolean {
    if (!this.hasScale(pairs)) {
      // More repeats than a differential equation can have mean that the offset is far too large.
      if (pairs.length > shifted.pencil.space.links || reason !== "converged") {
        this.offset *= SHRINK;
        this.span *= SHRINK;
      }
      if (pairs.length <= shifted.pencil.space.links + 1) this.spares++;
      return true;
    }
    const { span, offset } = this;
    const farthest = this.farthest(pairs);
    // Eigenvalues at the target itself may have drowned the rest.
    const drowned = reason === "exhausted" && farthest < span * LEAST_CLEARANCE;
    this.span = drowned ? span : Math.max(radius, 1e-4 * farthest);
    this.offset = this.chooseOffset(pairs);
    const units = balancedUnits(shifted, pairs);
    this.units = units;

    const clearance = Math.min(...pairs.map((pair) => distance(pair, this.target + offset)));
    if (clearance < LEAST_CLEARANCE * this.span || Math.abs(offset) > this.span / 10) return true;
    if (reason === "iteration-limit") return false;
    const drift = (now: number, before: number): number => Math.abs(Math.log10(now / before));
    if (units?.some((unit, i) => drift(unit, shifted.units[i]) > 2)) return true;
    if (shifted.pencil.terms.length > 1 && drift(this.span, span) > 1) return true;
    if (!complete && this.offset !== 0) this.spares = 2 * this.spares || 1;
    return !complete;
  }

  private chooseOffset(pairs: readonly Pair[]): number {
    const clearances = OFFSETS.map((share) =>
      Math.min(...pairs.map((pair) => distance(pair, this.target + share * this.span))),
    );
    const enough = Math.min(GOOD_CLEARANCE * this.span, Math.max(...clearances));
    return this.span * OFFSETS[clearances.findIndex((clearance) => clearance >= enough)];
  }
}
