import { tensorPoints, type Values } from "./coefficient.js";
import { bilinearForm, type DiffusionEquation, linearForm } from "./equation.js";
import { ravel, unravel } from "./grid.js";
import type { GridSpace } from "./space.js";
import type { Stencil } from "./stencil.js";
import { addAlongStrip, cellScales, forEachStrip, LONGEST_STRIP } from "./strips.js";

/** What one term of the form, at one point of the element, adds to the cell's matrix. */
interface Contribution {
  readonly test: number;
  readonly trial: number;
  readonly point: number;
  /** Entries of the cell's matrix, row by row. One on the diagonal stands for its row's sum. */
  readonly pairs: readonly number[];
  readonly factors: readonly number[];
}

export function assembleStencil(space: GridSpace, equation: DiffusionEquation): Stencil {
  const { dimension } = space;
  const span = space.series.length;
  const functions = span ** dimension;
  const form = formPattern(space, equation);

  const steady = new Float64Array(functions ** 2);
  const varying: Contribution[] = [];
  const used = new Set<number>();
  for (const contribution of contributions(space, equation, form)) {
    const { test, trial, pairs, factors } = contribution;
    const values = form[test][trial];
    if (typeof values !== "number") varying.push(contribution);
    pairs.forEach((pair, k) => {
      used.add(pair);
      if (typeof values === "number") steady[pair] += values * factors[k];
    });
  }
  const { offsets, slotOf } = layOutRow([...used], span, dimension);
  const width = offsets.length + 1;

  // With constant coefficients, a few cells give every distinct row.
  const cells = varying.length > 0 ? space.cells : Math.min(span, space.cells);
  const stored = cells + span - 1;
  const entries = new Float64Array(stored ** dimension * width);
  const local = new Float64Array(functions ** 2 * LONGEST_STRIP);
  forEachStrip(space, equation.box, cells, ({ length, points, rows }) => {
    const sampled = bilinearForm(equation, space.cells, points);
    for (const pair of used) local.fill(steady[pair], pair * length, (pair + 1) * length);
    for (const { test, trial, point, pairs, factors } of varying) {
      const values = sampled[test][trial] as Float64Array;
      for (let k = 0; k < pairs.length; k++) {
        addAlongStrip(local, pairs[k] * length, factors[k], values, point * length, length);
      }
    }
    for (const pair of used) {
      const first = rows[Math.floor(pair / functions)] * width + slotOf[pair];
      for (let c = 0; c < length; c++) entries[first + c * width] += local[pair * length + c];
    }
  });
  return { offsets, entries, stored };
}

/** The form at one point, which shows the terms that are constant and those that vary. */
function formPattern(space: GridSpace, equation: DiffusionEquation): Values[][] {
  const point = equation.box.map(([start, end], axis) => [
    start + ((end - start) / space.cells) * space.element.points[0][axis],
  ]);
  return bilinearForm(equation, space.cells, tensorPoints(point));
}

function* contributions(
  space: GridSpace,
  { box }: DiffusionEquation,
  form: readonly (readonly Values[])[],
): Generator<Contribution> {
  const { weights, shapes } = space.element;
  const { volume, parts } = cellScales(space, box);
  for (let term = 0; term < parts.length ** 2; term++) {
    const [test, trial] = unravel(term, parts.length, 2);
    if (form[test][trial] === 0) continue;
    for (const [point, shape] of shapes.entries()) {
      const weight = weights[point] * volume * parts[test] * parts[trial];
      const rowSum = trial === 0 ? 1 : 0;
      const all = shape[test].flatMap((left, m) =>
        shape[trial].map((right, n) => weight * left * (m === n ? rowSum : right)),
      );
      const pairs = [...all.keys()].filter((pair) => all[pair] !== 0);
      yield { test, trial, point, pairs, factors: pairs.map((pair) => all[pair]) };
    }
  }
}

/** The offsets that some entries of a cell's matrix need, and each entry's slot in its row. */
function layOutRow(
  pairs: readonly number[],
  span: number,
  dimension: number,
): { offsets: number[][]; slotOf: number[] } {
  const offsets: number[][] = [];
  const slots = new Map([[0, 0]]);
  const slotOf: number[] = [];
  for (const pair of pairs) {
    const indices = unravel(pair, span, 2 * dimension);
    const offset = indices.slice(dimension).map((index, axis) => index - indices[axis]);
    const key = ravel(offset, 2 * span);
    if (!slots.has(key)) {
      slots.set(key, offsets.push(offset));
      slots.set(-key, offsets.push(offset.map((step) => -step)));
    }
    slotOf[pair] = slots.get(key) ?? 0;
  }
  return { offsets, slotOf };
}

/** The source tested against every shift of the space. */
export function assembleLoad(space: GridSpace, equation: DiffusionEquation): Float64Array {
  const { weights, shapes } = space.element;
  const { volume, parts } = cellScales(space, equation.box);
  const load = new Float64Array(space.nodes.length ** space.dimension);
  forEachStrip(space, equation.box, space.cells, ({ length, points, rows }) => {
    linearForm(equation, space.cells, points).forEach((sampled, part) => {
      if (sampled === 0) return;
      const values =
        typeof sampled === "number" ? new Float64Array(points.count).fill(sampled) : sampled;
      for (let point = 0; point < shapes.length; point++) {
        const weight = weights[point] * volume * parts[part];
        const shape = shapes[point][part];
        for (let m = 0; m < shape.length; m++) {
          if (shape[m] === 0) continue;
          addAlongStrip(load, rows[m], weight * shape[m], values, point * length, length);
        }
      }
    });
  });
  return load;
}
