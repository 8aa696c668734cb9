import { InputError } from "@dyadic/core";

/** One term of a differential operator with constant coefficients. */
export interface Term {
  readonly coefficient: number;
  /** The order in each variable. */
  readonly derivative: readonly number[];
}

/** What an operator multiplies the wave `exp(i ω·x)` by. */
export interface OperatorSymbol {
  /** The power of |ω| at which the symbol grows. */
  readonly order: number;
  real(frequency: readonly number[]): number;
  /** Zero by default. */
  imaginary?(frequency: readonly number[]): number;
}

export function totalOrder(derivative: readonly number[]): number {
  return derivative.reduce((sum, order) => sum + order, 0);
}

export function checkTerms(terms: readonly Term[], dimension: number): void {
  for (const { coefficient, derivative } of terms) {
    const orders = derivative.every((order) => Number.isInteger(order) && order >= 0);
    if (Number.isFinite(coefficient) && derivative.length === dimension && orders) continue;
    const message = `A term needs a finite coefficient and ${dimension} whole orders, not ${coefficient} and [${derivative}].`;
    throw new InputError("bad-value", message);
  }
}

export function symbolOf(terms: readonly Term[]): OperatorSymbol {
  const part = (parity: number): OperatorSymbol["real"] => {
    // Each pair of factors i gives a sign.
    const signed = terms
      .filter(({ derivative }) => totalOrder(derivative) % 2 === parity)
      .map(({ coefficient, derivative }) => ({
        coefficient: totalOrder(derivative) % 4 < 2 ? coefficient : -coefficient,
        derivative,
      }));
    return (frequency) => {
      let sum = 0;
      for (const { coefficient, derivative } of signed)
        sum += coefficient * monomial(frequency, derivative);
      return sum;
    };
  };
  const order = Math.max(0, ...terms.map(({ derivative }) => totalOrder(derivative)));
  return { order, real: part(0), imaginary: part(1) };
}

export function monomial(point: readonly number[], powers: readonly number[]): number {
  let product = 1;
  for (let axis = 0; axis < powers.length; axis++) {
    for (let n = 0; n < powers[axis]; n++) product *= point[axis];
  }
  return product;
}
