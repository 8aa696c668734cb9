import type { Frame } from "@dyadic/equation-evolution";
import {
  divide,
  type Expr,
  expandDerivatives,
  negate,
  partial,
  transform,
  ZERO,
} from "@dyadic/expression";
import { createMatrix, eigenvalues } from "@dyadic/linalg";
import { isUnknown, jetExpr } from "../elliptic/reading.js";
import { samplePoints, sampler } from "./posedness.js";
import { type EvolutionStatement, jetAlong } from "./statement.js";

/**
 * A rough lower bound on how fast the reactions amplify a small disturbance. Reactions that are
 * unstable only in a narrow region, as within a front, are outweighed by diffusion.
 */
export function reactionGrowth(
  statement: EvolutionStatement,
): ((frame: Frame) => number) | undefined {
  const { model, equations, orders, timeAxis, spaceAxes } = statement;
  const reacting = [...orders.keys()].filter((j) => orders[j][timeAxis] === 1);
  const whereFlat = (expr: Expr): Expr =>
    transform(expr, (node) =>
      isUnknown(node) && node.derivative.some((order) => order > 0) ? ZERO : undefined,
    );
  /** The coefficient of a derivative of unknown `j` in the rate of change of unknown `i`. */
  const rate = (i: number, j: number, axis: number, order: number): Expr => {
    const residual = expandDerivatives(equations[i].residual);
    const [term, inertia] = [jetAlong(model, j, axis, order), jetAlong(model, i, timeAxis, 1)].map(
      (jet) => whereFlat(partial(residual, jetExpr(model, jet))),
    );
    return negate(divide(term, inertia));
  };
  const reactions = reacting.flatMap((i) => reacting.map((j) => rate(i, j, timeAxis, 0)));
  const isHarmless = (slope: Expr, at: number): boolean =>
    slope.kind === "constant" &&
    (at % (reacting.length + 1) === 0 ? slope.value <= 0 : slope.value === 0);
  if (reactions.every(isHarmless)) return undefined;

  const [axis] = spaceAxes;
  const length = model.variables[axis].interval[1] - model.variables[axis].interval[0];
  const sample = sampler(model, [...reactions, ...reacting.map((j) => rate(j, j, axis, 2))]);
  return ({ fields, end }) => {
    const points = samplePoints(statement, end);
    const local = sample(fields, points)
      .filter((values) => values.every(Number.isFinite))
      .map((values) => {
        const jacobian = createMatrix(
          reacting.length,
          reacting.length,
          values.subarray(0, reactions.length),
        );
        const diffusion = Math.max(0, Math.min(...values.subarray(reactions.length)));
        return { growth: Math.max(...eigenvalues(jacobian).real), diffusion };
      })
      .sort((a, b) => b.growth - a.growth);
    // The region is taken to span the samples that grow at least this fast; it takes three.
    const net = local
      .slice(2)
      .map(
        ({ growth, diffusion }, k) =>
          growth - diffusion * ((Math.PI * points.length) / ((k + 3) * length)) ** 2,
      );
    return Math.max(0, ...net);
  };
}
