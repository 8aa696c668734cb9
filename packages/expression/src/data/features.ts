import type { Feature, Interval } from "@dyadic/core";
import { constant, divide, ONE } from "../build.js";
import { expandRestrictions, substitute } from "../calculus.js";
import { collect } from "../identity.js";
import { variableFinder } from "../queries.js";
import { singularArgument } from "../rules.js";
import { transformer, visit } from "../traverse.js";
import type { Expr, FunctionName } from "../tree.js";
import { isOpaque } from "./breakpoints.js";
import { inside, Shape, sortedDistinct } from "./shape.js";

/** A variable with its range. */
export interface Range {
  readonly name: string;
  readonly interval: Interval;
}

/** A feature makes half its change within this part of the interval… */
const OF_INTERVAL = 1 / 50;
/** …and within this part of the way to the next turn, which no mere oscillation does. */
const OF_PIECE = 1 / 12;
const MOST_SAMPLES = 8;

const NEVER_NARROW: readonly FunctionName[] = ["sin", "cos", "abs", "sign", "floor"];

/** The part of a node that can change much faster than its argument does. */
function steepPart(node: Expr): Expr | undefined {
  if (node.kind === "call") return NEVER_NARROW.includes(node.name) ? undefined : node;
  if (node.kind !== "binary") return undefined;
  const { operator, right } = node;
  if (operator === "/") return right.kind === "constant" ? undefined : divide(ONE, right);
  const isMild = right.kind === "constant" && right.value >= 1 && right.value <= 8;
  return operator === "^" && !isMild ? node : undefined;
}

/** The distance from `at`, towards `next`, within which `f` makes half its change, if it is short. */
function halfWidth(f: (x: number) => number, at: number, next: number, span: number): number {
  const [low, high] = inside(Math.min(at, next), Math.max(at, next));
  const [near, far] = at < next ? [f(low), f(high)] : [f(high), f(low)];
  const half = Math.abs(far - near) / 2;
  if (!(half > 1e-12 * Math.abs(near)) || !Number.isFinite(half + f(at))) return 0;
  const direction = Math.sign(next - at);
  const hasChanged = (step: number): boolean => Math.abs(f(at + direction * step) - near) > half;
  let width = Math.min(OF_INTERVAL * span, OF_PIECE * Math.abs(next - at));
  if (!hasChanged(width)) return 0;
  const resolution = 256 * Number.EPSILON * Math.abs(at) + 1e-16 * span;
  while (width > resolution && hasChanged(width / 2)) width /= 2;
  return width > resolution ? width : 0;
}

function featuresOf(node: Expr, shape: Shape, span: number): Feature[] {
  const marks = shape.landmarks(node);
  const f = shape.curve(node);
  const singular = singularArgument(node);
  const singularities = new Set(singular === undefined ? [] : shape.zeros(singular));
  const features: Feature[] = [];
  marks.forEach((at, i) => {
    if (singularities.has(at)) return;
    for (const next of [marks[i - 1], marks[i + 1]]) {
      const width = next === undefined ? 0 : halfWidth(f, at, next, span);
      if (width > 0) features.push({ at, width });
    }
  });
  return features;
}

/** Values at which to hold another variable: first where the node's parts in it turn or vanish. */
function samples(node: Expr, { name, interval }: Range): number[] {
  const variablesOf = variableFinder();
  const shape = new Shape(name, interval);
  const parts = collect(node, (part) => variablesOf(part).join() === name);
  const marks = parts.flatMap((part) => [...shape.landmarks(part), ...shape.zeros(part)]);
  const all = sortedDistinct([...marks, (interval[0] + interval[1]) / 2]);
  const stride = Math.ceil(all.length / MOST_SAMPLES);
  return all.filter((_, i) => i % stride === 0);
}

/**
 * The places, ascending, where the data change over a length much shorter than the interval.
 * Data that depend on the other variables of `domain` are examined at chosen values of those.
 * The variable of an integral is taken to run over the same interval.
 */
export function findFeatures(
  exprs: readonly Expr[],
  variable: string,
  interval: Interval,
  domain: readonly Range[] = [],
): Feature[] {
  const names = [variable];
  const variablesOf = variableFinder();
  // What is still unknown may multiply or shift narrow data, so it is given a nominal value.
  const freeze = transformer((node) => {
    if (isOpaque(node)) return ONE;
    const isDeferred = node.kind === "derivative" || node.kind === "at";
    return isDeferred ? freeze(expandRestrictions(node)) : undefined;
  });
  let features: Feature[] = [];
  visit(exprs, (node) => {
    if (node.kind === "integral") names.push(node.variable);
    const steep = steepPart(node);
    if (steep === undefined) return;
    const part = freeze(steep);
    const free = variablesOf(part);
    const held = domain.filter(({ name }) => name !== variable && free.includes(name));
    const own = free.find((name) => names.includes(name));
    if (own === undefined || free.length !== held.length + 1) return;
    let sections = [part];
    for (const range of held) {
      const values = samples(part, range).map(constant);
      sections = sections.flatMap((section) =>
        values.map((v) => substitute(section, range.name, v)),
      );
    }
    const shape = new Shape(own, interval);
    for (const section of sections) {
      features = features.concat(featuresOf(section, shape, interval[1] - interval[0]));
    }
  });

  const distinct: Feature[] = [];
  for (const feature of features.sort((a, b) => a.at - b.at || a.width - b.width)) {
    const last = distinct.at(-1);
    const repeats = last && feature.at - last.at <= last.width && feature.width >= last.width;
    if (!repeats) distinct.push(feature);
  }
  return distinct;
}
