import { haar } from "@dyadic/basis-haar";
import type { Field } from "@dyadic/core";
import type { TensorGrid, TensorPencil } from "@dyadic/equation-tensor";
import { largestMagnitude } from "@dyadic/linalg";
import { type Eigenpair, nearestEigenvalues } from "@dyadic/solver-eigen";
import type { Context, Outcome } from "../method.js";
import type { Model } from "../problem/model.js";
import { type GridSolution, solveOnUniformGrids } from "../uniform/index.js";
import { requireHaarSize } from "./elliptic.js";
import { KrylovInverses, restartFor } from "./inverse.js";

export interface EigenScheme {
  /** The order of the eigenvalues' error, and the largest size that refinement reaches. */
  readonly order: number;
  readonly last: number;
  discretise(grid: TensorGrid): TensorPencil;
}

/** The shift lies this many typical gaps below the target, which may itself be an eigenvalue. */
const OFFSET = 3.7;

export function solveEigen(model: Model, context: Context, scheme: EigenScheme): Outcome {
  const count = model.eigen?.modes ?? 1;
  const intervals = model.variables.map(({ interval }) => interval);
  return solveOnUniformGrids(model, context, {
    first: 2 ** Math.max(2, Math.ceil(Math.log2(2 * count) / 2)),
    last: scheme.last,
    order: scheme.order,
    check: requireHaarSize,
    bytes(size) {
      const unknowns = (size + 4) ** 2;
      return 8 * unknowns * (restartFor(unknowns) + 100 + 30 * count);
    },
    solve: (size) =>
      solveAt(
        model,
        context,
        scheme.discretise({ intervals, family: haar, size, order: model.method.order }),
      ),
  });
}

function solveAt(model: Model, context: Context, pencil: TensorPencil): GridSolution {
  const { modes: count = 1, shift: target = 0 } = model.eigen ?? {};
  const { mass } = pencil;
  const shouldStop = (): boolean =>
    context.monitor({ stage: "iterating", size: mass.size }) === "stop";
  const inverses = new KrylovInverses(shouldStop);
  const shift = target - OFFSET * pencil.scale;
  const { operator, preconditioner } = pencil.shifted(shift);
  const inverse = inverses.invert(operator, preconditioner);
  const distance =
    (from: number) =>
    (pair: Eigenpair): number =>
      Math.hypot(pair.real - from, pair.imaginary);

  let [pairs, iterations, isComplete]: [Eigenpair[], number, boolean] = [[], 0, false];
  let reason = "converged";
  for (
    let sought = count;
    !isComplete && reason === "converged";
    sought += Math.max(3, sought >> 1)
  ) {
    const result = nearestEigenvalues(
      { shift, inverse, mass },
      { count: sought, tolerance: 1e-9, shouldStop },
    );
    iterations += result.applications;
    reason = result.reason;
    pairs = result.pairs
      .toSorted((a, b) => distance(target)(a) - distance(target)(b))
      .slice(0, count);
    // Every eigenvalue as near the target as these must lie within the disc that was searched.
    const searched = Math.max(...result.pairs.map(distance(shift)));
    const needed = Math.max(...pairs.map(distance(target))) + target - shift;
    isComplete =
      pairs.length === count &&
      (reason === "exhausted" || (reason === "converged" && needed <= searched * (1 + 1e-9)));
  }

  pairs.sort((a, b) => a.real - b.real || a.imaginary - b.imaginary);
  const modes = pairs.map((pair) => modeOf(pencil, pair));
  const least = Math.max(...pairs.map(distance(0))) / 1000 || 1;
  const errors = pairs.map(
    (pair) =>
      (pair.error + inverses.worstResidual * distance(shift)(pair)) /
      Math.max(distance(0)(pair), least),
  );
  const cause =
    reason === "exhausted"
      ? `This size has fewer than ${count} eigenvalues.`
      : `The search for eigenvalues ended early (${reason}).`;
  return {
    size: mass.size,
    iterations,
    fields: modes[0]?.fields ?? [pencil.field(new Float64Array(mass.size))],
    modes,
    failure: isComplete ? undefined : `${cause} Try a larger size, or leave out \`method\`.`,
    algebraicError: Math.max(0, ...errors),
    wasHard: inverses.wasHard,
    details: {
      preconditioner: inverses.preconditioner,
      iterations,
      linearIterations: inverses.iterations,
    },
  };
}

function modeOf(
  pencil: TensorPencil,
  { real, imaginary, vector, imaginaryVector }: Eigenpair,
): NonNullable<GridSolution["modes"]>[number] {
  const peak = largestMagnitude(vector);
  const fieldsOf = (values: Float64Array): Field[] => [
    pencil.field(values.map((value) => value / peak)),
  ];
  return {
    eigenvalue: { re: real, im: imaginary },
    fields: fieldsOf(vector),
    imaginaryFields: imaginaryVector && fieldsOf(imaginaryVector),
  };
}
