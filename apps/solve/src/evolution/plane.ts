import { InputError } from "@dyadic/core";
import type { LinearTerm, PlaneForm, PlaneSide, TorusForm } from "@dyadic/equation-evolution";
import {
  differentiate,
  divide,
  type Expr,
  equal,
  expandDerivatives,
  findBreakpoints,
  isAffine,
  multiply,
  ONE,
  partial,
  subtract,
  sum,
  transform,
  ZERO,
} from "@dyadic/expression";
import { type Jet, jetExpr, jetsIn } from "../elliptic/reading.js";
import { refusal, requireConditionCounts, type Side } from "../elliptic/sides.js";
import type { Statement } from "../problem/model.js";
import { AMBIGUOUS, divergences, steadyRatio, unsupported } from "./fluxes.js";
import { type EvolutionStatement, jetAlong, match, termsOf } from "./statement.js";

/** Whether elements that are merely continuous can carry the equations. */
export function fitsPlane({ model, equations, spaceAxes: [x, y] }: EvolutionStatement): boolean {
  const jets = jetsIn(
    model,
    equations.map(({ residual }) => residual),
  );
  return jets.every(({ derivative }) => derivative[x] + derivative[y] <= 2);
}

/** An equation with its flux along each axis. A factor that jumps outside a flux is divided out. */
function conservationForm(
  { model, spaceAxes }: EvolutionStatement,
  equation: Statement,
): { residual: Expr; fluxes: Expr[] } {
  const parts = spaceAxes.map((axis) =>
    divergences(model, equation.residual, axis, (_, order) => order === 2),
  );
  const [divisor = ONE] = spaceAxes.flatMap((axis, k) => {
    const { name, interval } = model.variables[axis];
    return parts[k]
      .map(({ multiplier }) => multiplier)
      .filter((factor) => findBreakpoints([factor], name, interval).length > 0);
  });
  const fluxes = spaceAxes.map((axis, k) =>
    sum(
      parts[k].map(({ multiplier, body }) => {
        const ratio = steadyRatio(multiplier, divisor, model.variables[axis]);
        if (ratio === undefined) throw unsupported(equation, AMBIGUOUS);
        return multiply(ratio, expandDerivatives(body));
      }),
    ),
  );
  return { residual: divide(equation.residual, divisor), fluxes };
}

/** A condition scaled to read "value less prescribed value", or the same of the slope. */
interface Excess {
  readonly jet: Jet;
  readonly excess: Expr;
}

/** Where a wave is written as `u_t = v` with `v_t = u_xx + u_yy`, holding `u` holds `v` too. */
function heldRate(statement: EvolutionStatement, axis: number, { jet, excess }: Excess): Excess[] {
  const { model, equations, orders, timeAxis, spaceAxes } = statement;
  const residual = expandDerivatives(equations[jet.unknown].residual);
  const jets = jetsIn(model, [residual]);
  const bends = ({ unknown }: Jet): boolean =>
    jetsIn(model, [equations[unknown].residual]).some(
      (own) => own.unknown === jet.unknown && own.derivative[axis] === 2,
    );
  const rate = jets.find(
    (own) => orders[own.unknown][axis] === 0 && own.derivative[timeAxis] === 0 && bends(own),
  );
  const isLocal = jets.every(({ derivative }) =>
    spaceAxes.every((along) => derivative[along] === 0),
  );
  if (rate === undefined || !isLocal || orders[jet.unknown][timeAxis] !== 1) return [];
  const inertia = partial(residual, jetExpr(model, jetAlong(model, jet.unknown, timeAxis, 1)));
  const held = subtract(
    residual,
    multiply(inertia, differentiate(excess, model.variables[timeAxis].name)),
  );
  return [{ jet: rate, excess: divide(held, partial(residual, jetExpr(model, rate))) }];
}

function planeSide(statement: EvolutionStatement, side: Side, fluxes: readonly Expr[]): PlaneSide {
  const { model, orders, timeAxis, spaceAxes } = statement;
  const { axis, conditions } = side;
  const count = (least: number): number => orders.filter((own) => own[axis] >= least).length;
  requireConditionCounts([side], () => Math.min(count(1), Math.max(count(2), conditions.length)));
  const kinds = conditions.map((condition) => {
    const jets = jetsIn(model, [condition.local]);
    const order = Math.max(...jets.map(({ derivative }) => derivative[axis]));
    const isPlain = (derivative: readonly number[]): boolean =>
      derivative.every((d, other) => d === (other === axis ? order : 0));
    const options = jets.filter(
      ({ unknown, derivative }) => isPlain(derivative) && orders[unknown][axis] > order,
    );
    if (
      options.length === 0 ||
      (order === 0 &&
        options.length < jets.filter(({ unknown }) => orders[unknown][axis] > 0).length)
    ) {
      throw refusal(
        condition,
        "must give the value of an unknown or, at second order, its normal derivative",
      );
    }
    return { order, options: options.map(({ unknown }) => unknown) };
  });
  const owners = match(kinds.map(({ options }) => options));
  const bare = orders.findIndex((own, j) => own[axis] === 2 && !owners?.includes(j));
  if (owners === undefined || bare >= 0) {
    const message = `On the side ${side.name}, each unknown of second order needs one condition of its own.`;
    throw new InputError("ill-posed", message, { path: ["conditions"] });
  }

  const scaled = conditions.map(({ local }, c): Excess => {
    const jet = jetAlong(model, owners[c], axis, kinds[c].order);
    return { jet, excess: divide(local, partial(local, jetExpr(model, jet))) };
  });
  const [fixed, natural] = [0, 1].map((order) => scaled.filter((_, c) => kinds[c].order === order));
  const corrections = fluxes.map((flux) =>
    sum(
      natural.flatMap(({ jet, excess }) =>
        jetsIn(model, [flux])
          .filter(
            ({ unknown, derivative }) =>
              unknown === jet.unknown &&
              spaceAxes.every((a) => derivative[a] === jet.derivative[a]),
          )
          .map((own) => {
            const times = new Array<string>(own.derivative[timeAxis]).fill(
              model.variables[timeAxis].name,
            );
            const rate = times.reduce((expr, name) => differentiate(expr, name), excess);
            return multiply(partial(flux, jetExpr(model, own)), rate);
          }),
      ),
    ),
  );
  fixed.push(...fixed.flatMap((own) => heldRate(statement, axis, own)));
  const unknowns = fixed.map(({ jet }) => jet.unknown);
  return {
    axis: spaceAxes.indexOf(axis),
    end: side.end === "start" ? 0 : 1,
    natural: natural.length === 0 ? undefined : termsOf(statement, corrections),
    fixed:
      fixed.length === 0
        ? undefined
        : {
            ...termsOf(
              statement,
              fixed.map(({ excess }) => excess),
            ),
            unknowns,
          },
  };
}

export function planeForm(statement: EvolutionStatement): PlaneForm {
  if (!fitsPlane(statement)) {
    const message =
      "With two space variables, derivatives in space beyond the second need both variables " +
      "periodic and smooth data. Otherwise write a system, with an unknown for u_xx + u_yy.";
    throw new InputError("unsupported", message, { path: ["equations"] });
  }
  const forms = statement.equations.map((equation) => conservationForm(statement, equation));
  const fluxes = [0, 1].map((k) => forms.map((form) => form.fluxes[k]));
  return {
    kind: "plane",
    equations: termsOf(
      statement,
      forms.map(({ residual }) => residual),
    ),
    fluxes: fluxes.map((own) => termsOf(statement, own)),
    sides: statement.sides.map((side) =>
      planeSide(statement, side, fluxes[statement.spaceAxes.indexOf(side.axis)]),
    ),
  };
}

/** Terms with constant coefficients are set apart, since they need no transform. */
export function torusForm(statement: EvolutionStatement): TorusForm {
  const { model, spaceAxes, timeAxis } = statement;
  const constantTerms: LinearTerm[] = [];
  const rests = statement.equations.map(({ residual }, equation) => {
    const whole = expandDerivatives(residual);
    const apart: Expr[] = [];
    for (const jet of jetsIn(model, [whole])) {
      const slope = partial(whole, jetExpr(model, jet));
      if (slope.kind !== "constant" || !isAffine(whole, [jetExpr(model, jet)])) continue;
      const derivative = [...spaceAxes, timeAxis].map((axis) => jet.derivative[axis]);
      constantTerms.push({ equation, unknown: jet.unknown, derivative, coefficient: slope.value });
      apart.push(jetExpr(model, jet));
    }
    return transform(whole, (node) => (apart.some((leaf) => equal(node, leaf)) ? ZERO : undefined));
  });
  return { kind: "torus", equations: termsOf(statement, rests), constantTerms };
}
