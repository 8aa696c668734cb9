import type { Feature } from "@dyadic/core";
import {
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
import { extrema } from "./extrema.js";

export interface SurveyedVariable extends DomainVariable {
  readonly features: readonly Feature[];
}

type Point = readonly number[];

/** Lines at these parts of the other variables cross the data at no special place. */
const GENERIC = [0.2817, 0.4793, 0.7351];
const MOST_CENTRES = 64;
/** A ridge narrower than this part of the domain could pass between all the nodes of a mesh. */
const ELUSIVE = 1 / 400;
const TRACING_LINES = 24;

/**
 * The variables, with the breakpoints that the data make and the places where they are narrow.
 * Data that mix variables, such as a small disc or a slanted bump, are examined along the grid
 * lines through each extremum of their arguments.
 */
export function surveyVariables(model: Model): SurveyedVariable[] {
  const { variables } = model;
  const data = [...model.equations, ...model.conditions].map(({ residual }) => residual);
  const mixed = mixedParts(model, data);
  const nodes = mixed.map(({ node }) => node);
  const found = mixed.flatMap(({ argument }) => extrema(model, argument));
  const centres = [...new Map(found.map((centre) => [`${centre}`, centre])).values()].slice(
    0,
    MOST_CENTRES,
  );
  const ranges = variables.map(({ interval }) => interval);
  const generic = GENERIC.map((share) => within(ranges, share));
  const lines = variables.map((_, axis) => ({
    generic: generic.map((point) => examine(model, nodes, axis, point)),
    central: centres.map((point) => examine(model, nodes, axis, point)),
  }));

  // A thin ridge or ring is followed on many lines: the mesh must then hold all of it, or refuse.
  const elusive = lines.map((own) =>
    [...own.generic, ...own.central].flatMap((line) => line.elusive),
  );
  const hulls = elusive.map((features, axis) => {
    const places = features.map(({ at }) => at);
    return places.length > 0 ? [Math.min(...places), Math.max(...places)] : ranges[axis];
  });
  const tracing = Array.from(
    { length: TRACING_LINES },
    (_, k) => (k + 0.5) / TRACING_LINES,
  ).flatMap((share) => [within(ranges, share), within(hulls, share)]);

  return variables.map((own, axis) => {
    const { name, interval } = own;
    const close = (a: number, b: number): boolean =>
      Math.abs(a - b) <= 1e-9 * (interval[1] - interval[0]);
    const crossings = lines[axis].generic.flatMap((line) => line.breakpoints);
    const aligned = crossings.filter(
      (x) => crossings.filter((other) => close(x, other)).length > 1,
    );
    const breakpoints = [
      ...new Set([...own.breakpoints, ...findBreakpoints(data, name, interval)]),
    ];
    for (const x of [...aligned, ...lines[axis].central.flatMap((line) => line.breakpoints)]) {
      if (![...interval, ...breakpoints].some((other) => close(x, other))) breakpoints.push(x);
    }
    const traced = elusive[axis].length > 0 ? tracing : [];
    const features = [
      ...findFeatures(data, name, interval, variables),
      ...lines[axis].central.flatMap((line) => line.features),
      ...traced.flatMap((point) => examine(model, nodes, axis, point).elusive),
    ];
    return { ...own, breakpoints: breakpoints.sort((a, b) => a - b), features };
  });
}

function within(ranges: readonly (readonly number[])[], share: number): Point {
  return ranges.map(([start, end]) => start + share * (end - start));
}

/** What some data do on the line along an axis through a point. */
function examine(
  { variables }: Model,
  nodes: readonly Expr[],
  axis: number,
  point: Point,
): { breakpoints: number[]; features: Feature[]; elusive: Feature[] } {
  const { name, interval } = variables[axis];
  const held = new Map(variables.map((own, k) => [own.name, constant(point[k])]));
  held.delete(name);
  const section = nodes.map((node) => substituteAll(node, held));
  const breakpoints = findBreakpoints(section, name, interval);
  const features = findFeatures(section, name, interval);
  const slivers = breakpoints.slice(1).map((x, k) => ({ at: x, width: x - breakpoints[k] }));
  const length = interval[1] - interval[0];
  const elusive = [...features, ...slivers].filter(
    ({ width }) => width < ELUSIVE * length && width > 1e-9 * length,
  );
  return { breakpoints, features, elusive };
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
