import type { LinearOperator } from "@dyadic/core";
import type { WeakTerm } from "../problem.js";
import { Scratch } from "../space/kronecker.js";
import { gather, type Space } from "../space/space.js";
import { gridPoints } from "../space/tensor.js";
import { type Element, elementsOf } from "./element.js";

/** The factor of one trial jet times one test jet: a constant, or its value at each point. */
export interface Coupling {
  readonly test: number;
  readonly trial: number;
  readonly factor: number | Float64Array;
}

export interface LinearElement {
  readonly element: Element;
  readonly couplings: readonly Coupling[];
}

const [LOCAL, INPUTS, OUTPUTS, JETS] = [0, 1, 2, 3];

/** Weak terms on a space, evaluated a cell at a time. No matrix is formed. */
export class WeakOperator {
  readonly space: Space;
  private readonly elements: readonly Element[];
  private readonly scratch = new Scratch();

  constructor(space: Space, terms: readonly WeakTerm[]) {
    this.space = space;
    this.elements = terms.flatMap((term) => elementsOf(space, term));
  }

  /** The terms against every test function that the constraints leave free. */
  residual(state: Float64Array, output: Float64Array): void {
    output.fill(0);
    for (const element of this.elements) {
      const { count, sign, test } = element;
      const values = this.integrand(element, state);
      for (let k = 0; k < test.length; k++) {
        integrate(
          this.space,
          element,
          k,
          values.subarray(k * count, (k + 1) * count),
          sign,
          output,
        );
      }
    }
    this.space.clearFixed(output);
  }

  /** A point at which some integrand is not finite. */
  findFault(state: Float64Array): number[] | undefined {
    for (const element of this.elements) {
      const { count, points } = element;
      const fault = this.integrand(element, state).findIndex((value) => !Number.isFinite(value));
      if (fault < 0) continue;
      const grid = gridPoints(points);
      return points.map((_, axis) => grid[axis * count + (fault % count)]);
    }
    return undefined;
  }

  /** The derivative of the residual at `state`, which affine terms can do without. */
  linearise(state?: Float64Array): Jacobian {
    const parts = this.elements.map((element) => {
      const { count, points, sign } = element;
      const { pattern, partials } = element.term.integrand;
      const values = this.scratch.take(OUTPUTS, pattern.length * count);
      partials(this.inputs(element, state), values, count);
      const couplings = pattern.flatMap(({ output, input }, k) => {
        const trial = input - points.length;
        if (trial < 0 || trial >= element.trial.length) return [];
        const factor = scaled(compact(values.subarray(k * count, (k + 1) * count)), sign);
        return factor === 0 ? [] : [{ test: output, trial, factor }];
      });
      return { element, couplings };
    });
    return new Jacobian(this.space, parts);
  }

  private integrand(element: Element, state: Float64Array): Float64Array {
    const values = this.scratch.take(OUTPUTS, element.test.length * element.count);
    element.term.integrand.values(this.inputs(element, state), values, element.count);
    return values;
  }

  private inputs(element: Element, state: Float64Array | undefined): Float64Array {
    const { count, points, trial, beyond, term } = element;
    const inputs = this.scratch.take(INPUTS, term.integrand.inputs * count);
    gridPoints(points, inputs);
    const first = points.length * count;
    if (state === undefined) {
      inputs.fill(0, first);
    } else {
      term.trial.forEach(({ unknown }, k) => {
        const indices = element.cell.indices[unknown];
        const local = gather(state, indices, this.scratch.take(LOCAL, indices.length));
        const start = first + k * count;
        this.space.kronecker.apply(trial[k], local, inputs.subarray(start, start + count));
      });
    }
    if (beyond !== undefined) inputs.fill(beyond, first + trial.length * count);
    return inputs;
  }
}

/** A bilinear form, known by its factors at the quadrature points. */
export class Jacobian implements LinearOperator {
  readonly space: Space;
  readonly size: number;
  readonly parts: readonly LinearElement[];
  private readonly scratch = new Scratch();

  constructor(space: Space, parts: readonly LinearElement[]) {
    this.space = space;
    this.size = space.size;
    this.parts = parts.filter(({ couplings }) => couplings.length > 0);
  }

  /** This form plus `multiple` times another on the same space. */
  plus(multiple: number, other: Jacobian): Jacobian {
    const added = other.parts.map(({ element, couplings }) => ({
      element,
      couplings: couplings.map((own) => ({ ...own, factor: scaled(own.factor, multiple) })),
    }));
    return new Jacobian(this.space, [...this.parts, ...added]);
  }

  isFinite(): boolean {
    return this.parts.every(({ couplings }) =>
      couplings.every(({ factor }) =>
        typeof factor === "number" ? Number.isFinite(factor) : factor.every(Number.isFinite),
      ),
    );
  }

  apply(input: Float64Array, output: Float64Array): void {
    output.fill(0);
    const sampledAt: Element[] = [];
    for (const { element, couplings } of this.parts) {
      const { count, term, cell, trial } = element;
      const jet = (k: number): Float64Array => this.scratch.take(JETS + k, count);

      let gathered = -1;
      const sum = this.scratch.take(OUTPUTS, count).fill(0);
      for (let k = 0; k < couplings.length; k++) {
        const coupling = couplings[k];
        const { unknown } = term.trial[coupling.trial];
        if (sampledAt[coupling.trial] !== element) {
          const local = this.scratch.take(LOCAL, cell.indices[unknown].length);
          if (unknown !== gathered) gather(input, cell.indices[unknown], local);
          gathered = unknown;
          this.space.kronecker.apply(trial[coupling.trial], local, jet(coupling.trial));
          sampledAt[coupling.trial] = element;
        }
        addProduct(coupling.factor, jet(coupling.trial), sum);
        if (couplings[k + 1]?.test === coupling.test) continue;
        integrate(this.space, element, coupling.test, sum, 1, output);
        sum.fill(0);
      }
    }
    this.space.clearFixed(output);
  }
}

/** Adds the integrals of `values` against one test jet. */
function integrate(
  space: Space,
  { term, cell, test }: Element,
  k: number,
  values: Float64Array,
  sign: number,
  output: Float64Array,
): void {
  const local = space.kronecker.apply(test[k], values);
  const indices = cell.indices[term.test[k].unknown];
  for (let i = 0; i < indices.length; i++) output[indices[i]] += sign * local[i];
}

export function addProduct(
  factor: Coupling["factor"],
  values: Float64Array,
  sum: Float64Array,
): void {
  if (typeof factor === "number") {
    for (let i = 0; i < sum.length; i++) sum[i] += factor * values[i];
  } else {
    for (let i = 0; i < sum.length; i++) sum[i] += factor[i] * values[i];
  }
}

function compact(values: Float64Array): Coupling["factor"] {
  for (let i = 1; i < values.length; i++) if (values[i] !== values[0]) return values;
  return values[0];
}

function scaled(factor: Coupling["factor"], multiple: number): Coupling["factor"] {
  if (typeof factor === "number") return multiple * factor;
  const result = new Float64Array(factor.length);
  for (let i = 0; i < factor.length; i++) result[i] = multiple * factor[i];
  return result;
}
