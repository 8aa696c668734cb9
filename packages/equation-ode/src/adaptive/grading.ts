import { anchoredEnds, isRough } from "./details.js";
import type { Stage } from "./run.js";

/** A cell that is still rough at this level holds a singularity. */
const LEAST_LEVEL = 4;
/** The terms that a slowly decaying series leaves out add up to many times its last ones. */
const SLOW_DECAY = 300;
/** No layer is this thin, so details that still do not shrink here belong to an infinity. */
const UNBOUNDED_LEVEL = 64;

/**
 * Plans the grading towards singular ends. A tail there falls like a power of the cell's width, so
 * two rounds of refinement show how many halvings remain.
 */
export class Grading {
  /** Whether the solution has been seen to grow without bound towards an end. */
  isUnbounded = false;
  private readonly threshold: number;
  private readonly earlier = new Map<
    number,
    { level: number; tail: number; units: readonly number[] }
  >();

  constructor(threshold: number) {
    this.threshold = threshold;
  }

  /** The halvings that each cell at a singular end still needs. Call it once in each round. */
  leaps(stage: Stage, tails: Float64Array): Map<number, number> {
    const { units } = stage;
    const leaps = new Map<number, number>();
    stage.mesh.cells.forEach(({ level, root }, cell) => {
      const side = anchoredEnds(stage, cell).indexOf(true);
      if (side < 0 || level < 2 || !isRough(stage, cell)) return;
      const tail = tails[cell];
      const before = this.earlier.get(2 * root + side);
      this.earlier.set(2 * root + side, { level, tail, units });
      if (before === undefined || level < LEAST_LEVEL || level === before.level) return;
      const exponent = Math.log2(before.tail / tail) / (level - before.level);
      const rise = Math.max(...units.map((unit, i) => unit / before.units[i]));
      const shrinks = exponent - Math.log2(rise) / (level - before.level) > 0.01;
      this.isUnbounded ||= level >= UNBOUNDED_LEVEL && rise > 1.01 && !shrinks;
      const remaining = Math.log2((SLOW_DECAY * tail) / this.threshold) / exponent;
      // An unresolved layer passes for a singularity at first, so a leap at most doubles the level.
      if (exponent > 0.1 && remaining > 0) leaps.set(cell, Math.min(level, Math.ceil(remaining)));
    });
    return leaps;
  }
}
