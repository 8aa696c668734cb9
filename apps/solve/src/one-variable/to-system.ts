import { InputError } from "@dyadic/core";
import type { OdeSystem, Reading } from "@dyadic/equation-ode";
import {
  collect,
  compile,
  contains,
  type Expr,
  type Integral,
  isAffine,
  print,
  scalar,
  visit,
} from "@dyadic/expression";
import {
  type Draft,
  type DraftCondition,
  isAuxiliary,
  jetOf,
  pointInputs,
  sideLeaf,
} from "./draft.js";

import { separateIntegrals } from "./integrals/separate.js";
import { fixedTerm, integralTerms } from "./integrals/terms.js";

/** Compiles a draft. */
export function toSystem(draft: Draft): OdeSystem {
  const { domain, orders, equations, conditions, regularity, breakpoints, features } = draft;
  const jet = jetOf(draft);
  const scalars = draft.scalars.map(({ name }) => scalar(name));
  const residuals = conditions.map(({ residual }) => separateIntegrals(residual, domain.name));
  const read = collect(residuals, (node) => node.kind === "unknown" || node.kind === "integral");
  const rough = regularity.map((_, i) => scalar(`#rough${i}`));
  const sides = [
    ...jet.map((entry) => sideLeaf(draft, entry, "left")),
    ...jet.map((entry) => sideLeaf(draft, entry, "right")),
  ];
  refuseShiftedArguments(draft);
  const integrals = integralTerms(draft);
  const all = [...equations, ...residuals, ...draft.interfaces.map(({ residual }) => residual)];
  return {
    interval: domain.interval,
    variable: domain.name,
    orders,
    scalars: draft.scalars.map(({ guess }) => guess),
    auxiliaries: draft.scalars.filter(isAuxiliary).length,
    equations: compile(integrals.equations, [
      ...pointInputs(draft, domain.name),
      ...integrals.leaves,
    ]),
    terms: integrals.terms,
    causal: integrals.causal,
    readings: [...read.map((node) => toReading(draft, node)), ...regularity],
    conditions: compile([...residuals, ...rough], [...read, ...rough, ...scalars]),
    interfaces: draft.interfaces.map(({ residual, ...joint }) => ({
      ...joint,
      condition: compile([residual], [...sides, ...scalars]),
    })),
    breakpoints: [...breakpoints, ...integrals.breakpoints],
    features: [...features, ...integrals.features],
    linear: all.every((expr) => isAffine(expr)),
  };
}

function refuseShiftedArguments({ equations, domain: { name } }: Draft): void {
  equations.forEach((equation, i) => {
    visit(equation, (node) => {
      if (node.kind !== "unknown" || node.at[0].kind === "variable") return;
      const message =
        `${print(node, [name], 60)} cannot be used in an equation: an unknown is taken at ${name}, at a ` +
        "fixed point, or at the variable of an integral. Delay equations are not supported.";
      throw new InputError("unsupported", message, { path: ["equations", i] });
    });
  });
}

function toReading(draft: Draft, node: Expr): Reading {
  const { name, interval } = draft.domain;
  const [start, end] = interval;
  const refuse = (reason: string): never => {
    const uses = ({ residual }: DraftCondition): boolean =>
      contains(residual, (part) => part === node);
    throw new InputError(
      "bad-value",
      `${print(node, [name], 60)} ${reason}`,
      draft.conditions.find(uses)?.source?.place,
    );
  };
  const pointOf = (expr: Expr): number => {
    if (expr.kind !== "constant") {
      return refuse(
        "is taken at a point that is not fixed. For a free boundary, map the interval to a fixed one.",
      );
    }
    // An end typed in another form may miss by a rounding error.
    const slack = 8 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(end));
    if (!(expr.value >= start - slack && expr.value <= end + slack)) {
      refuse(`lies outside the interval [${start}, ${end}] of ${name}.`);
    }
    return expr.value < start + slack ? start : expr.value > end - slack ? end : expr.value;
  };
  if (node.kind === "unknown") {
    return {
      kind: "point",
      unknown: draft.unknowns.indexOf(node.name),
      derivative: node.derivative[0],
      at: pointOf(node.at[0]),
    };
  }
  const own = node as Integral;
  for (const limit of [own.from, own.to]) pointOf(limit);
  return { kind: "integral", term: fixedTerm(draft, own) };
}
