import { InputError } from "@dyadic/core";
import type { Constraint } from "../problem.js";
import type { Space } from "./space.js";
import { gridPoints, product } from "./tensor.js";

/** Writes the constrained coefficients of `state`. Where two sides meet, they are averaged. */
export function imposeConstraints(space: Space, state: Float64Array): void {
  const owners = new Uint8Array(space.size);
  space.clearFixed(state);
  for (const constraint of space.layout.constraints) {
    const indices = space.constrained(constraint);
    const values = constraintCoefficients(space, constraint);
    for (let i = 0; i < indices.length; i++) {
      state[indices[i]] += values[i];
      owners[indices[i]]++;
    }
  }
  for (const index of space.fixed) state[index] /= owners[index];
}

function constraintCoefficients(space: Space, constraint: Constraint): Float64Array {
  const { unknown, region, derivative, value } = constraint;
  const rules = space.axes[unknown].map((axisSpace, axis) => {
    if (region[axis] === "interior") return axisSpace.interpolation();
    const { edges } = axisSpace.mesh;
    const edge = region[axis] === "start" ? 0 : edges.length - 1;
    const data = Float64Array.of(axisSpace.slopeLength(edge) ** derivative[axis]);
    return { points: [edges[edge]], table: { rows: 1, columns: 1, data } };
  });
  const count = product(rules.map(({ points }) => points.length));
  const inputs = gridPoints(rules.map(({ points }) => points));
  const values = new Float64Array(count);
  value(inputs, values, count);
  const fault = values.findIndex((entry) => !Number.isFinite(entry));
  if (fault >= 0) {
    const point = describePoint(region.map((_, axis) => inputs[axis * count + fault]));
    throw new InputError("not-finite", `The boundary data are not finite at ${point}.`);
  }
  const tables = rules.map(({ table }) => table);
  return space.kronecker.apply(tables, values);
}

export function describePoint(point: readonly number[]): string {
  return `(${point.map((x) => Number(x.toPrecision(6))).join(", ")})`;
}
