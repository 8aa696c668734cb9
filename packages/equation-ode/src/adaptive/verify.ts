import { relativeSize } from "../discrete/discretization.js";
import { noiseIn, roundingResponses, scatter } from "../discrete/rounding.js";
import { largest } from "../discrete/trial-space.js";
import { anchoredEnds, influence, isRough } from "./details.js";
import type { DiscreteSolution, Stage } from "./run.js";

/** The evidence on the finer of two solutions. All errors are relative. */
export interface Verdict {
  readonly estimate: number;
  /** The part of the estimate that no refinement would remove. */
  readonly rounding: number;
  /** Cells of the coarser mesh in whose margins the equations fail. */
  readonly suspects: readonly number[];
}

/** Judges `fine`, which was solved on the halved mesh of `coarse`, starting from its solution. */
export function verify(coarse: Stage, fine: Stage, tolerance: number): Verdict {
  const { space } = fine.discretization;
  const change = fine.state.map((value, i) => value - fine.start[i]);
  let truncation = relativeSize(space.magnitudes(change), fine.units);
  const difference = truncation;
  for (let cell = 0; cell < space.blocks; cell++) {
    if (!isRough(fine, cell)) continue;
    const own = influence(fine, cell);
    if (anchoredEnds(fine, cell).includes(true)) {
      // At a singular end a halving removes only a part of the error: sum the geometric series.
      const ratio = Math.min(0.98, detailRatio(coarse, fine, cell));
      if (own > difference / 1000)
        truncation = Math.max(truncation, (difference * ratio) / (1 - ratio));
    } else {
      // Elsewhere the two errors are erratic, and may agree by chance.
      truncation = Math.max(truncation, own);
    }
  }
  const rounding = Math.max(roundingError(fine), fine.stepNorm < difference ? 0 : fine.stepNorm);
  const margins = marginError(fine);
  const estimate = Math.max(truncation, margins.error) + rounding;
  const suspects = margins.error > tolerance / 2 ? margins.cells.map((cell) => cell >> 1) : [];
  return {
    estimate: Number.isNaN(estimate) ? Number.POSITIVE_INFINITY : estimate,
    rounding,
    suspects,
  };
}

/** How the error of a singular cell shrinks on halving, by whichever measure shrinks at all. */
function detailRatio(coarse: Stage, fine: Stage, cell: number): number {
  const tail = ({ iterate }: Stage, index: number): number =>
    Math.max(
      ...iterate.patches.map(({ axes: [{ terms }], coefficients }, unknown) => {
        const end = (index + 1) * terms;
        return largest(coefficients, end - 2, end) / fine.units[unknown];
      }),
    );
  const far = influence(fine, cell) / influence(coarse, cell >> 1);
  const near = tail(fine, cell) / tail(coarse, cell >> 1);
  return (far < 0.995 ? Math.max(far, near) : near) || 0;
}

function roundingError({
  discretization: { space },
  jacobian,
  inverse,
  state,
  units,
}: DiscreteSolution): number {
  const isEquation = (row: number): boolean =>
    row < space.blocks * space.width && row % space.width < space.width - space.links;
  const responses = roundingResponses(jacobian, inverse, state, isEquation);
  return Math.max(
    Number.EPSILON,
    ...responses.map((response) => relativeSize(space.magnitudes(response), units)),
  );
}

/** Where rounding alone changes a typical solution by this much, the operator is singular. */
const SINGULAR = 1e-3;

/**
 * Whether the linearised problem has no unique solution. The solution itself cannot tell, since
 * it may have no part along a null vector, so the test uses data of no special form.
 */
export function isSingular({
  discretization: { space },
  jacobian,
  inverse,
  units,
}: DiscreteSolution): boolean {
  const right = new Float64Array(space.size);
  const response = new Float64Array(space.size);
  jacobian.applyAbsolute(
    space.entrySizes(units, space.edges[space.blocks] - space.edges[0]),
    right,
  );
  for (let row = 0; row < right.length; row++) right[row] *= scatter(3 * row + 1);
  inverse.apply(right, response);
  const noise = noiseIn(jacobian, inverse, response, right, response);
  const size = (state: Float64Array): number => relativeSize(space.magnitudes(state), units);
  return !(size(noise) < SINGULAR * size(response));
}

/**
 * The error from what hides between a cell's edge and its first node, where both meshes are blind.
 * A smooth residual is about as large there as between the nodes, so only an excess counts.
 */
function marginError(stage: Stage): {
  error: number;
  cells: number[];
} {
  const { discretization, state, inverse, units } = stage;
  const { space, system } = discretization;
  if (system.terms?.length) return seamError(stage);
  const { margins, size } = space.cell;
  const count = 4 * space.blocks;
  const inputs = new Float64Array(system.equations.inputs * count);
  const residuals = new Float64Array(system.equations.outputs * count);
  space.sample(state, margins, inputs);
  system.equations.values(inputs, residuals, count);

  const defect = new Float64Array(space.size);
  const cells: number[] = [];
  for (let equation = 0; equation < space.orders.length; equation++) {
    const loads = new Float64Array(space.blocks);
    for (let cell = 0; cell < space.blocks; cell++) {
      const at = equation * count + 4 * cell;
      const smooth = 16 * largest(residuals, at + 1, at + 3);
      for (const side of [0, 1]) {
        const excess = Math.abs(residuals[at + 3 * side]) - smooth;
        const onEdge = inputs[4 * cell + 3 * side] === space.edges[cell + side];
        if (onEdge || !(excess > 0 && Number.isFinite(excess))) continue;
        // A singular end shows in the series, and its residual is no guide to its error.
        if (anchoredEnds(stage, cell)[side] && isRough(stage, cell)) continue;
        // The margin is about 0.4 of the first node's share of the cell.
        defect[cell * space.width + equation * size + side * (size - 1)] = 0.4 * excess;
        loads[cell] += excess * (space.edges[cell + 1] - space.edges[cell]);
      }
    }
    const heaviest = largest(loads);
    loads.forEach((load, cell) => {
      if (load > heaviest / 16) cells.push(cell);
    });
  }
  if (cells.length === 0) return { error: 0, cells };
  const response = new Float64Array(space.size);
  // The collocation rows and the Galerkin rows differ by the test functions.
  inverse.apply(
    discretization.sampling.test ? toGalerkin(discretization, defect) : defect,
    response,
  );
  return { error: relativeSize(space.magnitudes(response), units), cells };
}

/**
 * The same where nonlocal terms make residuals costly. A kink in a margin shows as a jump of the
 * highest derivative at the edge, beyond what the two cells' last terms explain.
 */
function seamError(stage: Stage): { error: number; cells: number[] } {
  const {
    discretization: { space },
    state,
    units,
  } = stage;
  const {
    edges,
    blocks,
    width,
    orders,
    cell: { size, start, end, basis },
  } = space;
  const [starts, ends, errors] = [0, 1, 2].map(() => new Float64Array(blocks));
  orders.forEach((order, unknown) => {
    space.values(state, start, unknown, order, starts);
    space.values(state, end, unknown, order, ends);
    const tail = (cell: number): number =>
      largest(state, cell * width + (unknown + 1) * size - 2, cell * width + (unknown + 1) * size);
    for (let cell = 0; cell + 1 < blocks; cell++) {
      if (anchoredEnds(stage, cell)[1]) continue;
      const excess = Math.abs(ends[cell] - starts[cell + 1]) - 30 * (tail(cell) + tail(cell + 1));
      const margin = basis.nodes[0] * (edges[cell + 2] - edges[cell]);
      const spread = order === 0 ? 1 : margin * (edges[blocks] - edges[0]) ** (order - 1);
      errors[cell] = Math.max(errors[cell], (excess * spread) / units[unknown]);
    }
  });
  const error = largest(errors);
  return {
    error,
    cells: [...errors.keys()].flatMap((cell) =>
      errors[cell] > error / 16 ? [cell, cell + 1] : [],
    ),
  };
}

/** Values at the nodes as the coefficients that interpolate them, which an orthonormal cell tests. */
function toGalerkin({ space }: Stage["discretization"], defect: Float64Array): Float64Array {
  const { size, interpolation } = space.cell;
  const rows = new Float64Array(defect.length);
  for (let cell = 0; cell < space.blocks; cell++) {
    for (let equation = 0; equation < space.orders.length; equation++) {
      const at = cell * space.width + equation * size;
      interpolation?.apply(defect.subarray(at, at + size), rows.subarray(at, at + size));
    }
  }
  return rows;
}
