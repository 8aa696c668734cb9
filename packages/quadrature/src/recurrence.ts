import type { Rule } from "./rule.js";

/**
 * Monic orthogonal polynomials on [0, 1]: `p[k+1] = (x - alpha[k]) p[k] - beta[k] p[k-1]`.
 * `beta[0]` is the integral of their weight.
 */
export interface Recurrence {
  readonly alpha: Float64Array;
  readonly beta: Float64Array;
}

/** The Gauss rule of a weight (Gautschi 2004, "Orthogonal polynomials: computation and approximation"). */
export function ruleOfRecurrence(recurrence: Recurrence): Rule {
  const nodes = recurrence.alpha.map((_, index) => bisectZero(recurrence, index));
  return { nodes, weights: nodes.map((node) => christoffelNumber(recurrence, node)) };
}

/** Sturm's sequence counts the zeros below a point, so no zero can be missed or found twice. */
function bisectZero({ alpha, beta }: Recurrence, index: number): number {
  let low = 0;
  let high = 1;
  let middle = 0.5;
  while (low < middle && middle < high) {
    let below = 0;
    let ratio = Infinity;
    for (let k = 0; k < alpha.length; k++) {
      ratio = alpha[k] - middle - beta[k] / ratio;
      if (ratio < 0) below++;
    }
    if (below > index) high = middle;
    else low = middle;
    middle = (low + high) / 2;
  }
  return low;
}

function christoffelNumber({ alpha, beta }: Recurrence, x: number): number {
  let previous = 0;
  let value = 1;
  let sum = 1;
  for (let k = 1; k < alpha.length; k++) {
    const next =
      ((x - alpha[k - 1]) * value - Math.sqrt(beta[k - 1]) * previous) / Math.sqrt(beta[k]);
    previous = value;
    value = next;
    sum += value * value;
  }
  return beta[0] / sum;
}

/** For the weight `x ** left * (1 - x) ** right`. */
export function jacobiRecurrence(count: number, left: number, right: number): Recurrence {
  const alpha = new Float64Array(count);
  const beta = new Float64Array(count);
  const sum = left + right;
  alpha[0] = (left + 1) / (sum + 2);
  beta[0] = eulerBeta(left + 1, right + 1);
  for (let k = 1; k < count; k++) {
    const s = 2 * k + sum;
    alpha[k] = (1 + ((left - right) * sum) / (s * (s + 2))) / 2;
    // At k = 1 this factor is 1, but may be written 0 / 0.
    const factor = k === 1 ? 1 : (k + sum) / (s - 1);
    beta[k] = (k * (k + left) * (k + right) * factor) / (s * s * (s + 1));
  }
  return { alpha, beta };
}

/**
 * For the weight `-log(x)`, by the modified Chebyshev algorithm on its Legendre moments. It runs in
 * the variable `4 x`, where monic polynomials neither grow nor shrink.
 */
export function logRecurrence(count: number): Recurrence {
  let earlier = new Float64Array(2 * count);
  let moments = new Float64Array(2 * count);
  moments[0] = 1;
  for (let l = 1, monic = 1; l < 2 * count; l++) {
    monic *= (-2 * l) / (2 * l - 1);
    moments[l] = monic / (l * (l + 1));
  }
  const alpha = new Float64Array(count);
  const beta = new Float64Array(count);
  alpha[0] = 2 + moments[1];
  beta[0] = 1;
  for (let k = 1; k < count; k++) {
    const next = new Float64Array(2 * count);
    for (let l = k; l < 2 * count - k; l++) {
      const legendre = (4 * l * l) / (4 * l * l - 1);
      next[l] =
        moments[l + 1] -
        (alpha[k - 1] - 2) * moments[l] -
        beta[k - 1] * earlier[l] +
        legendre * moments[l - 1];
    }
    alpha[k] = 2 + next[k + 1] / next[k] - moments[k] / moments[k - 1];
    beta[k] = next[k] / moments[k - 1];
    earlier = moments;
    moments = next;
  }
  return {
    alpha: alpha.map((value) => value / 4),
    beta: beta.map((value, k) => (k === 0 ? value : value / 16)),
  };
}

/** Euler's beta function, by raising both arguments until Stirling's series is exact to rounding. */
function eulerBeta(a: number, b: number): number {
  if (a === 1 || b === 1) return 1 / (a * b);
  if (a < 20) return (eulerBeta(a + 1, b) * (a + b)) / a;
  if (b < 20) return eulerBeta(b, a);
  const sum = a + b;
  const leading = Math.sqrt((2 * Math.PI * sum) / (a * b)) * (a / sum) ** a * (b / sum) ** b;
  return leading * Math.exp(stirlingRemainder(a) + stirlingRemainder(b) - stirlingRemainder(sum));
}

function stirlingRemainder(x: number): number {
  const terms = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188];
  return terms.reduceRight((sum, term) => term + sum / (x * x), 0) / x;
}
