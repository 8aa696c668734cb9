import { InputError } from "@dyadic/core";
import type { RoughnessReading } from "@dyadic/equation-ode";
import {
  add,
  constant,
  contains,
  derivative,
  type Expr,
  expandRestrictions,
  findBreakpoints,
  findFeatures,
  freeVariables,
  integral,
  isZero,
  restriction,
  scalar,
  variable,
} from "@dyadic/expression";
import type { Model, Statement } from "../problem/model.js";
import { checkCount, checkIndependence, regularityFor } from "./balance.js";
import { type Draft, type DraftCondition, type Frame, jetLeaf, jetOf } from "./draft.js";
import { findFluxes, refuseMovingJumps } from "./flux.js";
import { withPlainArguments } from "./integrals/restate.js";
import { findInterfaces, isJump, periodicConditions } from "./interfaces.js";
import { Lifter } from "./lifting.js";
import { analyseStructure, freeConstants, type Structure } from "./structure.js";

/** Reads a problem in one variable, and refuses one whose conditions cannot fix its solution. */
export function formulate(given: Model): Draft {
  const plain = (own: Statement): Statement => ({
    ...own,
    residual: withPlainArguments(own.residual),
  });
  const model = {
    ...given,
    equations: given.equations.map(plain),
    conditions: given.conditions.map(plain),
  };
  const [domain] = model.variables;
  const { name, interval } = domain;
  for (const equation of model.equations) refuseMovingJumps(equation, name);
  const lifter = new Lifter(model);
  const localise = (expr: Expr): Expr => lifter.liftAll(expandRestrictions(expr));
  const asWritten = model.equations.map(({ residual }) => localise(residual));
  const structure = analyseStructure(model, asWritten);
  const frame: Frame = { domain, unknowns: model.unknowns, orders: structure.orders };
  const { written, consistency } = reduceIndex(model, structure);
  const equations = written.map((expr, i) =>
    structure.differentiations[i] === 0 ? asWritten[i] : localise(expr),
  );

  const jumps = model.conditions.filter(({ residual }) => contains(residual, isJump));
  const stated = model.conditions.filter((statement) => !jumps.includes(statement));
  const lower = jetOf(frame).filter((entry) => entry.derivative < frame.orders[entry.unknown]);
  checkCount(model, frame, lower.length - consistency.length, stated.length);
  const { conditions, regularity } = readConditions(frame, stated);
  checkIndependence(conditions);

  const fluxes = findFluxes(frame, written);
  const interfaces = findInterfaces(frame, jumps, fluxes);
  const added = consistency.map(expandRestrictions);
  const means: { scalar: string; equation: number }[] = [];
  if (domain.periodic) {
    added.push(...periodicConditions(frame, lower, fluxes));
    const everything = [...model.equations, ...model.conditions].map(({ residual }) =>
      expandRestrictions(residual),
    );
    for (const unknown of freeConstants(frame.unknowns, everything)) {
      const mean = { scalar: `#mean${unknown}`, equation: structure.equationOf[unknown] };
      equations[mean.equation] = add(equations[mean.equation], scalar(mean.scalar));
      const value = jetLeaf(frame, { unknown, derivative: 0 }, variable("#s"));
      added.push(integral(value, "#s", constant(interval[0]), constant(interval[1])));
      means.push(mean);
    }
  }

  const all = [...conditions, ...added.map((residual) => ({ residual }))].map((condition) => ({
    ...condition,
    residual: lifter.liftNested(condition.residual),
  }));
  const local = interfaces.map((joint) => ({ ...joint, residual: lifter.liftAll(joint.residual) }));
  const data = [...model.equations, ...stated].map(({ residual }) => residual);
  return {
    ...frame,
    equations,
    conditions: [...all, ...lifter.conditions],
    regularity,
    interfaces: local,
    scalars: [
      ...model.scalars,
      ...lifter.scalars,
      ...means.map((mean) => ({ name: mean.scalar, guess: 0 })),
    ],
    means,
    breakpoints: [...domain.breakpoints, ...findBreakpoints(data, name, interval)],
    features: findFeatures(data, name, interval),
  };
}

/** Differentiates the equations that need it, and keeps their lower forms as conditions. */
function reduceIndex(
  model: Model,
  { differentiations }: Structure,
): { written: Expr[]; consistency: Expr[] } {
  const [{ name, interval, periodic }] = model.variables;
  const consistency: Expr[] = [];
  const written = model.equations.map(({ residual, text, place }, i) => {
    if (differentiations[i] > 0 && periodic) {
      const message = `The equation ${text} fixes no highest derivative, which a periodic problem needs. Use it to eliminate an unknown.`;
      throw new InputError("unsupported", message, place);
    }
    let expr = residual;
    for (let count = 0; count < differentiations[i]; count++) {
      consistency.push(restriction("at", expr, name, constant(interval[0])));
      expr = derivative(expr, name);
    }
    return expr;
  });
  return { written, consistency };
}

function readConditions(
  frame: Frame,
  stated: readonly Statement[],
): { conditions: DraftCondition[]; regularity: RoughnessReading[] } {
  const conditions: DraftCondition[] = [];
  const regularity: RoughnessReading[] = [];
  for (const source of stated) {
    const residual = expandRestrictions(source.residual);
    if (freeVariables(residual).length > 0) {
      const [{ name, interval }, [unknown]] = [frame.domain, frame.unknowns];
      const message = `The condition ${source.text} depends on ${name}. Give each unknown a point, as in ${unknown}(${interval[0]}).`;
      throw new InputError("ill-posed", message, source.place);
    }
    if (isZero(residual)) {
      regularity.push(regularityFor(frame, source, regularity));
    } else {
      conditions.push({ residual, source });
    }
  }
  return { conditions, regularity };
}
