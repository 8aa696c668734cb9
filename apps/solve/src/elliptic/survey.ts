import type { Feature, Interval } from "@dyadic/core";
import {
  compileScalar,
  constant,
  type Expr,
  expandRestrictions,
  findBreakpoints,
  finder,
  findFeatures,
  freeVariables,
  isData,
  substituteAll,
  subtract,
  visit,
} from "@dyadic/expression";
import type { DomainVariable, Model } from "../problem/model.js";

export interface SurveyedVariable extends DomainVariable {
  readonly features: readonly Feature[];
}

/** Lines at these parts of the other variables cross the data at no special place. */
const GENERIC = [0.2817, 0.4793, 0.7351];
const STARTS = [0, 0.137, 0.263, 0.381, 0.509, 0.631, 0.757, 0.883, 1];
const MOST_CENTRES = 64;

/**
 * The variables, with the breakpoints that the data make and the places where they are narrow.
 * Data that mix variables, such as a small disc or a slanted bump, are examined along the grid
 * lines through each extremum of their arguments.
 */
export function surveyVariables(model: Model): SurveyedVariable[] {
  const { variables } = model;
  const data = [...model.equations, ...model.conditions].map(({ residual }) => residual);
  const mixed = mixedParts(model, data);
  const at = (share: number): number[] =>
    variables.map(({ interval: [start, end] }) => start + share * (end - start));
  const centres = mixed.flatMap(({ argument }) => extrema(model, argument));
  const distinct = [...new Map(centres.map((centre) => [`${centre}`, centre])).values()];
  const nodes = mixed.map(({ node }) => node);

  return variables.map((own, axis) => {
    const { name, interval } = own;
    const section = (point: readonly number[]): Expr[] => {
      const held = variables.flatMap((other, k) =>
        k === axis ? [] : [[other.name, constant(point[k])] as const],
      );
      return nodes.map((node) => substituteAll(node, new Map(held)));
    };
    const close = (a: number, b: number): boolean =>
      Math.abs(a - b) <= 1e-9 * (interval[1] - interval[0]);
    const sections = distinct.slice(0, MOST_CENTRES).map(section);
    const crossings = GENERIC.flatMap((share) =>
      findBreakpoints(section(at(share)), name, interval),
    );
    const breakpoints = [
      ...new Set([...own.breakpoints, ...findBreakpoints(data, name, interval)]),
    ];
    for (const x of [
      ...crossings.filter((x) => crossings.filter((other) => close(x, other)).length > 1),
      ...sections.flatMap((exprs) => findBreakpoints(exprs, name, interval)),
    ]) {
      if (![...interval, ...breakpoints].some((other) => close(x, other))) breakpoints.push(x);
    }
    const features = [
      ...findFeatures(data, name, interval, variables),
      ...sections.flatMap((exprs) => findFeatures(exprs, name, interval)),
    ];
    return { ...own, breakpoints: breakpoints.sort((a, b) => a - b), features };
  });
}

/** What a node may respond to sharply: a function's argument, a divisor, the gap in a comparison. */
function sharpArgument(node: Expr): Expr | undefined {
  if (node.kind === "call")
    return node.name === "sin" || node.name === "cos" ? undefined : node.argument;
  if (node.kind === "choice") return subtract(node.left, node.right);
  if (node.kind !== "binary") return undefined;
  const { operator, left, right } = node;
  if (operator === "min" || operator === "max") return subtract(left, right);
  if (operator === "/") return right;
  if (operator !== "^") return undefined;
  if (right.kind !== "constant") return right;
  return Number.isInteger(right.value) && right.value > 0 && right.value <= 8 ? undefined : left;
}

/** The nodes whose sharp argument is known, and depends on several variables. */
function mixedParts(model: Model, data: readonly Expr[]): { node: Expr; argument: Expr }[] {
  const parts: { node: Expr; argument: Expr }[] = [];
  visit(data, (node) => {
    const written = sharpArgument(node);
    if (written === undefined || written.kind === "constant" || !isData(written)) return;
    const argument = expandRestrictions(written);
    const free = freeVariables(argument);
    const inDomain = free.every((name) => model.variables.some((own) => own.name === name));
    if (free.length > 1 && inDomain) parts.push({ node, argument });
  });
  const position = finder(parts.map(({ node }) => node));
  return parts.filter(({ node }, k) => position(node) === k);
}

/** Where an expression is least and greatest, and some lesser extrema. */
function extrema({ variables }: Model, expr: Expr): number[][] {
  const value = compileScalar(
    expr,
    variables.map(({ name }) => name),
  );
  const intervals = variables.map(({ interval }) => interval);
  const scaled = (shares: readonly number[]): number[] =>
    shares.map(
      (share, axis) => intervals[axis][0] + share * (intervals[axis][1] - intervals[axis][0]),
    );
  const starts = grid(variables.map(() => STARTS));
  const values = starts.map((shares) => value(...scaled(shares)));
  const strides = variables.map((_, axis) => STARTS.length ** axis);
  return [1, -1].flatMap((sign) => {
    const isLow = (k: number): boolean =>
      strides.every((stride) => {
        const place = Math.floor(k / stride) % STARTS.length;
        const before = place > 0 && sign * values[k - stride] <= sign * values[k];
        return (
          !before && !(place < STARTS.length - 1 && sign * values[k + stride] < sign * values[k])
        );
      });
    return [...starts.keys()]
      .filter((k) => Number.isFinite(values[k]) && isLow(k))
      .sort((a, b) => sign * (values[a] - values[b]))
      .slice(0, 4)
      .map((k) => descend((shares) => sign * value(...scaled(shares)), starts[k]))
      .map((shares) => scaled(shares).map((x, axis) => tidy(x, intervals[axis])));
  });
}

/** Pattern search in the unit box, which needs no derivative and so finds the tips of cones. */
function descend(f: (point: number[]) => number, start: number[]): number[] {
  const moves = grid(start.map(() => [-1, 0, 1]));
  let [point, least] = [start, f(start)];
  for (let step = 1 / 16, tries = 0; step > 1e-12 && tries < 2000; tries++) {
    const from = point;
    for (const move of moves) {
      const trial = from.map((x, axis) => Math.min(1, Math.max(0, x + step * move[axis])));
      const value = f(trial);
      if (value < least) [point, least] = [trial, value];
    }
    step *= point === from ? 1 / 4 : 2;
  }
  return point;
}

/** The short decimal that the user probably wrote, where the search has ended beside one. */
function tidy(x: number, [start, end]: Interval): number {
  const candidates = [start, end, 0, Number(x.toPrecision(6))];
  return candidates.find((own) => Math.abs(own - x) < 1e-8 * (end - start)) ?? x;
}

export function grid(axes: readonly (readonly number[])[]): number[][] {
  return axes.reduce<number[][]>(
    (heads, own) => heads.flatMap((head) => own.map((x) => [...head, x])),
    [[]],
  );
}
