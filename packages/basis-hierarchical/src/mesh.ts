import { InputError } from "@dyadic/core";
import { requireDyadicSize, uniformEdges } from "@dyadic/piecewise";
import { type SimplexElement, simplexElement } from "./element.js";

/** Linear elements on a uniform mesh of simplices. The unknowns are the values at inner nodes. */
export interface LinearElements {
  readonly dimension: number;
  readonly cells: number;
  readonly element: SimplexElement;
  readonly series: readonly (readonly number[])[];
  readonly wall: readonly [number, number];
  readonly nodes: Float64Array;
  fit(line: Float64Array): void;
}

/** `cells`, a power of two, is their number along each of the `dimension` axes. */
export function linearElements(dimension: number, cells: number): LinearElements {
  checkMesh(dimension, cells, 2);
  return {
    dimension,
    cells,
    element: simplexElement(dimension),
    series: [
      [1 / 2, -1 / 2],
      [1 / 2, 1 / 2],
    ],
    wall: [0, 1],
    nodes: uniformEdges([0, 1], cells),
    fit() {
      // The values at the nodes are the coefficients already.
    },
  };
}

export function checkMesh(dimension: number, cells: number, least: number): void {
  if (![1, 2, 3].includes(dimension)) {
    throw new InputError("bad-value", `The meshes have 1, 2 or 3 variables, not ${dimension}.`);
  }
  if (!(cells >= least)) {
    const message = `A hierarchical basis needs at least ${least} cells along an axis, not ${cells}.`;
    throw new InputError("bad-value", message, { path: ["method", "size"] });
  }
  requireDyadicSize("hierarchical", cells);
}
