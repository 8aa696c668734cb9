import { InputError, type Jet, type LinearOperator } from "@dyadic/core";
import { addMultiple } from "@dyadic/linalg";
import { totalOrder } from "../operator/terms.js";
import type { Jacobian } from "../operator/weak-operator.js";
import type { EllipticProblem } from "../problem.js";
import type { Space } from "../space/space.js";

// An unknown floats where only its derivatives appear, as in a pure Neumann or periodic problem.

export function findFloating(problem: EllipticProblem, jacobian: Jacobian): boolean[] {
  const dimension = problem.variables.length;
  const used: (Jet | undefined)[] = problem.linear
    ? jacobian.parts.flatMap(({ element, couplings }) =>
        couplings.map(({ trial }) => element.term.trial[trial]),
      )
    : problem.terms.flatMap(({ trial, integrand }) =>
        integrand.pattern.map(({ input }) => trial[input - dimension]),
      );
  const jets = [...new Set(used), ...problem.constraints];
  const floating = problem.orders.map(
    (_, unknown) => !jets.some((jet) => jet?.unknown === unknown && totalOrder(jet) === 0),
  );
  if (problem.anchors?.some(({ unknown }) => !floating[unknown])) {
    const message =
      "A value at one point can only fix a free constant, and the other conditions leave none.";
    throw new InputError("ill-posed", message);
  }
  return floating;
}

/** The mean of one unknown, and the constant function, on a space. */
export class Level {
  private readonly space: Space;
  private readonly unknown: number;
  private readonly integrals: Float64Array;
  private readonly unity: Float64Array;
  private readonly volume: number;

  constructor(space: Space, unknown: number) {
    const outer = (vectors: Float64Array[]): Float64Array => {
      const tables = vectors.map((data) => ({ rows: data.length, columns: 1, data }));
      const output = new Float64Array(vectors.reduce((size, { length }) => size * length, 1));
      return space.kronecker.apply(tables, Float64Array.of(1), output);
    };
    this.space = space;
    this.unknown = unknown;
    this.integrals = outer(space.axes[unknown].map((axis) => axis.integrals()));
    this.unity = outer(space.axes[unknown].map((axis) => axis.unity()));
    this.volume = space.layout.variables.reduce(
      (v, { interval }) => v * (interval[1] - interval[0]),
      1,
    );
  }

  mean(state: Float64Array): number {
    const own = this.space.part(state, this.unknown);
    let sum = 0;
    for (let i = 0; i < own.length; i++) sum += own[i] * this.integrals[i];
    return sum / this.volume;
  }

  raise(state: Float64Array, amount: number): void {
    addMultiple(this.space.part(state, this.unknown), amount, this.unity);
  }

  /** The operator with a uniform source of `strength` times the mean, which takes up any imbalance. */
  tie(operator: LinearOperator, strength: number): LinearOperator {
    return {
      size: operator.size,
      apply: (input, output) => {
        operator.apply(input, output);
        addMultiple(
          this.space.part(output, this.unknown),
          strength * this.mean(input),
          this.integrals,
        );
      },
    };
  }
}
