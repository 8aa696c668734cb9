import { InputError } from "@dyadic/core";
import type { Model } from "../problem/model.js";
import { distances } from "./distance.js";
import { type AxisData, inspectData } from "./features.js";
import type { GridSolution, Ladder } from "./ladder.js";
import { hasLevelledOff, remainingError } from "./rate.js";

/** Solutions at successive sizes, of which only the finest is kept, and what they say of its error. */
export class Sequence {
  private readonly model: Model;
  private readonly ladder: Ladder;
  private readonly data: readonly AxisData[];
  /** For each step to a finer size, the distances between its two solutions. */
  private steps: number[][] = [];
  private imbalances: NonNullable<GridSolution["imbalances"]>[] = [];
  private finest?: { size: number; solution: GridSolution };

  constructor(model: Model, ladder: Ladder) {
    this.model = model;
    this.ladder = ladder;
    this.data = inspectData(model);
  }

  /** Takes the solution at the next size. A failure breaks the sequence, which starts again. */
  add(size: number, solution: GridSolution): void {
    if (solution.failure !== undefined) {
      this.steps = [];
      this.imbalances = [];
      this.finest = undefined;
      return;
    }
    if (this.finest !== undefined)
      this.steps.push(this.compare(size, solution, this.finest.solution));
    this.finest = { size, solution };
    this.imbalances.push(solution.imbalances ?? []);
    if (this.imbalances.length >= 3 && !this.unseenFeature(size)) this.requireBalance(size);
  }

  /** The distances from `fine`, of this `size`, to a coarser solution. */
  compare(size: number, fine: GridSolution, other: GridSolution): number[] {
    const intervals = this.model.variables.map(({ interval }) => interval);
    const features = this.data.map((axis) => axis.features);
    return distances(fine, other, { intervals, features, cells: this.points(size) });
  }

  /** The error of the finest solution: one number for each eigenvalue, or else a single one. */
  estimates(): number[] {
    if (this.finest === undefined) return [Number.POSITIVE_INFINITY];
    const { size, solution } = this.finest;
    const blind = this.unseenFeature(size) !== undefined;
    return Array.from({ length: solution.modes?.length || 1 }, (_, i) => {
      if (blind) return Number.POSITIVE_INFINITY;
      const differences = this.steps.map((step) => step[i] ?? Number.POSITIVE_INFINITY);
      const noise = solution.algebraicError ?? 0;
      return (
        remainingError(differences, this.ladder.order, noise) + noise + this.misplacement(size)
      );
    });
  }

  /** Whether the error that no size reveals is now the larger part. */
  isDominatedByNoise(): boolean {
    const noise = this.finest?.solution.algebraicError ?? 0;
    return Math.max(...this.estimates()) <= 2 * noise;
  }

  hasLevelledOff(): boolean {
    if (this.finest === undefined || this.unseenFeature(this.finest.size / 8)) return false;
    // Grids that misplace a jump alike agree to rounding, yet a finer one will do better.
    if (this.misplacement(this.finest.size) > 1e-12) return false;
    return hasLevelledOff(this.steps.map((step) => Math.max(...step)));
  }

  /** A sentence about a feature of the data that could lie between the points of this size. */
  unseenFeature(size: number): string | undefined {
    const points = this.points(size);
    for (const [axis, { name, interval }] of this.model.variables.entries()) {
      const spacing = (interval[1] - interval[0]) / points[axis];
      const missed = this.data[axis].features.find(({ width }) => width < spacing);
      if (missed === undefined) continue;
      const [at, width] = [Number(missed.at.toPrecision(4)), Number(missed.width.toPrecision(1))];
      return `The data change over a length of about ${width} near ${name} = ${at}, which a grid of size ${size} does not resolve.`;
    }
    return undefined;
  }

  /**
   * A method that samples the data moves each jump to the nearest edge of a cell. One just off an
   * edge stays there for many sizes, which then agree on the solution of another problem.
   */
  private misplacement(size: number): number {
    if (this.ladder.integratesAcrossJumps) return 0;
    const points = this.points(size);
    let worst = 0;
    this.data.forEach(({ jumps, breakpoints }, axis) => {
      const [start, end] = this.model.variables[axis].interval;
      const spacing = (end - start) / points[axis];
      breakpoints.forEach((at, i) => {
        const offset = Math.abs(at - start - spacing * Math.round((at - start) / spacing));
        const piece = Math.min(
          at - (breakpoints[i - 1] ?? start),
          (breakpoints[i + 1] ?? end) - at,
        );
        const jumpsHere = jumps.some((jump) => Math.abs(jump - at) < 1e-9 * piece);
        worst = Math.max(worst, (offset / piece) ** (jumpsHere ? 1 : 2));
      });
    });
    return worst;
  }

  private requireBalance(size: number): void {
    const [earlier, previous, last] = this.imbalances.slice(-3);
    last.forEach(({ value, scale }, i) => {
      const drift =
        10 * Math.abs(value - previous[i].value) + Math.abs(value - earlier[i].value) * 2;
      if (Math.abs(value) <= drift + (1e-9 + 4 * this.misplacement(size)) * scale) return;
      const message =
        "The problem has no solution. Nothing fixes the constant in an unknown, so the sources must " +
        `balance the flux through the sides, if any; their mean is out by ${Number(Math.abs(value).toPrecision(3))}.`;
      throw new InputError("ill-posed", message, { path: ["equations"] });
    });
  }

  private points(size: number): readonly number[] {
    return this.ladder.points?.(size) ?? this.model.variables.map(() => size);
  }
}
