import { applyKronecker, createMatrix, type Matrix, multiply, transpose } from "@dyadic/linalg";
import { axisNodes } from "@dyadic/piecewise";
import { gaussLegendre } from "@dyadic/quadrature";
import { diagonalise, fastDiagonalisation } from "../fast-diagonalisation.js";
import { IntegratedSpace, stretch, type TensorGrid } from "../space.js";
import { type KroneckerTerm, kroneckerSum, type TensorPencil } from "./pencil.js";

/** `coefficient` times the integral of one derivative of the trial function by one of the test. */
export interface EnergyTerm {
  readonly coefficient: number;
  readonly trial: readonly number[];
  readonly test: readonly number[];
}

/** A symmetric eigenproblem of the fourth order, in weak form. */
export interface GalerkinEigenproblem {
  /** With derivatives up to the second. */
  readonly energy: readonly EnergyTerm[];
  /** The eigenvalue multiplies this times the unknown. */
  readonly density: number;
  /**
   * For each variable, the derivatives across its start and its end that are held at zero: `[0, 1]`
   * clamps, `[0]` supports, `[1]` guides and `[]` frees. The other conditions are natural.
   */
  readonly held: readonly (readonly [readonly number[], readonly number[]])[];
}

/**
 * Galerkin's method in the fourth integrals of a basis, which for Haar wavelets are the quartic
 * splines. Unlike collocation by matrices in one variable, it can meet conditions that couple the
 * variables, as Kirchhoff's do on a free edge.
 */
export function galerkinPencil(
  { energy, density, held }: GalerkinEigenproblem,
  grid: TensorGrid,
): TensorPencil {
  const { intervals } = grid;
  const space = new IntegratedSpace(grid, 4);
  const { edges, degree } = space.basis;
  const rule = gaussLegendre(degree + 5);
  const count = rule.nodes.length;
  const points = axisNodes({ edges, terms: count });
  const roots = points.map((_, q) => {
    const cell = Math.floor(q / count);
    return Math.sqrt((edges[cell + 1] - edges[cell]) * rule.weights[q % count]);
  });

  const axes = held.map((pair) => {
    const states = statesOf(space, pair);
    const weighted = [0, 1, 2].map((derivative) => {
      const values = multiply(space.at(points, derivative), states);
      return {
        ...values,
        data: values.data.map((value, i) => value * roots[Math.floor(i / values.columns)]),
      };
    });
    const gram = (test: number, trial: number): Matrix =>
      multiply(transpose(weighted[test]), weighted[trial]);
    return { states, gram, modes: diagonalise(gram(2, 2), gram(0, 0)) };
  });
  const shape = axes.map(({ states }) => states.columns);
  const discretise = ({
    coefficient,
    trial,
    test,
  }: EnergyTerm): KroneckerTerm & { weight: number } => ({
    factors: axes.map(({ gram }, axis) => gram(test[axis], trial[axis])),
    weight: coefficient * stretch(intervals, trial) * stretch(intervals, test),
  });
  const stiffness = energy.map(discretise);
  const along = (axis: number, order: number): number =>
    energy.reduce((sum, { trial, test }, k) => {
      const isPure = trial.every((n, i) => n === test[i] && n === (i === axis ? order : 0));
      return isPure ? sum + stiffness[k].weight : sum;
    }, 0);
  const weights = axes.map((_, axis) => along(axis, 2));
  const mass = { factors: axes.map(({ gram }) => gram(0, 0)), weight: density };

  return {
    mass: kroneckerSum([mass], shape),
    scale: Math.min(...weights.map((weight) => Math.abs(weight / density))),
    shifted: (shift) => ({
      operator: kroneckerSum([...stiffness, { ...mass, weight: -shift * density }], shape),
      preconditioner: fastDiagonalisation(
        axes.map(({ modes }) => modes),
        weights,
        along(0, 0) - shift * density,
      ),
    }),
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

/** From the entries of a state that are not held to the whole. Slopes are taken across a cell. */
function statesOf(space: IntegratedSpace, held: readonly (readonly number[])[]): Matrix {
  const fixed = held.flatMap((orders, end) => orders.map((order) => space.endIndex(end, order)));
  const free = [...Array(space.size).keys()].filter((index) => !fixed.includes(index));
  const states = createMatrix(space.size, free.length);
  free.forEach((index, column) => {
    const isSlope = index === space.endIndex(0, 1) || index === space.endIndex(1, 1);
    states.data[index * free.length + column] = isSlope ? space.basis.size : 1;
  });
  return states;
}
