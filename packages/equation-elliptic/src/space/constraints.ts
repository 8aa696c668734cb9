import { InputError } from "@dyadic/core";
import { fromRows, identity } from "@dyadic/linalg";
import type { Constraint } from "../problem.js";
import type { Interpolation } from "./axis-space.js";
import type { Space } from "./space.js";
import { gridPoints, product } from "./tensor.js";

/** Writes the constrained coefficients of `state`. Where two sides meet, they are averaged. */
export function imposeConstraints(space: Space, state: Float64Array): void {
  const sums = new Float64Array(space.size);
  const owners = new Uint8Array(space.size);
  const sides = space.layout.constraints.map((constraint) => {
    const rules = rulesOf(space, constraint);
    const indices = space.constrained(constraint);
    const tables = rules.map(({ analysis }) => analysis);
    const values = space.kronecker.apply(tables, sample(constraint, rules));
    for (let i = 0; i < indices.length; i++) {
      sums[indices[i]] += values[i];
      owners[indices[i]]++;
    }
    return { indices, tables: rules.map(({ synthesis }) => synthesis) };
  });
  for (const { indices, tables } of sides) {
    const means = Float64Array.from(indices, (index) => sums[index] / owners[index]);
    const values = space.kronecker.apply(tables, means);
    for (let i = 0; i < indices.length; i++) state[indices[i]] = values[i];
  }
}

function rulesOf(space: Space, { unknown, region, derivative }: Constraint): Interpolation[] {
  return space.axes[unknown].map((axisSpace, axis) => {
    if (region[axis] === "interior") return axisSpace.interpolation();
    const { edges } = axisSpace.mesh;
    const edge = region[axis] === "start" ? 0 : edges.length - 1;
    const analysis = fromRows([[axisSpace.slopeLength(edge) ** derivative[axis]]]);
    return { points: [edges[edge]], analysis, synthesis: identity(1) };
  });
}

function sample({ region, value }: Constraint, rules: readonly Interpolation[]): Float64Array {
  const count = product(rules.map(({ points }) => points.length));
  const inputs = gridPoints(rules.map(({ points }) => points));
  const values = new Float64Array(count);
  value(inputs, values, count);
  const fault = values.findIndex((entry) => !Number.isFinite(entry));
  if (fault >= 0) {
    const point = describePoint(region.map((_, axis) => inputs[axis * count + fault]));
    throw new InputError("not-finite", `The boundary data are not finite at ${point}.`);
  }
  return values;
}

export function describePoint(point: readonly number[]): string {
  return `(${point.map((x) => Number(x.toPrecision(6))).join(", ")})`;
}
