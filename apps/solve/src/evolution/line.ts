import { InputError } from "@dyadic/core";
import { conditionRange, type LineForm } from "@dyadic/equation-evolution";
import { type Expr, multiply, sum } from "@dyadic/expression";
import { jetExpr, jetsIn } from "../elliptic/reading.js";
import { refusal, requireConditionCounts } from "../elliptic/sides.js";
import { AMBIGUOUS, divergences, steadyRatio, unsupported } from "./fluxes.js";
import { type EvolutionStatement, jetAlong, termsOf } from "./statement.js";

const HIGHEST_ORDER = 6;

/** For each unknown and order, what is continuous: that derivative, unless a flux takes its place. */
function continuousQuantities({
  model,
  spaceAxes: [axis],
  equations,
  orders,
}: EvolutionStatement): Expr[] {
  const fluxes = orders.map((): (Expr | undefined)[] => []);
  equations.forEach((equation, i) => {
    let expr = equation.residual;
    for (let depth = 0; ; depth++) {
      const parts = divergences(model, expr, axis, (j, order) => order === orders[j][axis] - depth);
      if (!parts.some(({ written }) => written)) return;
      const [lead] = parts
        .flatMap((part) =>
          jetsIn(model, [part.body]).map(({ unknown, derivative }) => ({
            part,
            unknown,
            order: derivative[axis],
          })),
        )
        .filter(
          ({ unknown, order }) =>
            order === orders[unknown][axis] - depth - 1 && fluxes[unknown][order] === undefined,
        )
        .sort((a, b) => b.order - a.order || Number(b.unknown === i) - Number(a.unknown === i));
      if (lead === undefined) throw unsupported(equation, AMBIGUOUS);
      expr = sum(
        parts.flatMap(({ multiplier, body, written }) => {
          const ratio = steadyRatio(multiplier, lead.part.multiplier, model.variables[axis]);
          const matters = written || jetsIn(model, [body])[0].unknown === lead.unknown;
          if (ratio === undefined && matters) throw unsupported(equation, AMBIGUOUS);
          return ratio === undefined ? [] : [multiply(ratio, body)];
        }),
      );
      fluxes[lead.unknown][lead.order] = expr;
    }
  });
  return orders.flatMap((own, j) =>
    Array.from(
      { length: own[axis] },
      (_, order) => fluxes[j][order] ?? jetExpr(model, jetAlong(model, j, axis, order)),
    ),
  );
}

export function lineForm(statement: EvolutionStatement): LineForm {
  const {
    model,
    equations,
    sides,
    spaceAxes: [axis],
  } = statement;
  const orders = statement.orders.map((own) => own[axis]);
  if (Math.max(...orders) > HIGHEST_ORDER) {
    const message = `A time-dependent equation may be of order ${HIGHEST_ORDER} in space at most.`;
    throw new InputError("limit", message, { path: ["equations"] });
  }
  const [fewest, most] = conditionRange(orders);
  requireConditionCounts(sides, ({ conditions }) =>
    Math.min(most, Math.max(fewest, conditions.length)),
  );
  for (const condition of sides.flatMap(({ conditions }) => conditions)) {
    const jets = jetsIn(model, [condition.local]);
    if (jets.some(({ unknown, derivative }) => derivative[axis] < orders[unknown])) continue;
    throw refusal(
      condition,
      "must have a derivative in space of lower order than the equations have",
    );
  }
  const [start, end] = sides.map(({ conditions }) =>
    termsOf(
      statement,
      conditions.map(({ local }) => local),
    ),
  );
  return {
    kind: "line",
    equations: termsOf(
      statement,
      equations.map(({ residual }) => residual),
    ),
    continuity: termsOf(statement, continuousQuantities(statement)),
    ends: start && [start, end],
  };
}
