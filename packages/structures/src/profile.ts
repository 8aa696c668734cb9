import {
  compile,
  compileScalar,
  findBreakpoints,
  parse,
  type Scope,
  variable,
} from "@dyadic/expression";
import type { Entry } from "./entry.js";
import { fitFormula, piecewise } from "./fit.js";
import type { Quantity } from "./solver.js";

/** A quantity along a beam: constant, a formula in `x` and `L`, a function of `x`, or a law. */
export type Profile =
  | Quantity
  | ((x: number) => number)
  /** Linear from the left end to the right. */
  | { readonly taper: readonly [Quantity, Quantity] }
  /** From one material to another as `exp(beta * x / L) - 1`; linear where `beta` is 0. */
  | { readonly graded: readonly [Quantity, Quantity]; readonly beta?: Quantity }
  /** One more value than there are places at which it changes. */
  | { readonly steps: readonly Quantity[]; readonly at: readonly Quantity[] };

/** A beam's length, and the places where its data are known to jump. */
export interface Span {
  readonly length: number;
  readonly breakpoints: readonly number[];
}

const SAMPLES = 256;
/** A steeper grading would overflow in its derivatives. */
const STEEPEST = 500;

function scopeOf(length: number): Scope {
  return { variables: ["x"], parameters: new Map([["L", length]]) };
}

export function functionOf(formula: string, length: number): (x: number) => number {
  return compileScalar(parse(formula, scopeOf(length)), ["x"]);
}

/** A place on the beam. One that misses an end by a rounding error is that end. */
export function readPosition(entry: Entry, length: number): number {
  const x = entry.number(undefined, scopeOf(length));
  const end = [0, length].find((own) => Math.abs(x - own) <= 1e-12 * length);
  return end ?? (x > 0 && x < length ? x : entry.expect(`on the beam, from 0 to ${length}`));
}

/** A profile as a formula in `x` and `L`, in brackets. It must be finite inside the beam. */
export function readProfile(entry: Entry, span: Span, sign: "positive" | "any"): string {
  const formula = `(${formulaOf(entry, span)})`;
  const expr = parse(formula, scopeOf(span.length));
  const isAllowed = (value: number): boolean =>
    Number.isFinite(value) && (sign === "any" || value > 0);
  const wanted = sign === "any" ? "finite" : "positive";
  if (expr.kind === "constant") return isAllowed(expr.value) ? formula : entry.expect(wanted);

  const edges = [0, ...findBreakpoints([expr], "x", [0, span.length]), span.length];
  const places = edges.slice(1).map((right, i) => (edges[i] + right) / 2);
  // These crowd towards the ends, where a taper that goes too far changes sign.
  for (let i = 1; i < SAMPLES; i++) {
    places.push(span.length * Math.sin((Math.PI * i) / (2 * SAMPLES)) ** 2);
  }
  const values = new Float64Array(places.length);
  compile([expr], [variable("x")], { by: [] }).values(
    Float64Array.from(places),
    values,
    places.length,
  );
  const fault = values.findIndex((value) => !isAllowed(value));
  if (fault < 0) return formula;
  const [value, place] = [values[fault], places[fault]].map((own) => Number(own.toPrecision(4)));
  return entry.refuse(`must be ${wanted} inside the beam, but is ${value} at x = ${place}`);
}

function formulaOf(entry: Entry, span: Span): string {
  const { value } = entry;
  if (typeof value === "function") return fitFormula(entry, [0, ...span.breakpoints, span.length]);
  if (typeof value === "string") {
    entry.expression(scopeOf(span.length));
    return value;
  }
  if (!entry.isMapping) return String(entry.number());
  if (entry.at("steps").given) return stepped(entry.withKeys(["steps", "at"]), span.length);
  const law = entry.at("graded").given ? "graded" : "taper";
  entry.withKeys(law === "graded" ? ["graded", "beta"] : ["taper", "graded", "steps"]);
  const ends = entry.at(law).pair("the values at the left and at the right");
  const [left, right] = ends.map((end) => end.number());
  const beta = entry.at("beta").number(0);
  if (beta === 0) return `${left}*(1 - x/L) + ${right}*x/L`;
  if (Math.abs(beta) > STEEPEST) entry.at("beta").expect(`from -${STEEPEST} to ${STEEPEST}`);
  // The second form of exp(beta x/L) - 1 keeps its digits for a small beta.
  const rise =
    Math.abs(beta) > 0.1
      ? `(exp(${beta}/L*x) - 1)`
      : `2*exp(${beta / 2}/L*x)*sinh(${beta / 2}/L*x)`;
  return `${left} + ${(right - left) / Math.expm1(beta)}*${rise}`;
}

function stepped(entry: Entry, length: number): string {
  const values = entry
    .at("steps")
    .items()
    .map((item) => String(item.number()));
  const list = entry.at("at");
  const places = list.items().map((item) => readPosition(item, length));
  if (places.length !== values.length - 1 || places.some((x, i) => x <= (places[i - 1] ?? 0))) {
    list.expect(`${values.length - 1} ascending places, one fewer than there are steps`);
  }
  return piecewise(values, places);
}
