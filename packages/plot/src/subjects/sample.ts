import type { Field, Interval } from "@dyadic/core";
import { gridValues } from "./grid-values.js";

interface Functions {
  readonly unknowns: readonly string[];
  field(name: string): Field;
}

type Eigenvalue = number | { readonly re: number; readonly im: number };

/** What a picture needs of a solution of `@dyadic/solve`. */
export interface PlottedSolution extends Functions {
  readonly domain: readonly { readonly name: string; readonly interval: Interval }[];
  /** 0 where a failed solve found nothing, and its fields only hold the place. */
  readonly size?: number;
  readonly problem: { readonly time?: string; readonly eigenvalue?: string };
  readonly modes: readonly (Functions & {
    readonly eigenvalue: Eigenvalue;
    readonly imaginary?: Functions;
  })[];
}

export interface SampledFunction {
  readonly name: string;
  /** On the grid of the variables' points, the last variable running fastest. */
  readonly values: Float64Array;
  readonly imaginary?: Float64Array;
}

export interface SampledMode {
  readonly symbol: string;
  readonly eigenvalue: Eigenvalue;
  readonly functions: readonly SampledFunction[];
}

/** A solution's values on a grid, as plain data that can pass between threads. */
export interface Samples {
  /** Time, if there is one and it is not alone, comes first. */
  readonly variables: readonly { readonly name: string; readonly points: Float64Array }[];
  /** Whether the first variable is shown frame by frame: time, or the last of three. */
  readonly framed: boolean;
  /** For an eigenproblem, those of the first mode. */
  readonly functions: readonly SampledFunction[];
  readonly modes: readonly SampledMode[];
}

/** The even steps along a variable, and the most points once those of fine cells are added. */
type Density = readonly [even: number, most: number];

const CURVE: Density = [480, 8000];
const MOVING_CURVE: Density = [200, 480];
const MAP: Density = [80, 160];
const SLICE: Density = [40, 56];
const MOST_MODES = 24;

/** Even points, and more in each cell that they would miss, so that no layer is smoothed over. */
function pointsAlong(
  fields: readonly Field[],
  axis: number,
  [start, end]: Interval,
  [even, most]: Density,
): Float64Array {
  const step = (end - start) / even;
  const points = new Set(Array.from({ length: even }, (_, i) => start + i * step));
  for (const { axes } of most > even ? fields.flatMap((field) => field.patches()) : []) {
    const { edges, terms } = axes[axis];
    for (let cell = 0; cell + 1 < edges.length; cell++) {
      const width = edges[cell + 1] - edges[cell];
      // The point just short of an edge shows a jump as one.
      if (axes.length === 1) points.add(edges[cell]).add(edges[cell] + width * (1 - 1e-9));
      if (width > terms * step) continue;
      for (let n = 0; n < terms; n++) points.add(edges[cell] + (width * n) / terms);
    }
  }
  const inside = [...points].filter((x) => x >= start && x < end).sort((a, b) => a - b);
  let kept = inside;
  for (let gap = step / 1024; kept.length > most; gap *= 1.3) {
    let last = -Infinity;
    kept = inside.filter((x) => {
      if (x - last < gap) return false;
      last = x;
      return true;
    });
  }
  return Float64Array.from([...kept, end]);
}

/** Samples a solution finely enough to draw it. Of many modes, the first 24 are taken. */
export function sampleSolution(solution: PlottedSolution): Samples {
  const { domain, problem } = solution;
  const time = domain.findIndex(({ name }) => name === problem.time);
  const framed = domain.length === 3 || (domain.length === 2 && time >= 0);
  const leading = framed ? (time >= 0 ? time : 2) : 0;
  const order = [leading, ...[...domain.keys()].filter((axis) => axis !== leading)];
  const frames: Density = domain.length === 2 ? [100, 100] : [48, 48];
  const density = [CURVE, framed ? MOVING_CURVE : MAP, SLICE][domain.length - 1];

  const fields = solution.unknowns.map((name) => solution.field(name));
  const grid = domain.map(({ interval }, axis) =>
    pointsAlong(fields, axis, interval, framed && axis === leading ? frames : density),
  );
  const variables = order.map((axis) => ({ name: domain[axis].name, points: grid[axis] }));

  const valuesOf = (field: Field): Float64Array => gridValues(field, grid, order);
  const sampled = (real: Functions, imaginary?: Functions): SampledFunction[] =>
    real.unknowns.map((name) => ({
      name,
      values: valuesOf(real.field(name)),
      imaginary: imaginary && valuesOf(imaginary.field(name)),
    }));
  const modes = solution.modes.slice(0, MOST_MODES).map((mode) => ({
    symbol: problem.eigenvalue ?? "λ",
    eigenvalue: mode.eigenvalue,
    functions: sampled(mode, mode.imaginary),
  }));
  const functions = modes[0]?.functions ?? (solution.size === 0 ? [] : sampled(solution));
  return { variables, framed, functions, modes };
}
