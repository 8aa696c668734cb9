import { axisNodes, interpolatePatch } from "@dyadic/piecewise";
import type { Entry } from "./entry.js";

const TERMS = 14;
const MOST_PIECES = 64;
/** Of the function's size on a piece; a little above the rounding of the fit. */
const ACCURACY = 1e-13;

/** A caller's function as a formula of polynomial pieces, which can be differentiated and saved. */
export function fitFormula(entry: Entry, edges: readonly number[]): string {
  const f = entry.value as (x: number) => number;
  const [formulas, places]: [string[], number[]] = [[], []];
  const fit = (left: number, right: number, depth: number): void => {
    const axis = { edges: Float64Array.of(left, right), terms: TERMS };
    const values = axisNodes(axis).map((x) => {
      const value = f(x);
      return Number.isFinite(value) ? value : entry.refuse(`is ${value} at x = ${x}`);
    });
    const { coefficients } = interpolatePatch([axis], values);
    const least = ACCURACY * Math.max(...values.map(Math.abs));
    const degree = coefficients.findLastIndex((term) => Math.abs(term) > least);
    if (degree < TERMS - 2) {
      const local = `(${2 / (right - left)}*(x - ${(left + right) / 2}))`;
      formulas.push(horner(coefficients.subarray(0, Math.max(0, degree) + 1), local));
      places.push(right);
    } else if (depth > 24 || places.length >= MOST_PIECES) {
      const near = Number(left.toPrecision(4));
      entry.refuse(
        `is not smooth near x = ${near}. List its jumps under breakpoints, or give a formula`,
      );
    } else {
      fit(left, (left + right) / 2, depth + 1);
      fit((left + right) / 2, right, depth + 1);
    }
  };
  for (let i = 1; i < edges.length; i++) fit(edges[i - 1], edges[i], 0);
  return piecewise(formulas, places.slice(0, -1));
}

/** A Legendre series as a polynomial in `variable`, which runs from -1 to 1. */
function horner(series: Float64Array, variable: string): string {
  const powers = new Float64Array(series.length);
  let [below, own] = [powers.slice(), powers.slice().fill(1, 0, 1)];
  series.forEach((term, n) => {
    for (let k = 0; k <= n; k++) powers[k] += term * own[k];
    const above = own.map((_, k) => ((2 * n + 1) * (own[k - 1] ?? 0) - n * below[k]) / (n + 1));
    [below, own] = [own, above];
  });
  return Array.from(powers, String).reduceRight((rest, term) => `${term} + ${variable}*(${rest})`);
}

/** A balanced tree of `if`s. */
export function piecewise(formulas: readonly string[], places: readonly number[]): string {
  if (places.length === 0) return formulas[0];
  const half = places.length >> 1;
  const below = piecewise(formulas.slice(0, half + 1), places.slice(0, half));
  const above = piecewise(formulas.slice(half + 1), places.slice(half + 1));
  return `if(x < ${places[half]}, ${below}, ${above})`;
}
