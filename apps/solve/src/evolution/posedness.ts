import type { Field } from "@dyadic/core";
import type { Frame } from "@dyadic/equation-evolution";
import {
  constant,
  divide,
  type Expr,
  expandDerivatives,
  multiply,
  negate,
  partial,
} from "@dyadic/expression";
import { createMatrix, eigenvalues } from "@dyadic/linalg";
import { type Jet, jetExpr, jetsIn, localMap } from "../elliptic/reading.js";
import type { Side } from "../elliptic/sides.js";
import type { Model } from "../problem/model.js";
import { type EvolutionStatement, jetAlong } from "./statement.js";

// An implicit method damps what it cannot follow, so an ill-posed problem with smooth data can
// pass every numerical check. These tests look at the highest terms instead.

/** What is wrong with the problem in the state that a frame ends on, if anything. */
export type Objection = (frame: Frame) => string | undefined;

/** Samples along each space variable, by their number. */
const SAMPLES = [24, 4];
/** A coefficient of the wrong sign counts from this part of its largest size. */
const SIGNIFICANT = 1e-3;

/** The values of local expressions at points; a list of outputs for each point. */
export function sampler(
  model: Model,
  exprs: readonly Expr[],
): (fields: readonly Field[], points: readonly number[][]) => Float64Array[] {
  const { jets, map } = localMap(model, exprs);
  return (fields, points) =>
    points.map((point) => {
      const values = jets.map(({ unknown, derivative }) =>
        fields[unknown].evaluate(point, derivative),
      );
      const outputs = new Float64Array(exprs.length);
      map.values(Float64Array.of(...point, ...values), outputs, 1);
      return outputs;
    });
}

/** Points at one time, spread over the domain or over one of its sides. */
export function samplePoints(
  { model, timeAxis, spaceAxes }: EvolutionStatement,
  time: number,
  side?: Side,
): number[][] {
  const count = SAMPLES[spaceAxes.length - 1];
  return model.variables.reduce<number[][]>(
    (points, { interval: [start, end] }, axis) => {
      let line = Array.from(
        { length: count },
        (_, k) => start + ((end - start) * (k + 0.37)) / count,
      );
      if (axis === timeAxis) line = [time];
      if (axis === side?.axis) line = [side.end === "start" ? start : end];
      return points.flatMap((point) => line.map((x) => [...point, x]));
    },
    [[]],
  );
}

/** A coefficient that is positive where short waves along an axis grow ever faster, if there is one. */
function growthCoefficient(
  { model, timeAxis, spaceAxes, equations, orders }: EvolutionStatement,
  j: number,
  axis: number,
): Expr | undefined {
  const residual = expandDerivatives(equations[j].residual);
  const jets = jetsIn(model, [residual]).filter(({ derivative }) =>
    spaceAxes.every((other) => other === axis || derivative[other] === 0),
  );
  const own = jets
    .filter(({ unknown }) => unknown === j)
    .sort((a, b) => b.derivative[axis] - a.derivative[axis]);
  const inertia = own.find(({ derivative }) => derivative[timeAxis] === orders[j][timeAxis]);
  if (inertia === undefined) return undefined;
  const gap = ({ derivative }: Jet, along: number): number =>
    Math.abs(derivative[along] - inertia.derivative[along]);
  const [top] = own
    .filter((jet) => jet.derivative[axis] > inertia.derivative[axis] && gap(jet, timeAxis) > 0)
    .sort((a, b) => gap(b, axis) / gap(b, timeAxis) - gap(a, axis) / gap(a, timeAxis));
  if (top === undefined || gap(top, axis) % 2 === 1) return undefined;
  // Another unknown may bring terms as high or higher, directly or through its own equation.
  const rivals = jets.filter(({ unknown }) => unknown !== j);
  const reach = ({ unknown, derivative }: Jet): number =>
    derivative[axis] * (orders[unknown][timeAxis] === 0 ? 2 : 1);
  if (rivals.some((jet) => reach(jet) >= top.derivative[axis])) return undefined;
  const [above, below] = [top, inertia].map((jet) => partial(residual, jetExpr(model, jet)));
  return multiply(constant((-1) ** (gap(top, axis) / 2)), negate(divide(above, below)));
}

function backward(statement: EvolutionStatement): Objection {
  const { model, spaceAxes } = statement;
  const found = model.unknowns.flatMap((name, j) =>
    spaceAxes.flatMap((axis) => {
      const coefficient = growthCoefficient(statement, j, axis);
      const isSound =
        coefficient === undefined || (coefficient.kind === "constant" && coefficient.value <= 0);
      return isSound ? [] : [{ name, coefficient, largest: 0 }];
    }),
  );
  if (found.length === 0) return () => undefined;
  const sample = sampler(
    model,
    found.map(({ coefficient }) => coefficient),
  );
  return ({ fields, end }) => {
    const values = sample(fields, samplePoints(statement, end));
    const culprit = found.find((entry, k) => {
      const own = values.map((outputs) => outputs[k]).filter(Number.isFinite);
      entry.largest = Math.max(entry.largest, ...own.map(Math.abs));
      // A coefficient that depends on the solution is only as accurate as that, at the start above all.
      const isKnown = jetsIn(model, [entry.coefficient]).length === 0;
      const isWrong = (value: number): boolean => value > SIGNIFICANT * entry.largest;
      return own.filter(isWrong).length > (isKnown ? 0 : own.length / 8);
    });
    return (
      culprit &&
      `The equation for ${culprit.name} is ill-posed forwards in time, as the backward heat ` +
        "equation is: the shorter a wave, the faster it grows. Check the sign of the highest derivative."
    );
  };
}

/** A side through which more waves enter than it has conditions for. */
function inflow(statement: EvolutionStatement, side: Side): Objection {
  const { model, orders, timeAxis, equations } = statement;
  const { axis } = side;
  const carried = [...orders.keys()].filter(
    (j) => orders[j][axis] === 1 && orders[j][timeAxis] === 1,
  );
  const given = side.conditions.length - orders.filter((own) => own[axis] === 2).length;
  if (given >= carried.length) return () => undefined;
  const slope = (i: number, j: number, along: number): Expr =>
    partial(expandDerivatives(equations[i].residual), jetExpr(model, jetAlong(model, j, along, 1)));
  const sample = sampler(
    model,
    carried.flatMap((i) => carried.map((j) => divide(slope(i, j, axis), slope(i, i, timeAxis)))),
  );
  const [length, duration] = [axis, timeAxis].map(
    (k) => model.variables[k].interval[1] - model.variables[k].interval[0],
  );
  const entering = (speeds: Float64Array): number => {
    if (!speeds.every(Number.isFinite)) return 0;
    const { real } = eigenvalues(createMatrix(carried.length, carried.length, speeds));
    return real.filter(
      (speed) => (side.end === "start" ? speed : -speed) > (SIGNIFICANT * length) / duration,
    ).length;
  };
  return ({ fields, end }) =>
    sample(fields, samplePoints(statement, end, side)).some((speeds) => entering(speeds) > given)
      ? `The solution flows in through the side ${side.name}, which needs a condition for it.`
      : undefined;
}

/** `atSides` adds the test of inflow, for a method that does not make its own. */
export function objections(statement: EvolutionStatement, atSides: boolean): Objection {
  const sides = atSides ? statement.sides : [];
  const tests = [backward(statement), ...sides.map((side) => inflow(statement, side))];
  return (frame) => tests.map((test) => test(frame)).find((found) => found !== undefined);
}

/** An unknown with no time derivative whose initial value is given, but is not the one it must have. */
export function contradictedStart(
  statement: EvolutionStatement,
  fields: readonly Field[],
  tolerance: number,
): string | undefined {
  const { model, orders, initial, timeAxis } = statement;
  const points = samplePoints(statement, model.variables[timeAxis].interval[0]);
  return model.unknowns.find((_, j) => {
    if (orders[j][timeAxis] > 0 || initial[j].length === 0) return false;
    const pairs = sampler(model, [initial[j][0], jetExpr(model, jetAlong(model, j, 0, 0))])(
      fields,
      points,
    );
    const size = Math.max(...pairs.map(([, found]) => Math.abs(found)));
    return pairs.some(([given, found]) => Math.abs(given - found) > 100 * tolerance * size);
  });
}
