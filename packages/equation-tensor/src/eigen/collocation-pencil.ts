import { InputError } from "@dyadic/core";
import { applyKronecker, type Matrix, multiply } from "@dyadic/linalg";
import { type EndCondition, extension, periodicConditions } from "../ends.js";
import { diagonalise, fastDiagonalisation } from "../fast-diagonalisation.js";
import { IntegratedSpace, stretch, type TensorGrid } from "../space.js";
import { kroneckerSum, type TensorPencil } from "./pencil.js";

export interface VariableTerm {
  /** The order in each variable. */
  readonly derivative: readonly number[];
  coefficient(...point: number[]): number;
}

/** The conditions on one side, each as the weights of u and of its derivatives across the side. */
export type SideConditions = readonly (readonly number[])[];

export interface CollocationEigenproblem {
  /** Of the equation in every variable. At order 4 the unknown must vanish on every side. */
  readonly order: 2 | 4;
  /** The terms of `A` and of `B` in `A u = λ B u`. */
  readonly stiffness: readonly VariableTerm[];
  readonly mass: readonly VariableTerm[];
  /** For each variable, half as many conditions as the order at its start and at its end. */
  readonly sides: readonly (readonly [SideConditions, SideConditions] | "periodic")[];
}

interface SampledTerm {
  readonly derivative: readonly number[];
  readonly factors: (Matrix | undefined)[];
  readonly weight: Float64Array;
}

/**
 * Collocation by matrices in one variable that have the conditions built in, after Kim, Pak, O, Nam
 * and Ko (2020), "Application of Haar Wavelet Discretization Method for Free Vibration Analysis of
 * Rectangular Plate". As there, derivatives up to the second come from an expansion of the second.
 */
export function collocationPencil(
  problem: CollocationEigenproblem,
  grid: TensorGrid,
): TensorPencil {
  const { order } = problem;
  const { intervals } = grid;
  const space = new IntegratedSpace(grid, order);
  const lower = order === 2 ? space : new IntegratedSpace(grid, 2);
  const { nodes } = space.basis;
  const shape = intervals.map(() => nodes.length);

  const axes = problem.sides.map((pair, axis) => {
    const length = intervals[axis][1] - intervals[axis][0];
    const states = statesOf(space, pair, length);
    const lowerStates =
      order === 2 ? states : statesOf(lower, pair === "periodic" ? pair : [[[1]], [[1]]], length);
    const matrices = Array.from({ length: order + 1 }, (_, n) =>
      n > 2 ? multiply(space.at(nodes, n), states) : multiply(lower.at(nodes, n), lowerStates),
    );
    return { states, matrices, modes: diagonalise(matrices[order]) };
  });

  const sample = ({ derivative, coefficient }: VariableTerm): SampledTerm => ({
    derivative,
    factors: derivative.map((n, axis) => (n === 0 ? undefined : axes[axis].matrices[n])),
    weight: Float64Array.from({ length: nodes.length ** shape.length }, (_, p) => {
      const point = intervals.map(([start, end], axis) => {
        const index = Math.floor(p / nodes.length ** (shape.length - 1 - axis)) % nodes.length;
        return start + (end - start) * nodes[index];
      });
      const value = coefficient(...point);
      if (Number.isFinite(value)) return value * stretch(intervals, derivative);
      throw new InputError("not-finite", `A coefficient is ${value} at (${point.join(", ")}).`, {
        path: ["equations"],
      });
    }),
  });
  const [stiffness, mass] = [problem.stiffness.map(sample), problem.mass.map(sample)];
  const weights = shape.map((_, axis) => meanAlong(stiffness, axis, order));
  const heaviest = Math.max(...mass.map(({ weight }) => mean(weight.map(Math.abs))));

  return {
    mass: kroneckerSum(mass, shape),
    scale: Math.min(...weights.map(Math.abs)) / heaviest,
    shifted(shift) {
      const terms = [
        ...stiffness,
        ...mass.map((term) => ({ ...term, weight: term.weight.map((w) => -shift * w) })),
      ];
      return {
        operator: kroneckerSum(terms, shape),
        preconditioner: fastDiagonalisation(
          axes.map(({ modes }) => modes),
          weights,
          meanAlong(terms, 0, 0),
        ),
      };
    },
    field: (vector) =>
      space.field(
        intervals,
        applyKronecker(
          axes.map(({ states }) => states),
          vector,
        ),
      ),
  };
}

/** From values at the nodes to the state that meets the conditions of an axis of this `length`. */
function statesOf(
  space: IntegratedSpace,
  pair: CollocationEigenproblem["sides"][number],
  length: number,
): Matrix {
  const onUnitInterval = (weights: readonly number[]): number[] =>
    weights.map((weight, n) => weight / length ** n);
  const conditions =
    pair === "periodic"
      ? periodicConditions(space.order)
      : [
          ...pair[0].map((weights): EndCondition => [onUnitInterval(weights), []]),
          ...pair[1].map((weights): EndCondition => [[], onUnitInterval(weights)]),
        ];
  const states = conditions.length === space.order ? extension(space, conditions) : undefined;
  if (states !== undefined) return states.inner;
  const message = `An equation of order ${space.order} needs ${space.order / 2} independent conditions on each side.`;
  throw new InputError("ill-posed", message, { path: ["conditions"] });
}

/** The mean coefficient of the derivative of this order along one axis alone. */
function meanAlong(terms: readonly SampledTerm[], axis: number, order: number): number {
  return terms
    .filter(({ derivative }) => derivative.every((n, i) => n === (i === axis ? order : 0)))
    .reduce((sum, { weight }) => sum + mean(weight), 0);
}

function mean(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
