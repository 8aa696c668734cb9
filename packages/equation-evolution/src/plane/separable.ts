import type { Pencil } from "@dyadic/core";
import { applyKronecker } from "@dyadic/linalg";
import type { AxisModes } from "@dyadic/piecewise";
import type { Slope } from "../batch.js";
import { type ModalTerm, modalSolver } from "../modal.js";
import { blocksOf, type LinearSide } from "../space.js";
import type { ElementAxis } from "./element-axis.js";

/** A side as the preconditioner sees it. */
export interface SideSlopes extends LinearSide {
  readonly fixed: readonly number[];
}

/** To a half power of two, so that modes are not computed anew for every small change. */
function rounded(value: number): number {
  return value > 0 ? 2 ** (Math.round(2 * Math.log2(value)) / 2) : 0;
}

function weightedSum(values: ArrayLike<number>, weight: (q: number) => number): number {
  let sum = 0;
  for (let q = 0; q < values.length; q++) sum += values[q] * weight(q);
  return sum;
}

/** The means of a coefficient's magnitude over the strips of cells of one axis, relative. */
function profile(axes: readonly ElementAxis[], axis: number, slope: Slope | undefined): number[] {
  const { cells, terms } = axes[axis];
  const across = axes[1 - axis].weights;
  const sums = new Array<number>(cells).fill(0);
  const columns = axes[1].weights.length;
  slope?.values.forEach((value, at) => {
    const [i, j] = [Math.floor(at / columns), at % columns];
    sums[Math.floor((axis === 0 ? i : j) / terms)] += Math.abs(value) * across[axis === 0 ? j : i];
  });
  const most = Math.max(...sums);
  return sums.map((sum) => (most > 0 ? rounded(Math.max(1e-6, sum / most)) : 1));
}

/** The modes of one unknown's operator, and the terms through which it enters the equations. */
function separate(
  axes: readonly ElementAxis[],
  unknown: number,
  slopes: readonly Slope[],
  sides: readonly SideSlopes[],
): { modes: AxisModes[]; terms: ModalTerm[] } {
  const own = (orders: readonly number[]): Slope | undefined =>
    slopes
      .filter(
        (slope) => slope.unknown === unknown && orders.every((d, a) => slope.derivative[a] === d),
      )
      .sort((a, b) => a.derivative[2] - b.derivative[2])
      .findLast(({ output }) => output === unknown);
  const bending = [own([2, 0]), own([0, 2])];
  const level = own([0, 0]);
  const weights = axes.map((_, axis) => ({
    stiffness: profile(axes, axis, bending[axis]),
    mass: profile(axes, axis, level?.derivative[2] ? level : bending[1 - axis]),
  }));
  const coefficient = ({ values, derivative }: Slope): number => {
    const columns = axes[1].weights.length;
    const area = (at: number): number =>
      axes[0].weights[Math.floor(at / columns)] * axes[1].weights[at % columns];
    return axes.reduce(
      (quotient, { weights: quadrature, terms }, axis) => {
        const byCell = derivative[axis] === 2 ? weights[axis].stiffness : weights[axis].mass;
        return quotient / weightedSum(quadrature, (q) => byCell[Math.floor(q / terms)]);
      },
      weightedSum(values, area),
    );
  };

  const modes = axes.map((element, axis) => {
    const along = axes[1 - axis];
    const ends = sides
      .filter((side) => side.axis === axis)
      .map(({ end, fixed, slopes: natural }) => {
        if (fixed.includes(unknown)) return "fixed";
        const spring = natural.find(
          (slope) =>
            slope.output === unknown &&
            slope.unknown === unknown &&
            slope.derivative.every((d) => d === 0),
        );
        const conduction = bending[axis] && coefficient(bending[axis]);
        if (spring === undefined || !conduction) return 0;
        const mean = weightedSum(spring.values, (q) => along.weights[q]) / along.length;
        return rounded(((2 * end - 1) * mean) / conduction);
      });
    return element.modesOf({ ...weights[axis], ends });
  });

  const terms = slopes
    .filter(
      (slope) =>
        slope.unknown === unknown && slope.derivative.slice(0, 2).every((d) => d % 2 === 0),
    )
    .map((slope): ModalTerm => {
      const [x, y] = modes.map(({ values }, axis) =>
        values.map((value) => (slope.derivative[axis] === 2 ? -value : 1)),
      );
      const timeOrder = slope.derivative[2];
      return {
        equation: slope.output,
        unknown,
        timeOrder,
        coefficient: coefficient(slope),
        quarterTurns: 0,
        factors: [x, y],
      };
    });
  return { modes, terms };
}

/**
 * The inverse of the nearest separable operator, through its modes along each axis (Lynch, Rice and
 * Thomas 1964). Unknowns that share their modes stay coupled. `fixedRows` are left as they are.
 */
export function separableInverter(
  axes: readonly ElementAxis[],
  count: number,
  slopes: readonly Slope[],
  sides: readonly SideSlopes[],
  fixedRows: Int32Array,
): Pencil {
  const parts = Array.from({ length: count }, (_, j) => separate(axes, j, slopes, sides));
  const terms = parts.flatMap(({ modes, terms: own }) =>
    own.filter(({ equation }) => modes.every((one, axis) => one === parts[equation].modes[axis])),
  );
  const sizes = parts.map(({ modes: [x, y] }) => x.values.length * y.values.length);
  return (shiftRe, shiftIm) => {
    const solve = modalSolver(terms, sizes, [shiftRe, shiftIm]);
    return (...vectors) => {
      const used = shiftIm === 0 ? vectors.slice(0, 1) : vectors;
      const kept = used.map((vector) => Float64Array.from(fixedRows, (row) => vector[row]));
      const blocks = used.map((vector) => blocksOf(vector, count));
      const spectra = parts.map(({ modes }, j) => {
        const factors = modes.map(({ transposed }) => transposed);
        const [real, imaginary] = blocks.map((own) => applyKronecker(factors, own[j]));
        return { real, imaginary: imaginary ?? new Float64Array(sizes[j]) };
      });
      solve(spectra);
      used.forEach((vector, part) => {
        parts.forEach(({ modes }, j) => {
          const factors = modes.map((own) => own.vectors);
          applyKronecker(factors, spectra[j][part === 0 ? "real" : "imaginary"], blocks[part][j]);
        });
        fixedRows.forEach((row, k) => {
          vector[row] = kept[part][k];
        });
      });
    };
  };
}
