import type { AlmostBlockDiagonal } from "@dyadic/linalg";
import { findCell } from "@dyadic/piecewise";
import type { IntegralReading, PointReading, Reading, RoughnessReading } from "../system.js";
import { smoothEdges } from "./patches.js";
import { CellTable } from "./reference-cell.js";
import type { TrialSpace } from "./trial-space.js";

/** A reading on a particular mesh. */
export interface Functional {
  value(state: Float64Array): number;
  /** Adds the gradient, times `factor`, to a border row. */
  addGradient(state: Float64Array, factor: number, matrix: AlmostBlockDiagonal, row: number): void;
}

export function toFunctional(reading: Reading, space: TrialSpace): Functional {
  if (reading.kind === "point") return pointFunctional(reading, space);
  if (reading.kind === "roughness") return roughnessFunctional(reading, space);
  return integralFunctional(reading, space);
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

/** A nonlocal term with the interval's start as its only target. */
function integralFunctional({ term }: IntegralReading, space: TrialSpace): Functional {
  const { blocks, jet, parameters, width, cell } = space;
  // Enough points for the square of an unknown.
  const terms = Math.max(2 * (cell.basis.degree + 1 + Math.max(...space.orders)), 8);
  const edges = smoothEdges(space);
  const discrete = term.discretize({ edges, terms }, edges.slice(0, 1));
  const table = cell.gauss(terms);
  const points = table.points.length;
  const atTarget = new Float64Array(1 + jet.length + parameters);
  const atSources = new Float64Array(atTarget.length * blocks * points);
  const sample = (state: Float64Array): void => {
    space.sample(state, cell.start, atTarget, 0, 1);
    space.sample(state, table, atSources);
  };
  return {
    value(state) {
      const value = new Float64Array(1);
      sample(state);
      discrete.values(atSources, atTarget, value);
      return value[0];
    },
    addGradient(state, factor, matrix, row) {
      sample(state);
      const { bySource, byTarget } = discrete.linearize(atSources, atTarget);
      const add = (input: number, at: CellTable, cells: number, weights: Float64Array): void => {
        const scaled = weights.map((weight) => weight * factor);
        const scalar = input - 1 - jet.length;
        if (scalar >= 0) matrix.corner[row * parameters + scalar] += scaled.reduce((a, b) => a + b);
        for (let c = 0; c < cells && scalar < 0; c++) {
          const { unknown, derivative } = jet[input - 1];
          space.addGradients(
            c,
            at,
            unknown,
            derivative,
            scaled,
            c * points,
            matrix.borderBlock(c),
            row * width,
            0,
          );
        }
      };
      for (const { input, values } of byTarget) add(input, cell.start, 1, values);
      for (const { input, coupling } of bySource) {
        const weights = new Float64Array(blocks * points);
        coupling.row(0, 0, edges.length - 1, weights);
        add(input, table, blocks, weights);
      }
    },
  };
}
