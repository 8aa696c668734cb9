import type { EigenStop } from "./api.js";
import type { KrylovDecomposition } from "./decomposition.js";
import { type Block, diagonalBlocks } from "./quasi-triangular.js";

/** Eigenvalues of the operator below this share of its norm are rounding noise. */
export const NOISE = 16 * Number.EPSILON;
/** A residual below this share of the operator's norm is accepted for any eigenvalue. */
const RESIDUAL_FLOOR = Number.EPSILON / 1000;
/** An eigenvalue that beats the last wanted one by less than this share merely ties with it. */
const TIE = 1e-10;
/**
 * A Ritz value proves that nothing larger is left once its residual is this share of its distance
 * below the wanted ones. It bounds the chance of a miss, which each step then lowers many times.
 */
const CERTAINTY = 1e-5;
/** An operator up to this size is reduced whole, without restarts. */
const DENSE_SIZE = 24;

export interface SearchSettings {
  readonly count: number;
  readonly tolerance: number;
  readonly maxRestarts: number;
}

/**
 * Locks the `count` eigenvalues of largest modulus. One Krylov space holds one eigenvector of each
 * eigenvalue, so the search goes in rounds, each from a fresh random vector and with the values
 * found so far deflated, until a round adds nothing.
 */
export class DominantSearch {
  private readonly krylov: KrylovDecomposition;
  private readonly settings: SearchSettings;
  /** Of the locked eigenvalues, a pair counted twice. */
  private readonly moduli: number[] = [];
  private restarts = 0;
  private randomState = 0x2545f491;

  constructor(krylov: KrylovDecomposition, settings: SearchSettings) {
    this.krylov = krylov;
    this.settings = settings;
  }

  run(start?: Float64Array): EigenStop {
    const { krylov } = this;
    for (let guess = start; krylov.locked < krylov.operator.size; guess = undefined) {
      krylov.seed(guess ?? this.randomVector(), guess ? 0 : 2);
      const before = krylov.locked;
      const failure = this.round();
      if (failure !== undefined) return failure;
      if (krylov.locked === before && guess === undefined) break;
    }
    return "converged";
  }

  /** Restarts until every wanted eigenvalue of this Krylov space is locked. */
  private round(): EigenStop | undefined {
    const { krylov } = this;
    const { count, tolerance, maxRestarts } = this.settings;
    const confirming = krylov.locked >= count;
    const lockedBefore = krylov.locked;
    let missing = Math.max(0, count - krylov.locked);
    for (let cycle = 0; ; cycle++) {
      let failure = this.growTo(this.window(missing, cycle));
      if (krylov.active === 0) return failure;
      const schur = krylov.activeSchur();
      if (!schur.converged) return failure ?? "iteration-limit";
      const residuals = krylov.residuals(schur);
      const blocks = diagonalBlocks(schur);
      const residual = ({ at, width }: Block): number =>
        Math.hypot(residuals[at], residuals[at + width - 1]);

      const { wanted, cutoff } = this.select(blocks);
      // Locking perturbs the operator, so the smallest wanted value sets the standard for all.
      const accepted = Math.max(tolerance * cutoff, RESIDUAL_FLOOR * krylov.magnitude);
      let ready = wanted.findIndex((block) => residual(block) > accepted);
      if (ready < 0) ready = wanted.length;
      const rival: Block | undefined = blocks[wanted.length];
      // A round that found something is followed by another, and need prove nothing.
      const proves = wanted.length === 0 && krylov.locked === lockedBefore && confirming;
      const doubt =
        proves && residual(rival) > Math.max(accepted, CERTAINTY * (cutoff - rival.modulus));
      const finished = ready === wanted.length && !doubt;
      if (!finished && ++this.restarts > maxRestarts) failure ??= "iteration-limit";
      if (failure !== undefined) ready = wanted.length;

      const end = (blockCount: number): number => blocks[blockCount]?.at ?? schur.size;
      const halfway = Math.floor((Math.max(1, wanted.length) + blocks.length) / 2);
      const keep = finished || failure !== undefined ? ready : halfway;
      krylov.truncate(schur, residuals, end(keep), end(ready));
      for (const { modulus, width } of wanted.slice(0, ready)) {
        for (let copy = 0; copy < width; copy++) this.moduli.push(modulus);
      }
      if (finished || failure !== undefined) return failure;
      missing = end(wanted.length) - end(ready);
    }
  }

  /** How many active vectors to hold. Slow convergence earns more. */
  private window(missing: number, cycle: number): number {
    const { operator, active } = this.krylov;
    if (operator.size <= DENSE_SIZE) return operator.size;
    const generous = Math.ceil(1.7 * missing) + 12 + 4 * Math.min(cycle, 12);
    return Math.max(generous, active + 6);
  }

  private growTo(window: number): EigenStop | undefined {
    const { krylov } = this;
    while (krylov.canGrow && krylov.active < window) krylov.grow();
    return Number.isFinite(krylov.magnitude) ? undefined : "not-finite";
  }

  /** The leading blocks that rank among the `count` largest, and the least modulus that does. */
  private select(blocks: readonly Block[]): { wanted: Block[]; cutoff: number } {
    const { count } = this.settings;
    const noise = NOISE * this.krylov.magnitude;
    const wanted = blocks.filter(({ at, modulus }) => {
      const ahead = this.moduli.filter((other) => other * (1 + TIE) >= modulus).length;
      return modulus > noise && at + ahead < count;
    });
    const ranked = wanted
      .flatMap(({ modulus, width }) => (width === 2 ? [modulus, modulus] : [modulus]))
      .concat(this.moduli)
      .sort((a, b) => b - a);
    return { wanted, cutoff: ranked[count - 1] ?? noise };
  }

  /** Marsaglia's xorshift generator, from a fixed seed so that results repeat. */
  private randomVector(): Float64Array {
    const vector = new Float64Array(this.krylov.operator.size);
    let state = this.randomState;
    for (let i = 0; i < vector.length; i++) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      vector[i] = state / 2 ** 31;
    }
    this.randomState = state;
    return vector;
  }
}
