import type { Patch, PointwiseMap } from "@dyadic/core";
import { canHalve, type DyadicCell, DyadicMesh, halves } from "@dyadic/piecewise";
import { tails } from "../adaptive/details.js";
import type { Goal } from "../adaptive/resolve.js";
import { type DiscreteSolution, isBreakdown, type Run, type Seed } from "../adaptive/run.js";
import type { Iterate } from "../discrete/patches.js";
import type { OdeSystem, PointReading } from "../system.js";
import { firstMesh } from "./guess.js";

/** The cells that were solved, and where the march stuck if it did not reach both ends. */
export interface March {
  readonly seed?: Seed;
  readonly stuckAt?: number;
}

interface Step {
  readonly cell: DyadicCell;
  readonly iterate: Iterate;
}

/** Solves an initial value problem a cell at a time, outwards from `origin`. */
export function march(
  run: Run,
  system: OdeSystem,
  origin: number,
  guess: Iterate | undefined,
  goal: Goal,
): March {
  const mesh = firstMesh(system, [origin]);
  const marcher = new Marcher(run, system, guess, goal);
  const ahead = mesh.cells.filter(({ left, right }) => (left + right) / 2 > origin);
  const behind = mesh.cells.slice(0, mesh.cells.length - ahead.length);
  const forward = marcher.cover(ahead.reverse(), "forward", origin);
  const backward = marcher.stuckAt === undefined ? marcher.cover(behind, "backward", origin) : [];
  const steps = [...backward.reverse(), ...forward];
  const { stuckAt } = marcher;
  if (steps.length === 0) return { stuckAt };

  const cells = steps.map(({ cell }) => cell);
  const edges = Float64Array.from([
    ...cells.map(({ left }) => left),
    cells[cells.length - 1].right,
  ]);
  const patches = system.orders.map((_, unknown): Patch => {
    const { terms } = steps[0].iterate.patches[unknown].axes[0];
    const coefficients = new Float64Array(steps.length * terms);
    steps.forEach(({ iterate }, i) => {
      coefficients.set(iterate.patches[unknown].coefficients, i * terms);
    });
    return { axes: [{ edges, terms }], coefficients };
  });
  return {
    seed: { mesh: new DyadicMesh(mesh.roots, cells), iterate: { patches, scalars: [] } },
    stuckAt,
  };
}

class Marcher {
  stuckAt?: number;
  private readonly run: Run;
  private readonly system: OdeSystem;
  private readonly guess?: Iterate;
  private readonly goal: Goal;
  /** The largest magnitude of each unknown so far. */
  private units: number[];
  private last?: Iterate;
  private count = 0;

  constructor(run: Run, system: OdeSystem, guess: Iterate | undefined, goal: Goal) {
    this.run = run;
    this.system = system;
    this.guess = guess;
    this.goal = goal;
    this.units = system.orders.map(() => 0);
  }

  /** `pending` has the next cell last. */
  cover(pending: DyadicCell[], direction: "forward" | "backward", origin: number): Step[] {
    const forward = direction === "forward";
    const [start, end] = this.system.interval;
    const steps: Step[] = [];
    let values: number[] | undefined;
    let widest = Number.POSITIVE_INFINITY;
    for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) {
      const width = cell.right - cell.left;
      const entry = forward ? cell.left : cell.right;
      const tooWide = width > widest && canHalve(cell);
      const solution = tooWide ? undefined : this.solveCell(cell, entry, values, !canHalve(cell));
      if (solution !== undefined) {
        steps.push({ cell, iterate: solution.iterate });
        values = exitValues(solution, forward);
        widest = 2.5 * width;
        this.run.fraction = Math.abs(entry - origin) / (end - start);
      } else if (canHalve(cell) && !this.run.stopped) {
        pending.push(...(forward ? halves(cell).reverse() : halves(cell)));
        continue;
      }
      if (solution === undefined || ++this.count > this.goal.maxCells) {
        this.stuckAt = entry;
        break;
      }
    }
    return steps;
  }

  private solveCell(
    cell: DyadicCell,
    entry: number,
    values: number[] | undefined,
    lastResort: boolean,
  ): DiscreteSolution | undefined {
    const { run, goal } = this;
    const mesh = new DyadicMesh([cell.left, cell.right]);
    const system = values === undefined ? this.system : startingFrom(this.system, entry, values);
    const iterate = values && this.last ? held(system, cell, values, this.last) : this.guess;
    const stage = run.solveOnMesh(
      { system },
      goal.cell,
      { mesh, iterate },
      goal.threshold / 100,
      12,
    );
    if (isBreakdown(stage) || (stage.stepNorm > goal.threshold && !lastResort)) return undefined;
    const units = this.units.map((most, unknown) => Math.max(most, stage.units[unknown]));
    // A solution like a high power of x never looks resolved beside its own first cell.
    const slack = values === undefined && cell.level > 30 ? Number.POSITIVE_INFINITY : 1;
    if (tails({ ...stage, units })[0] > (lastResort ? 1e-4 : goal.threshold / 2) * slack)
      return undefined;
    this.units = units;
    this.last = stage.iterate;
    return stage;
  }
}

/** The lower derivatives of every unknown where the march leaves a cell. */
function exitValues(
  { discretization: { space }, state }: DiscreteSolution,
  forward: boolean,
): number[] {
  const value = new Float64Array(1);
  return lowerDerivatives(space.orders).map(({ unknown, derivative }) => {
    space.values(state, forward ? space.cell.end : space.cell.start, unknown, derivative, value);
    return value[0];
  });
}

function lowerDerivatives(orders: readonly number[]): { unknown: number; derivative: number }[] {
  return orders.flatMap((order, unknown) =>
    Array.from({ length: order }, (_, derivative) => ({ unknown, derivative })),
  );
}

function startingFrom(system: OdeSystem, at: number, values: readonly number[]): OdeSystem {
  const readings = lowerDerivatives(system.orders).map(
    (place): PointReading => ({ kind: "point", at, ...place }),
  );
  const conditions: PointwiseMap = {
    inputs: values.length,
    outputs: values.length,
    pattern: values.map((_, i) => ({ output: i, input: i })),
    values: (inputs, outputs) => outputs.set(values.map((value, i) => inputs[i] - value)),
    partials: (_, outputs) => void outputs.fill(1),
  };
  return { ...system, readings, conditions };
}

/** Each unknown held at its value on entry: for a stiff equation, safer than extrapolating. */
function held(
  { orders }: OdeSystem,
  { left, right }: DyadicCell,
  values: readonly number[],
  last: Iterate,
): Iterate {
  const axes = [{ edges: Float64Array.of(left, right), terms: 1 }];
  let next = 0;
  const patches = orders.map((order, unknown) => {
    const value = order > 0 ? values[next] : last.patches[unknown].coefficients[0];
    next += order;
    return { axes, coefficients: Float64Array.of(value) };
  });
  return { patches, scalars: [] };
}
