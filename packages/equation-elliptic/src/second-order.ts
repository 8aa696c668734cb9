import { type BatchFunction, InputError, type Jet } from "@dyadic/core";
import { valueJet } from "./operator/terms.js";
import type { Constraint, EllipticProblem, Extent, Variable, WeakTerm } from "./problem.js";

/** A constant, or a function of the coordinates. */
export type Coefficient = number | ((...point: number[]) => number);

/** Either `u = value`, or `diffusion * du/dn + transfer * u = flux` with `n` pointing outwards. */
export type SideCondition =
  { readonly value: Coefficient } | { readonly flux: Coefficient; readonly transfer?: Coefficient };

/** `-div(diffusion * grad u) + convection · grad u + reaction * u = source`. */
export interface SecondOrderEquation {
  /** Each that is not periodic has the conditions at its start and at its end. */
  readonly variables: readonly (Variable & {
    readonly sides?: readonly [SideCondition, SideCondition];
  })[];
  /** 1 by default; the others are 0. */
  readonly diffusion?: Coefficient;
  readonly convection?: readonly Coefficient[];
  readonly reaction?: Coefficient;
  readonly source?: Coefficient;
}

/** The weak form of a linear scalar equation given by plain functions. */
export function secondOrderProblem(equation: SecondOrderEquation): EllipticProblem {
  const { variables, diffusion = 1, convection = [], reaction = 0, source = 0 } = equation;
  const dimension = variables.length;
  const value = valueJet(0, dimension);
  const slopes = variables.map((_, axis) => ({
    unknown: 0,
    derivative: value.derivative.with(axis, 1),
  }));
  const interior = variables.map(() => "interior" as const);
  const terms = [
    affineTerm(interior, [value, ...slopes], source, [
      { test: 0, trial: 0, coefficient: reaction },
      ...slopes.flatMap((_, axis) => [
        { test: 0, trial: axis + 1, coefficient: convection[axis] ?? 0 },
        { test: axis + 1, trial: axis + 1, coefficient: diffusion },
      ]),
    ]),
  ];
  const constraints: Constraint[] = [];
  variables.forEach(({ periodic = false, sides }, axis) => {
    if (periodic === (sides !== undefined)) {
      throw new InputError(
        "ill-posed",
        `Variable ${axis} must be periodic or have sides, not both.`,
      );
    }
    sides?.forEach((side, k) => {
      const end = k === 0 ? "start" : "end";
      const region = interior.map((extent, own) => (own === axis ? end : extent));
      if ("value" in side) {
        constraints.push({ ...value, region, value: batched(side.value, dimension) });
      } else {
        const transfer = { test: 0, trial: 0, coefficient: side.transfer ?? 0 };
        terms.push(affineTerm(region, [value], side.flux, [transfer]));
      }
    });
  });
  return { variables, orders: [2], terms, constraints, linear: true };
}

/** The products of pairs of jets, less `load` times the first. */
function affineTerm(
  region: readonly Extent[],
  jets: readonly Jet[],
  load: Coefficient,
  products: readonly { test: number; trial: number; coefficient: Coefficient }[],
): WeakTerm {
  const dimension = region.length;
  const pattern = products.map(({ test, trial }) => ({ output: test, input: dimension + trial }));
  const factors = products.map(({ coefficient }) => batched(coefficient, dimension));
  const loads = batched(load, dimension);
  const values: BatchFunction = (inputs, outputs, count) => {
    const work = new Float64Array(count);
    loads(inputs, work, count);
    outputs.fill(0, 0, jets.length * count);
    for (let p = 0; p < count; p++) outputs[p] = -work[p];
    pattern.forEach(({ output, input }, k) => {
      factors[k](inputs, work, count);
      for (let p = 0; p < count; p++)
        outputs[output * count + p] += work[p] * inputs[input * count + p];
    });
  };
  const partials: BatchFunction = (inputs, outputs, count) => {
    for (const [k, factor] of factors.entries()) factor(inputs, outputs.subarray(k * count), count);
  };
  const integrand = {
    inputs: dimension + jets.length,
    outputs: jets.length,
    pattern,
    values,
    partials,
  };
  return { region, trial: jets, test: jets, integrand };
}

function batched(coefficient: Coefficient, dimension: number): BatchFunction {
  if (typeof coefficient === "number")
    return (_, outputs, count) => outputs.fill(coefficient, 0, count);
  return (inputs, outputs, count) => {
    const point = Array<number>(dimension);
    for (let p = 0; p < count; p++) {
      for (let axis = 0; axis < dimension; axis++) point[axis] = inputs[axis * count + p];
      outputs[p] = coefficient(...point);
    }
  };
}
