import type { ImplicitSystem, Integrator, Step } from "@dyadic/core";
import { findCell } from "@dyadic/piecewise";
import type { Slope } from "../batch.js";
import type { Grid } from "../grid/grid.js";
import type { EvolutionProblem } from "../problem.js";
import type { LinearSide, Space } from "../space.js";
import { growingWaves, type PlaneWave } from "./dispersion.js";
import { followDisturbance } from "./disturbance.js";

/** Growth by less than this power of e, over the whole time, is within the estimate's margin. */
const HARMLESS = 2;
/** The most that λ times the step may be, for a wave `exp(λ t)` to be followed. */
const FOLLOWED = 2.5;
/** The wavelengths that a cell can carry. */
const WAVES_IN_CELL = 1.5;
/** A finding holds for steps this many times longer than the one that it was made for. */
const REACH = 4;
/** The fewest times that a march is examined. */
const LOOKS = 7;
/** Nothing bounds the growth that a side feeds. It is sought from steps of this part of the time. */
const FED = 1e-6;
/** In two variables a disturbance takes some `cost` residuals, and all may have this much work. */
const DISTURBANCES = { cost: 100, free: 2e8, share: 0.2 };

/** Whether a condition relates several quantities, other than as a side that is cooled does. */
function mayFeed({ axis, end, slopes }: LinearSide): boolean {
  const isCooling = (value: Slope, flux: Slope): boolean =>
    value.unknown === flux.unknown &&
    flux.derivative[axis] === 1 &&
    value.values.every((own, p) => (2 * end - 1) * own * flux.values[p] >= 0);
  return slopes.some(
    (low) =>
      low.derivative.every((order) => order === 0) &&
      slopes.some(
        (other) => other !== low && other.output === low.output && !isCooling(low, other),
      ),
  );
}

const SCATTERED = 3;

/** Some scattered nodes, and then those at which a coefficient is least or greatest. */
function tellingNodes(slopes: readonly Slope[], count: number, turn: number): Set<number> {
  const nodes = new Set(
    Array.from({ length: SCATTERED }, (_, k) =>
      Math.floor(count * (((SCATTERED * turn + k) * Math.SQRT2) % 1)),
    ),
  );
  for (const { values } of slopes) {
    let [least, most] = [0, 0];
    for (let p = 1; p < values.length; p++) {
      if (values[p] < values[least]) least = p;
      if (values[p] > values[most]) most = p;
    }
    if (least !== most) nodes.add(least).add(most);
  }
  return nodes;
}

/**
 * Keeps a march able to show an instability. While a disturbance is below the tolerance, long
 * implicit steps damp it and coarse grids drop it, in any two marches alike.
 */
export class StabilityWatch {
  /** The longest step that follows whatever grows. */
  longest = Infinity;
  /** For each axis, the widest cell that carries it, once the grid has been found too coarse. */
  widest: readonly number[] | undefined;
  /** The watch of the other march, which follows the same solution. */
  partner?: StabilityWatch;
  /** Where a disturbance last showed no growth, and in steps of up to what length. */
  private calm?: { readonly time: number; readonly reach: number };
  private readonly problem: EvolutionProblem;
  private readonly integrator: Integrator;
  private readonly caution: number;
  private readonly known = new Map<string, PlaneWave[]>();
  private work = 0;
  private turn = 0;
  /** The last finding holds up to this time, and for steps up to this length. */
  private until = -Infinity;
  private reach = 0;

  constructor(problem: EvolutionProblem, integrator: Integrator, tolerance: number) {
    // Marches that differ in tolerance must also differ in how well they follow a disturbance.
    this.caution = 0.8 * (tolerance / 1e-6) ** (1 / 14);
    this.problem = problem;
    this.integrator = integrator;
  }

  /** Examines the state at the end of a step, unless an earlier finding holds. `spent` is the work so far. */
  examine(step: Step, grid: Grid, space: Space, system: ImplicitSystem, spent: number): void {
    const [start, end] = this.problem.time.interval;
    const length = step.end - step.start;
    this.reach = Math.min(this.reach, REACH * REACH * length);
    if (step.end < this.until && length < this.reach) return;

    const jets = [...step.jets, new Float64Array(space.size)];
    const { slopes, sides, points } = space.coefficients(step.end, jets);
    let growth = sides.some(mayFeed) ? 1 / (FED * (end - start)) : 0;
    let longest = FOLLOWED / (this.problem.frequency ?? 0);
    const nodes = [...tellingNodes(slopes, points[0].length, this.turn++)];
    const found = nodes.map((node) => this.wavesAt(slopes, node));
    const isWidespread = found.every((waves) => waves.length > 0);
    nodes.forEach((node, n) => {
      for (const wave of found[n]) {
        this.requireCarried(
          wave,
          grid,
          points.map((line) => line[node]),
        );
        // A random disturbance would take too many periods to show a slowly growing oscillation,
        // so that is taken on trust, unless it travels out of the region in which it grows.
        // With inertia, the conditions can turn any growth into an oscillation, as in flutter.
        const oscillates = wave.frequency > 2 * wave.growth;
        if (isWidespread ? oscillates || system.order === 2 : oscillates && !wave.wavenumbers) {
          longest = Math.min(longest, FOLLOWED / Math.hypot(wave.growth, wave.frequency));
        } else growth = Math.max(growth, wave.growth);
      }
    });
    // Frozen coefficients overstate growth that is confined to a narrow region, as within a front.
    this.reach = REACH * length;
    const reach = Math.min(this.reach, longest, (end - start) / HARMLESS);
    const calm = this.partner?.calm;
    if (
      calm &&
      Math.abs(step.end - calm.time) < (end - start) / (2 * LOOKS) &&
      2 * length < calm.reach
    ) {
      // A disturbance is costly, and one that has just died out in the other march would here too.
      this.reach = Math.min(this.reach, calm.reach);
    } else if (growth * reach > FOLLOWED) {
      const { cost, free, share } = DISTURBANCES;
      const work = space.approximate ? this.work + cost * space.cost : 0;
      if (work <= free + share * spent) {
        this.work = work;
        const following = followDisturbance(system, step, this.integrator, 0.7 / growth, reach);
        this.calm = following === Infinity ? { time: step.end, reach } : undefined;
        longest = Math.min(longest, following);
      } else {
        const broad = found
          .slice(0, SCATTERED)
          .map((waves) => Math.max(0, ...waves.map((own) => own.growth)));
        longest = Math.min(longest, FOLLOWED / Math.min(...broad));
      }
    }
    this.longest = this.caution * longest;
    this.until = step.end + Math.min((end - start) / LOOKS, 16 * this.longest);
  }

  private wavesAt(terms: readonly Slope[], node: number): PlaneWave[] {
    const { unknowns, space, time } = this.problem;
    const coefficients = terms.map(({ values }) => values[node % values.length]);
    const key = `${coefficients.map((value) => value.toPrecision(6))}`;
    const waves =
      this.known.get(key) ??
      growingWaves(
        { orders: unknowns.map(({ order }) => order), terms, coefficients },
        space.map(({ interval }) => interval[1] - interval[0]),
        HARMLESS / (time.interval[1] - time.interval[0]),
      );
    this.known.set(key, waves);
    return waves;
  }

  private requireCarried({ wavenumbers }: PlaneWave, grid: Grid, place: readonly number[]): void {
    if (wavenumbers === undefined) return;
    const widest = (2 * Math.PI * WAVES_IN_CELL) / Math.hypot(...wavenumbers);
    const isTooCoarse = grid.bases[0].some(({ cells: { edges } }, axis) => {
      const cell = findCell(edges, place[axis]);
      return wavenumbers[axis] !== 0 && edges[cell + 1] - edges[cell] > widest;
    });
    if (!isTooCoarse) return;
    this.widest = wavenumbers.map((k, axis) =>
      Math.min(this.widest?.[axis] ?? Infinity, k === 0 ? Infinity : 0.9 * widest),
    );
  }
}
