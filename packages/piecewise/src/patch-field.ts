import type { Axis, Field, Patch, Side } from "@dyadic/core";
import { gaussLegendre } from "@dyadic/quadrature";
import { findCell } from "./edges.js";
import { legendreProjection, legendreValues } from "./legendre.js";

/** The function that some patches, which tile a box, describe. */
export function patchField(patches: readonly Patch[]): Field {
  return {
    evaluate: (point, derivative = [], side = "right") =>
      evaluatePatch(nearestPatch(patches, point, side), point, derivative, side),
    patches: () => patches,
  };
}

function nearestPatch(patches: readonly Patch[], point: readonly number[], side: Side): Patch {
  if (patches.length === 1) return patches[0];
  let nearest = patches[0];
  let least = Number.POSITIVE_INFINITY;
  for (const patch of patches) {
    let distance = 0;
    for (let axis = 0; axis < patch.axes.length; axis++) {
      const { edges } = patch.axes[axis];
      const [start, end, x] = [edges[0], edges[edges.length - 1], point[axis]];
      distance += Math.max(0, start - x, x - end) / (end - start);
      // A point on a shared face belongs to the patch on the side asked for.
      if (x === (side === "right" ? end : start)) distance += Number.MIN_VALUE;
    }
    if (distance === 0) return patch;
    if (distance < least) [nearest, least] = [patch, distance];
  }
  return nearest;
}

function axisLength({ edges, terms }: Axis): number {
  return (edges.length - 1) * terms;
}

function evaluatePatch(
  { axes, coefficients }: Patch,
  point: readonly number[],
  derivative: readonly number[],
  side: Side,
): number {
  const factors = axes.map(({ edges, terms }, axis) => {
    const cell = findCell(edges, point[axis], side);
    const width = edges[cell + 1] - edges[cell];
    const order = derivative[axis] ?? 0;
    const values = new Float64Array(terms);
    legendreValues((point[axis] - edges[cell]) / width, order, values);
    return { first: cell * terms, values, scale: order === 0 ? 1 : width ** order };
  });
  const contract = (axis: number, offset: number): number => {
    const { first, values, scale } = factors[axis];
    const start = offset * axisLength(axes[axis]) + first;
    const innermost = axis === axes.length - 1;
    let sum = 0;
    for (let n = values.length - 1; n >= 0; n--) {
      sum += values[n] * (innermost ? coefficients[start + n] : contract(axis + 1, start + n));
    }
    return sum / scale;
  };
  return contract(0, 0);
}

/** The Gauss-Legendre nodes of every cell of an axis, in order. */
export function axisNodes({ edges, terms }: Axis): Float64Array {
  const { nodes } = gaussLegendre(terms);
  const points = new Float64Array((edges.length - 1) * terms);
  for (let cell = 0; cell + 1 < edges.length; cell++) {
    const width = edges[cell + 1] - edges[cell];
    for (let q = 0; q < terms; q++) points[cell * terms + q] = edges[cell] + width * nodes[q];
  }
  return points;
}

/** The patch that has `values` on the grid of `axisNodes`, the last axis running fastest. */
export function interpolatePatch(axes: readonly Axis[], values: Float64Array): Patch {
  const coefficients = values.slice();
  let stride = coefficients.length;
  for (const axis of axes) {
    const { terms } = axis;
    const projection = legendreProjection(terms);
    const line = new Float64Array(terms);
    stride /= axisLength(axis);
    for (let block = 0; block < coefficients.length; block += terms * stride) {
      for (let start = block; start < block + stride; start++) {
        for (let q = 0; q < terms; q++) line[q] = coefficients[start + q * stride];
        for (let n = 0; n < terms; n++) {
          let sum = 0;
          for (let q = 0; q < terms; q++) sum += projection[n * terms + q] * line[q];
          coefficients[start + n * stride] = sum;
        }
      }
    }
  }
  return { axes, coefficients };
}
