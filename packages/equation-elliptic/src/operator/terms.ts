import type { Jet } from "@dyadic/core";
import type { WeakTerm } from "../problem.js";

export function valueJet(unknown: number, dimension: number): Jet {
  return { unknown, derivative: Array(dimension).fill(0) };
}

export function totalOrder({ derivative }: Jet): number {
  return derivative.reduce((sum, order) => sum + order, 0);
}

/** The integral of each unknown times its test function and its weight. */
export function massTerm(dimension: number, weights: readonly number[]): WeakTerm {
  const jets = weights.map((_, unknown) => valueJet(unknown, dimension));
  return diagonalTerm(jets, weights);
}

/** The integral of each jet times the same jet of the test function and its weight. */
export function diagonalTerm(jets: readonly Jet[], weights: readonly number[]): WeakTerm {
  const dimension = jets[0].derivative.length;
  return {
    region: Array(dimension).fill("interior"),
    trial: jets,
    test: jets,
    integrand: {
      inputs: dimension + jets.length,
      outputs: jets.length,
      pattern: jets.map((_, k) => ({ output: k, input: dimension + k })),
      values(inputs, outputs, count) {
        for (let i = 0; i < jets.length * count; i++) {
          outputs[i] = weights[Math.floor(i / count)] * inputs[dimension * count + i];
        }
      },
      partials(_, outputs, count) {
        for (let k = 0; k < jets.length; k++) outputs.fill(weights[k], k * count, (k + 1) * count);
      },
    },
  };
}
