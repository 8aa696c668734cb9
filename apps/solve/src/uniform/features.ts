import type { Feature } from "@dyadic/core";
import {
  call,
  compileScalar,
  constant,
  contains,
  dependsOn,
  differentiate,
  type Expr,
  expandDerivatives,
  expandRestrictions,
  findBreakpoints,
  findFeatures,
  freeVariables,
  isData,
  jumpArgument,
  substitute,
  visit,
  ZERO,
} from "@dyadic/expression";
import type { DomainVariable, Model } from "../problem/model.js";
import { isPlainData, waveFeatures } from "./waves.js";

/** What a uniform grid could overlook along one variable. */
export interface AxisData {
  /** Spikes, layers, thin pulses and fast waves. A grid sees one if its cells are no wider. */
  readonly features: readonly Feature[];
  readonly jumps: readonly number[];
  /** Jumps and kinks. */
  readonly breakpoints: readonly number[];
}

/** Reads the formulas themselves, since samples of them are what cannot be trusted. */
export function inspectData(model: Model): AxisData[] {
  const { variables } = model;
  const exprs = [...model.equations, ...model.conditions].map(({ residual }) => residual);
  // Grids that step over a guess would agree on another branch, often the solution zero.
  const guesses = model.method.size === undefined ? [...model.guess.values()] : [];
  const nodes: Expr[] = [];
  visit(exprs, (node) => nodes.push(node));
  const switches = nodes.filter((node) => jumpArgument(node) !== undefined);
  const regions = switches
    .flatMap((node) => jumpArgument(node) ?? [])
    .filter((argument) => isPlainData(argument, variables) && freeVariables(argument).length > 1);

  return variables.map((variable) => {
    const { name, interval } = variable;
    const breakpoints = findBreakpoints(exprs, name, interval);
    const features = [
      ...findFeatures([...exprs, ...guesses], name, interval, variables),
      ...(breakpoints.length > 0 ? thinPieces([interval[0], ...breakpoints, interval[1]]) : []),
      ...regions.flatMap((argument) => thinRegions(argument, variable, variables)),
      ...waveFeatures(model, variable),
    ];
    const jumps = switches.flatMap((node) => jumpsOf(node, variable));
    return { features: features.sort((a, b) => a.width - b.width), jumps, breakpoints };
  });
}

/** Why a method that takes `diff` piecewise would lose a jump in a flux, if it would. */
export function differentiatedJump({ equations }: Model): string | undefined {
  const losesJump = (node: Expr): boolean =>
    node.kind === "derivative" &&
    contains(expandDerivatives(node.body), (part) =>
      dependsOn(jumpArgument(part) ?? ZERO, node.variable),
    );
  const equation = equations.find(({ residual }) => contains(residual, losesJump));
  return (
    equation &&
    `it cannot keep a flux continuous where "${equation.text}" differentiates across a jump`
  );
}

function jumpsOf(node: Expr, { name, interval }: DomainVariable): number[] {
  const points = findBreakpoints([node], name, interval);
  const isCurve =
    isData(node) &&
    freeVariables(node).join() === name &&
    !contains(node, ({ kind }) => kind === "integral");
  if (!isCurve) return points;
  const f = compileScalar(node, [name]);
  const change = (x: number, part: number): number => {
    const step = part * (interval[1] - interval[0]);
    return Math.abs(f(x + step) - f(x - step));
  };
  // Across a kink the change shrinks with the step.
  return points.filter((x) => !(change(x, 1e-11) <= change(x, 1e-8) / 10));
}

function thinPieces(points: readonly number[]): Feature[] {
  return points
    .slice(1)
    .map((right, i) => ({ at: (points[i] + right) / 2, width: (right - points[i]) / 2 }));
}

/** The chords of a region such as a small disc, along lines through the extremes of `argument`. */
function thinRegions(
  argument: Expr,
  along: DomainVariable,
  variables: readonly DomainVariable[],
): Feature[] {
  let sections = [expandRestrictions(argument)];
  for (const { name, interval } of variables.filter((other) => other !== along)) {
    const turns = findBreakpoints([call("abs", differentiate(argument, name))], name, interval);
    const held = [(interval[0] + interval[1]) / 2, ...turns.slice(0, 8)];
    sections = sections.flatMap((section) =>
      held.map((value) => substitute(section, name, constant(value))),
    );
  }
  return sections.flatMap((section) =>
    thinPieces(findBreakpoints([call("abs", section)], along.name, along.interval)),
  );
}
