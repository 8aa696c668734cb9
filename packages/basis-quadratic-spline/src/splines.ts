import { InputError } from "@dyadic/core";
import { requireDyadicSize } from "@dyadic/piecewise";
import { gaussLegendre } from "@dyadic/quadrature";

/** A quadrature rule on the unit cell, with the values and slopes of the B-splines that meet it. */
export interface SplineElement {
  readonly points: number[][];
  readonly weights: number[];
  readonly shapes: number[][][];
}

/**
 * Products of C¹ quadratic splines that vanish at both ends, one for each cell. Inner functions
 * are B-splines that sum to 1; the first is 3x - 9x²/4 on its first cell, and the last mirrors it.
 */
export interface QuadraticSplines {
  readonly dimension: number;
  readonly cells: number;
  readonly element: SplineElement;
  readonly series: readonly (readonly number[])[];
  readonly wall: readonly [number, number];
  readonly nodes: Float64Array;
  fit(line: Float64Array): void;
}

/** The fewest cells on which the two boundary functions are apart. */
export const FEWEST_CELLS = 4;

/** `cells`, a power of two, is their number along each of the `dimension` axes. */
export function quadraticSplines(dimension: number, cells: number): QuadraticSplines {
  checkGrid(dimension, cells, FEWEST_CELLS);
  const midpoints = Float64Array.from({ length: cells + 2 }, (_, i) => (i - 0.5) / cells);
  return {
    dimension,
    cells,
    element: splineElement(dimension),
    series: [
      [1 / 6, -1 / 4, 1 / 12],
      [2 / 3, 0, -1 / 6],
      [1 / 6, 1 / 4, 1 / 12],
    ],
    // The factor 3/2 gives the boundary wavelet its zero mean.
    wall: [-3 / 2, 3 / 2],
    nodes: midpoints.map((x) => Math.min(1, Math.max(0, x))),
    fit,
  };
}

export function checkGrid(dimension: number, cells: number, least: number): void {
  if (dimension !== 1 && dimension !== 2 && dimension !== 3) {
    throw new InputError("bad-value", `The splines have 1, 2 or 3 variables, not ${dimension}.`);
  }
  requireDyadicSize("quadratic-spline", cells);
  if (cells < least) {
    const message = `The size of a quadratic-spline basis is at least ${least}, not ${cells}.`;
    throw new InputError("bad-value", message, { path: ["method", "size"] });
  }
}

/** Three Gauss points along each axis integrate the products of two splines exactly. */
function splineElement(dimension: number): SplineElement {
  const rule = gaussLegendre(3);
  let element: SplineElement = { points: [[]], weights: [1], shapes: [[[1]]] };
  for (let axis = 0; axis < dimension; axis++) {
    element = {
      points: element.points.flatMap((point) => Array.from(rule.nodes, (s) => [...point, s])),
      weights: outerProduct(element.weights, Array.from(rule.weights)),
      shapes: element.shapes.flatMap((parts) =>
        Array.from(rule.nodes, (s) => {
          const values = [(1 - s) ** 2 / 2, 1 / 2 + s * (1 - s), s ** 2 / 2];
          const slopes = [s - 1, 1 - 2 * s, s];
          return [
            ...parts.map((part) => outerProduct(part, values)),
            outerProduct(parts[0], slopes),
          ];
        }),
      ),
    };
  }
  return element;
}

function outerProduct(left: readonly number[], right: readonly number[]): number[] {
  return left.flatMap((a) => right.map((b) => a * b));
}

/** A coefficient is the midpoint's value less h²/8 times the second derivative: exact for quadratics. */
function fit(line: Float64Array): void {
  const values = line.slice();
  const last = line.length - 1;
  for (let i = 2; i < last - 1; i++) {
    line[i] -= (values[i - 1] - 2 * values[i] + values[i + 1]) / 8;
  }
  for (const [end, near, far] of [
    [0, 1, 2],
    [last, last - 1, last - 2],
  ]) {
    line[near] -= (2 * values[end] - 3 * values[near] + values[far]) / 6;
    line[end] = 2 * values[end] - line[near];
  }
}
