import type { AlmostBlockDiagonal } from "@dyadic/linalg";
import { canHalve, type DyadicCell, findCell, halves, hidesFeature } from "@dyadic/piecewise";
import { gaussLegendre } from "@dyadic/quadrature";
import type {
  IntegralReading,
  OdeSystem,
  PointReading,
  Reading,
  RoughnessReading,
} from "../system.js";
import { CellTable } from "./reference-cell.js";
import { largest, type TrialSpace } from "./trial-space.js";

/** A reading on a particular mesh. */
export interface Functional {
  value(state: Float64Array): number;
  /** Adds the gradient, times `factor`, to a border row. */
  addGradient(state: Float64Array, factor: number, matrix: AlmostBlockDiagonal, row: number): void;
}

/** `typical` gives a state like the solution, for which integrals must be accurate. */
export function toFunctional(
  reading: Reading,
  system: OdeSystem,
  space: TrialSpace,
  typical: Float64Array,
): Functional {
  if (reading.kind === "point") return pointFunctional(reading, space);
  if (reading.kind === "roughness") return roughnessFunctional(reading, space);
  return integralFunctional(reading, system, space, typical);
}

function pointFunctional(
  { unknown, derivative, at, side }: PointReading,
  space: TrialSpace,
): Functional {
  const { edges, width } = space;
  const cell = findCell(edges, at, side);
  const s = (at - edges[cell]) / (edges[cell + 1] - edges[cell]);
  const { start, end, basis } = space.cell;
  const table = s === 0 ? start : s === 1 ? end : new CellTable(basis, Float64Array.of(s));
  const single = new Float64Array(1);
  return {
    value(state) {
      space.values(state, table, unknown, derivative, single, 0, cell, cell + 1);
      return single[0];
    },
    addGradient(_, factor, matrix, row) {
      single[0] = factor;
      const border = matrix.borderBlock(cell);
      space.addGradients(cell, table, unknown, derivative, single, 0, border, row * width, 0);
    },
  };
}

function roughnessFunctional(
  { unknown, end, index }: RoughnessReading,
  space: TrialSpace,
): Functional {
  const cell = end === "start" ? 0 : space.blocks - 1;
  const entry = (unknown + 1) * space.cell.size - 1 - index;
  return {
    value: (state) => state[cell * space.width + entry],
    addGradient(_, factor, matrix, row) {
      matrix.borderBlock(cell)[row * space.width + entry] += factor;
    },
  };
}

/** A stretch of one cell with its Gauss nodes. */
interface Panel {
  readonly cell: number;
  readonly table: CellTable;
  readonly length: number;
}

const POINTS = 20;
const MAX_EXTRA_PANELS = 2000;

function integralFunctional(
  { from, to, integrand }: IntegralReading,
  system: OdeSystem,
  space: TrialSpace,
  typical: Float64Array,
): Functional {
  const { weights, nodes } = gaussLegendre(POINTS);
  const { pattern } = integrand;
  const inputs = new Float64Array(integrand.inputs * POINTS);
  const outputs = new Float64Array(Math.max(1, pattern.length) * POINTS);
  const sign = to < from ? -1 : 1;
  const evaluate = (
    { cell, table, length }: Panel,
    state: Float64Array,
    partials: boolean,
  ): void => {
    space.sample(state, table, inputs, cell, cell + 1);
    if (partials) integrand.partials(inputs, outputs, POINTS);
    else integrand.values(inputs, outputs, POINTS);
    for (let i = 0; i < outputs.length; i++) outputs[i] *= sign * length * weights[i % POINTS];
  };
  const total = (k: number): number =>
    outputs.subarray(k * POINTS, (k + 1) * POINTS).reduce((a, b) => a + b);

  const panelOf = (cell: number, { left, right }: DyadicCell): Panel => {
    const origin = space.edges[cell];
    const h = space.edges[cell + 1] - origin;
    const whole = right - left === h && space.cell.basis.edges.length === 2;
    const points = nodes.map((s) => (left - origin + (right - left) * s) / h);
    const table = whole ? space.cell.gauss(POINTS) : new CellTable(space.cell.basis, points);
    return { cell, table, length: right - left };
  };
  // The partials show a rough weight even where the state is zero.
  const moments = (panel: Panel): Float64Array => {
    const result = new Float64Array(1 + pattern.length);
    evaluate(panel, typical, false);
    result[0] = total(0);
    evaluate(panel, typical, true);
    for (let k = 0; k < pattern.length; k++) result[1 + k] = total(k);
    return result;
  };
  const stretches = smoothStretches(space, Math.min(from, to), Math.max(from, to));
  const panels = resolvePanels(stretches, system, panelOf, moments);

  return {
    value(state) {
      let value = 0;
      for (const panel of panels) {
        evaluate(panel, state, false);
        value += total(0);
      }
      return value;
    },
    addGradient(state, factor, matrix, row) {
      for (const panel of panels) {
        evaluate(panel, state, true);
        for (let i = 0; i < outputs.length; i++) outputs[i] *= factor;
        const { cell, table } = panel;
        pattern.forEach(({ input }, k) => {
          const scalar = input - 1 - space.jet.length;
          if (scalar >= 0) {
            matrix.corner[row * space.parameters + scalar] += total(k);
          } else if (input > 0) {
            const { unknown, derivative } = space.jet[input - 1];
            const [border, at] = [matrix.borderBlock(cell), row * space.width];
            space.addGradients(
              cell,
              table,
              unknown,
              derivative,
              outputs,
              k * POINTS,
              border,
              at,
              0,
            );
          }
        });
      }
    },
  };
}

/** The smooth pieces of the space within the limits; `root` is the cell of each. */
function smoothStretches(space: TrialSpace, from: number, to: number): DyadicCell[] {
  const stretches: DyadicCell[] = [];
  const inner = space.cell.basis.edges;
  for (let cell = 0; cell < space.blocks; cell++) {
    const [start, end] = [space.edges[cell], space.edges[cell + 1]];
    const place = (s: number): number => (s === 1 ? end : start + (end - start) * s);
    for (let piece = 0; piece + 1 < inner.length; piece++) {
      const left = Math.max(from, place(inner[piece]));
      const right = Math.min(to, place(inner[piece + 1]));
      if (right > left) stretches.push({ root: cell, level: 0, index: 0, left, right });
    }
  }
  return stretches;
}

/** Halves panels until that no longer changes their moments: a weight may be rougher than u. */
function resolvePanels(
  stretches: readonly DyadicCell[],
  { features = [] }: OdeSystem,
  panelOf: (cell: number, stretch: DyadicCell) => Panel,
  moments: (panel: Panel) => Float64Array,
): Panel[] {
  const measure = (stretch: DyadicCell): { panel: Panel; sums: Float64Array } => {
    const panel = panelOf(stretch.root, stretch);
    return { panel, sums: moments(panel) };
  };
  const measured = stretches.map(measure);
  // A mesh this fine integrates any data that it could resolve.
  if (measured.length === 0 || measured.length > MAX_EXTRA_PANELS) {
    return measured.map(({ panel }) => panel);
  }
  const sizes = measured[0].sums.map((_, k) =>
    largest(Float64Array.from(measured, ({ sums }) => sums[k])),
  );
  const panels: Panel[] = [];
  let budget = MAX_EXTRA_PANELS;
  const visit = (
    stretch: DyadicCell,
    { panel, sums }: { panel: Panel; sums: Float64Array },
  ): void => {
    if (canHalve(stretch) && budget > 0) {
      const parts = halves(stretch);
      const [first, second] = parts.map(measure);
      const changed = sums.some((whole, k) => {
        const size = Math.abs(first.sums[k]) + Math.abs(second.sums[k]);
        sizes[k] = Math.max(sizes[k], size);
        return Math.abs(first.sums[k] + second.sums[k] - whole) > 4e-15 * sizes[k];
      });
      if (changed || hidesFeature(stretch, features)) {
        budget--;
        visit(parts[0], first);
        visit(parts[1], second);
        return;
      }
    }
    panels.push(panel);
  };
  stretches.forEach((stretch, i) => {
    visit(stretch, measured[i]);
  });
  return panels;
}
