import { type Field, InputError, type Interval, type Side } from "@dyadic/core";
import {
  collect,
  compile,
  constant,
  contains,
  type Expr,
  expandRestrictions,
  findBreakpoints,
  findFeatures,
  type Integral,
  isData,
  jumpArgument,
  type Restriction,
  substituteAll,
  type Unknown,
} from "@dyadic/expression";
import { axisOf, snap } from "../problem/geometry.js";
import { integratePieces } from "./quadrature.js";

export interface SolvedVariable {
  readonly name: string;
  readonly interval: Interval;
}

/** The values that an expression's unknowns and scalars take. */
export interface Bindings {
  readonly domain: readonly SolvedVariable[];
  readonly fields: ReadonlyMap<string, Field>;
  readonly scalars: ReadonlyMap<string, number>;
  /** Called for each value of an integrand. */
  readonly onSample?: () => void;
}

/** An expression as a function of its variables' values. Limits are taken from `side`. */
export type Evaluator = (values: readonly number[], side: Side) => number;

export function coordinate(x: number, { name, interval }: SolvedVariable): number {
  const inside = Number.isFinite(x) ? snap(x, interval) : undefined;
  if (inside !== undefined) return inside;
  const message = `${name} = ${x} lies outside the solution's domain, [${interval.join(", ")}].`;
  throw new InputError("bad-value", message);
}

export function fieldOf({ fields }: Bindings, name: string): Field {
  const field = fields.get(name);
  if (field !== undefined) return field;
  throw new InputError("unknown-name", `The solution has no function named ${name}.`);
}

/** The edges of the cells of some fields along one axis, ascending. */
export function meshEdges(fields: Iterable<Field>, axis: number): number[] {
  const edges = new Set<number>();
  for (const field of fields) {
    for (const { axes } of field.patches()) for (const x of axes[axis].edges) edges.add(x);
  }
  return [...edges].sort((a, b) => a - b);
}

function unknownEvaluator(node: Unknown, names: readonly string[], bindings: Bindings): Evaluator {
  const field = fieldOf(bindings, node.name);
  const parts = node.at.map((argument) => evaluator(argument, names, bindings));
  return (values, side) => {
    const point = parts.map((part, axis) => coordinate(part(values, side), bindings.domain[axis]));
    return field.evaluate(point, node.derivative, side);
  };
}

function jumpEvaluator(node: Restriction, names: readonly string[], bindings: Bindings): Evaluator {
  const point = evaluator(node.point, names, bindings);
  const body = evaluator(node.body, [...names, node.variable], bindings, true);
  return (values, side) => {
    const there = [...values, point(values, side)];
    return body(there, "right") - body(there, "left");
  };
}

function integralEvaluator(
  node: Integral,
  names: readonly string[],
  bindings: Bindings,
): Evaluator {
  const limits = [node.from, node.to].map((limit) => evaluator(limit, names, bindings));
  const body = evaluator(node.body, [...names, node.variable], bindings);
  const axis = axisOf(node);
  const edges = axis < 0 ? [] : meshEdges(bindings.fields.values(), axis);
  return (values, side) => {
    const [from, to] = limits.map((limit) => limit(values, side));
    if (from === to || !Number.isFinite(to - from)) return to - from;
    const interval: Interval = from < to ? [from, to] : [to, from];
    const outer = new Map(names.map((name, i) => [name, constant(values[i])]));
    outer.delete(node.variable);
    const data = [substituteAll(node.body, outer)];
    const there = [...values, 0];
    const integrand = (t: number): number => {
      bindings.onSample?.();
      there[values.length] = t;
      return body(there, side);
    };
    const breakpoints = [...edges, ...findBreakpoints(data, node.variable, interval)];
    const features = findFeatures(data, node.variable, interval);
    return Math.sign(to - from) * integratePieces(integrand, interval, breakpoints, features);
  };
}

const LEAF_KINDS: readonly Expr["kind"][] = ["variable", "scalar", "unknown", "jump", "integral"];

function leafEvaluator(leaf: Expr, names: readonly string[], bindings: Bindings): Evaluator {
  switch (leaf.kind) {
    case "variable": {
      const position = names.lastIndexOf(leaf.name);
      return (values) => values[position];
    }
    case "scalar":
      return () => bindings.scalars.get(leaf.name) ?? Number.NaN;
    case "unknown":
      return unknownEvaluator(leaf, names, bindings);
    case "integral":
      return integralEvaluator(leaf, names, bindings);
    default:
      return jumpEvaluator(leaf as Restriction, names, bindings);
  }
}

function jumps(node: Expr): boolean {
  return jumpArgument(node) !== undefined;
}

/**
 * Compiles any expression in the variables `names`. Where data that jump stand beside an unknown,
 * they too are taken just to one side, so that a flux `k(x)*u'` is right at the jump itself.
 */
export function evaluator(
  written: Expr,
  names: readonly string[],
  bindings: Bindings,
  oneSided = !isData(written),
): Evaluator {
  const expr = expandRestrictions(written);
  if (LEAF_KINDS.includes(expr.kind)) return leafEvaluator(expr, names, bindings);
  const leaves = collect(expr, (node) => LEAF_KINDS.includes(node.kind));
  const nudges = oneSided && contains(expr, jumps);
  const parts = leaves.map((leaf): Evaluator => {
    const part = leafEvaluator(leaf, names, bindings);
    if (!nudges || leaf.kind !== "variable") return part;
    const [start, end] = bindings.domain.find(({ name }) => name === leaf.name)?.interval ?? [];
    return (values, side) => {
      const x = part(values, side);
      const step = Math.max(2 * Number.EPSILON * Math.abs(x), 1e-300);
      return x === end || (side === "left" && x !== start) ? x - step : x + step;
    };
  });
  const { values: run } = compile([expr], leaves, { by: [] });
  const inputs = new Float64Array(leaves.length);
  const result = new Float64Array(1);
  return (values, side) => {
    for (let j = 0; j < parts.length; j++) inputs[j] = parts[j](values, side);
    run(inputs, result, 1);
    return result[0];
  };
}

const MOST_SAMPLES = 1_000_000;

/** The value of an expression with no free variable and no unknown, such as a definite integral. */
export function evaluateConstant(expr: Expr): number {
  let samples = 0;
  const onSample = (): void => {
    if (++samples <= MOST_SAMPLES) return;
    throw new InputError("limit", `These integrals need more than ${MOST_SAMPLES} evaluations.`);
  };
  const bindings = { domain: [], fields: new Map(), scalars: new Map(), onSample };
  return evaluator(expr, [], bindings)([], "right");
}
