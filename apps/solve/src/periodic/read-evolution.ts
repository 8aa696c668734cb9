import { InputError } from "@dyadic/core";
import { symbolOf, type Term } from "@dyadic/equation-periodic";
import {
  divide,
  type Expr,
  equal,
  expandDerivatives,
  isAffine,
  negate,
  partial,
  transform,
  ZERO,
} from "@dyadic/expression";
import {
  type Data,
  dataOf,
  type Jet,
  jetExpr,
  jetsIn,
  type LocalMap,
  localMap,
  readLinear,
} from "../elliptic/reading.js";
import { requireConditionCounts, sortConditions } from "../elliptic/sides.js";
import type { DomainVariable, Model, Statement } from "../problem/model.js";
import { Refusal } from "../uniform/index.js";
import { requirePeriodicBox } from "./read.js";

/** `u_t = L u + G` for each unknown, in the model's order. */
export interface EvolutionProblem {
  readonly timeAxis: number;
  readonly space: readonly DomainVariable[];
  /** The terms of each `L`, with orders in the space variables alone. */
  readonly implicit: readonly (readonly Term[])[];
  readonly explicit: LocalMap;
  readonly initial: readonly Data[];
}

export function readEvolution(model: Model): EvolutionProblem {
  requirePeriodicBox(model);
  const timeAxis = model.variables.findIndex(({ name }) => name === model.time);
  const space = model.variables.toSpliced(timeAxis, 1);
  if (space.length === 0) throw new Refusal("it needs a variable besides time");
  const rates = model.equations.map((equation) => readRate(model, equation, timeAxis));
  const parts = model.unknowns.map((name, unknown) => {
    const own = rates.find((rate) => rate.unknown === unknown);
    if (own === undefined)
      throw new Refusal(`it needs an equation for the rate of change of ${name}`);
    return split(model, own.rate, unknown, timeAxis);
  });
  for (const { terms } of parts) requireForward(terms, space);
  return {
    timeAxis,
    space,
    implicit: parts.map(({ terms }) => terms),
    explicit: localMap(
      model,
      parts.map(({ rest }) => rest),
    ),
    initial: readInitial(model, timeAxis),
  };
}

function without(model: Model, expr: Expr, jet: Jet): Expr {
  const leaf = jetExpr(model, jet);
  return transform(expr, (node) => (equal(node, leaf) ? ZERO : undefined));
}

/** Solves an equation for its one derivative in time. */
function readRate(
  model: Model,
  { residual, text }: Statement,
  timeAxis: number,
): { unknown: number; rate: Expr } {
  const expanded = expandDerivatives(residual);
  const [jet, ...others] = jetsIn(model, [expanded]).filter(
    ({ derivative }) => derivative[timeAxis] > 0,
  );
  const isFirstOrder = jet?.derivative.every(
    (order, axis) => order === (axis === timeAxis ? 1 : 0),
  );
  if (!isFirstOrder || others.length > 0 || !isAffine(expanded, [jetExpr(model, jet)])) {
    throw new Refusal(
      `each equation must give the first derivative in time of one unknown, unlike "${text}"`,
    );
  }
  const rate = divide(
    negate(without(model, expanded, jet)),
    partial(expanded, jetExpr(model, jet)),
  );
  return { unknown: jet.unknown, rate };
}

/** Parts the unknown's own terms with constant coefficients from the rest. */
function split(
  model: Model,
  rate: Expr,
  unknown: number,
  timeAxis: number,
): { terms: Term[]; rest: Expr } {
  const terms: Term[] = [];
  let rest = rate;
  for (const jet of jetsIn(model, [rate]).filter((own) => own.unknown === unknown)) {
    const leaf = jetExpr(model, jet);
    const slope = partial(rate, leaf);
    if (slope.kind !== "constant" || !isAffine(rate, [leaf])) continue;
    terms.push({ coefficient: slope.value, derivative: jet.derivative.toSpliced(timeAxis, 1) });
    rest = without(model, rest, jet);
  }
  return { terms, rest };
}

/** Refuses an operator under which the shortest waves grow without bound. */
function requireForward(terms: readonly Term[], space: readonly DomainVariable[]): void {
  const { real } = symbolOf(terms);
  const growth = (axis: number, periods: number): number =>
    real(space.map(({ interval }, i) => (i === axis ? periods / (interval[1] - interval[0]) : 0)));
  if (space.some((_, axis) => growth(axis, 1e12) > Math.max(0, 2 * growth(axis, 1e11)))) {
    throw new Refusal(
      "the equation amplifies the shortest waves without bound, like heat flowing backwards",
    );
  }
}

function readInitial(model: Model, timeAxis: number): Data[] {
  const { sides, points } = sortConditions(model);
  requireConditionCounts(sides, ({ end }) => (end === "start" ? model.unknowns.length : 0));
  if (points.length > 0)
    throw new Refusal(`it takes initial values only, unlike "${points[0].text}"`);
  const forms = sides
    .filter(({ axis }) => axis === timeAxis)
    .flatMap(({ conditions }) => conditions)
    .map(({ local, text }) => {
      const form = readLinear(model, local);
      if (form?.terms.length === 1 && form.terms[0].derivative.every((order) => order === 0))
        return form;
      throw new Refusal(
        `each condition must give the initial value of one unknown, unlike "${text}"`,
      );
    });
  return model.unknowns.map((name, unknown) => {
    const form = forms.find(({ terms }) => terms[0].unknown === unknown);
    if (form !== undefined)
      return dataOf(model, divide(form.rightSide.expr, form.terms[0].coefficient.expr));
    throw new InputError("ill-posed", `There is no initial condition for ${name}.`, {
      path: ["conditions"],
    });
  });
}
