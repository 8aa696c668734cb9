import type { BatchFunction, PointwiseMap } from "@dyadic/core";
import type { Iterate } from "../discrete/patches.js";
import { SeriesCursor } from "../discrete/series-cursor.js";
import { type OdeSystem, sum } from "../system.js";

/** The place of each unknown's value among the inputs of the equations. */
export function valueInputs(orders: readonly number[]): number[] {
  return orders.map((_, unknown) => 1 + unknown + sum(orders.slice(0, unknown)));
}

/**
 * The system with its highest derivatives `1 / strength` times as heavy, and its nonlocal terms
 * `strength` times. A small strength widens every layer and tames every nonlinear term.
 */
export function weakened(system: OdeSystem, strength: number): OdeSystem {
  const { equations, orders, terms = [] } = system;
  const factors = new Float64Array(equations.inputs)
    .fill(1)
    .fill(strength, equations.inputs - terms.length);
  valueInputs(orders).forEach((input, unknown) => {
    if (orders[unknown] > 0) factors[input + orders[unknown]] = 1 / strength;
  });
  const scaledInputs = (inputs: Float64Array, count: number): Float64Array =>
    scaleBatches(inputs.slice(), count, (input) => factors[input]);
  return {
    ...system,
    equations: {
      ...equations,
      values: (inputs, outputs, count) =>
        equations.values(scaledInputs(inputs, count), outputs, count),
      partials(inputs, outputs, count) {
        equations.partials(scaledInputs(inputs, count), outputs, count);
        scaleBatches(outputs, count, (k) => factors[equations.pattern[k].input]);
      },
    },
  };
}

function scaleBatches(
  values: Float64Array,
  count: number,
  factorOf: (batch: number) => number,
): Float64Array {
  for (let start = 0; start < values.length; start += count) {
    const factor = factorOf(start / count);
    for (let i = start; factor !== 1 && i < start + count; i++) values[i] *= factor;
  }
  return values;
}

/** A term `weight * (u - previous)` for one unknown, in one equation. */
export interface Inertia {
  readonly equation: number;
  readonly unknown: number;
  readonly weight: number;
}

/** One implicit step in a fictitious time, away from `previous`. */
export function withInertia(
  system: OdeSystem,
  previous: Iterate,
  inertias: readonly Inertia[],
): OdeSystem {
  const { equations } = system;
  const places = valueInputs(system.orders);
  const cursors = previous.patches.map((patch) => new SeriesCursor(patch, 0));
  const values: BatchFunction = (inputs, outputs, count) => {
    equations.values(inputs, outputs, count);
    for (const { equation, unknown, weight } of inertias) {
      for (let p = 0; p < count; p++) {
        const change =
          inputs[places[unknown] * count + p] - cursors[unknown].value(inputs[p], 0, 0);
        outputs[equation * count + p] += weight * change;
      }
    }
  };
  const own = equations.pattern.length;
  const map: PointwiseMap = {
    ...equations,
    pattern: [
      ...equations.pattern,
      ...inertias.map(({ equation, unknown }) => ({ output: equation, input: places[unknown] })),
    ],
    values,
    partials(inputs, outputs, count) {
      equations.partials(inputs, outputs.subarray(0, own * count), count);
      inertias.forEach(({ weight }, k) => {
        outputs.fill(weight, (own + k) * count, (own + k + 1) * count);
      });
    },
  };
  return { ...system, equations: map };
}

/** The system with its first scalars held at their guesses, in place of the given conditions. */
export function withPinnedScalars(system: OdeSystem, dropped: readonly number[]): OdeSystem {
  const { conditions, scalars } = system;
  const first = conditions.inputs - scalars.length;
  const own = conditions.pattern.length;
  const map: PointwiseMap = {
    ...conditions,
    pattern: [...conditions.pattern, ...dropped.map((output, i) => ({ output, input: first + i }))],
    // Conditions are evaluated at one point at a time.
    values(inputs, outputs, count) {
      conditions.values(inputs, outputs, count);
      dropped.forEach((output, i) => {
        outputs[output] = inputs[first + i] - scalars[i];
      });
    },
    partials(inputs, outputs, count) {
      conditions.partials(inputs, outputs.subarray(0, own), count);
      conditions.pattern.forEach(({ output }, k) => {
        if (dropped.includes(output)) outputs[k] = 0;
      });
      outputs.fill(1, own);
    },
  };
  return { ...system, conditions: map };
}
