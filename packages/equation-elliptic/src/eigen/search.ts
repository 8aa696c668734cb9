import type { Eigenpair, EllipticEigenOptions } from "./api.js";
import type { Pencil } from "./pencil.js";

/** The eigenvalues of one pencil that are nearest the shift, nearest first, with some to spare. */
export interface Found {
  readonly pencil: Pencil;
  readonly pairs: readonly Eigenpair[];
  /** False where one of those asked for may be missing. */
  readonly complete: boolean;
}

export function distance(pair: Eigenpair, real: number, imaginary = 0): number {
  return Math.hypot(pair.real - real, pair.imaginary - imaginary);
}

const MOST_ATTEMPTS = 6;

/**
 * The shift asked for may be an eigenvalue, as zero is for a free plate, so the pencil is inverted
 * a little to one side. The search widens until it covers the disc round the shift itself.
 */
export class Search {
  applications = 0;
  readonly modes: number;
  readonly shift: number;
  private readonly options: EllipticEigenOptions;
  private readonly accuracy: number;
  private readonly shouldStop: () => boolean;
  private offset: number | undefined;
  private count: number;

  constructor(options: EllipticEigenOptions, tolerance: number, shouldStop: () => boolean) {
    this.options = options;
    this.modes = options.modes ?? 6;
    this.shift = options.shift ?? 0;
    this.accuracy = Math.max(1e-14, Math.min(1e-9, 1e-4 * tolerance));
    this.shouldStop = shouldStop;
    this.count = this.modes + 2;
  }

  run(pencil: Pencil): Found {
    const { options, modes, shift, accuracy, shouldStop } = this;
    let offset = this.offset ?? -0.37 * pencil.typicalGap();
    let found: Found = { pencil, pairs: [], complete: false };
    for (let attempt = 1; attempt <= MOST_ATTEMPTS && !shouldStop(); attempt++) {
      const centre = shift + offset;
      const inverse = pencil.inverse(centre, accuracy, options, shouldStop);
      if (inverse === undefined) {
        offset *= 1.7;
        continue;
      }
      const result = options.eigensolver(
        { shift: centre, inverse, mass: pencil.mass },
        { count: this.count, tolerance: accuracy, shouldStop },
      );
      this.applications += result.applications;
      if (result.pairs.length === 0) break;
      const pairs = result.pairs.toSorted((a, b) => distance(a, shift) - distance(b, shift));
      const distances = pairs.map((pair) => distance(pair, centre));
      const [nearest, radius] = [Math.min(...distances), Math.max(...distances)];
      const exhausted = result.reason === "exhausted";
      const covered =
        pairs.length >= modes &&
        (exhausted || distance(pairs[modes - 1], shift) + Math.abs(offset) <= radius);
      found = { pencil, pairs, complete: covered && (exhausted || result.reason === "converged") };

      const crowded = nearest < 1e-5 * radius;
      if (found.complete && !crowded) {
        this.offset = Math.abs(offset) < 0.003 * radius ? -0.0031 * radius : offset;
        break;
      }
      if (crowded) offset = -0.0031 * attempt * radius;
      else if (exhausted || result.reason !== "converged") break;
      else {
        this.count += 2 + Math.ceil(this.count / 4);
        if (Math.abs(offset) > 0.1 * radius) offset /= 4;
      }
    }
    return found;
  }
}
