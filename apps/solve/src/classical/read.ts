import {
  add,
  collect,
  constant,
  contains,
  divide,
  type Expr,
  equal,
  expandRestrictions,
  type Integral,
  isAffine,
  isData,
  multiply,
  negate,
  partial,
  transform,
  unknown,
  variable,
  ZERO,
} from "@dyadic/expression";
import { isUnknown } from "../elliptic/reading.js";
import { isIntegral, separate, separateIntegrals } from "../one-variable/integrals/separate.js";
import { highestDerivatives } from "../one-variable/structure.js";
import type { Model } from "../problem/model.js";
import { differentiatedJump, Refusal } from "../uniform/index.js";

/** `int(kernel * density)` over the variable and the limits of `node`. */
export interface Term {
  readonly node: Integral;
  readonly kernel: Expr;
  /** Of the variable of integration, and of the unknown there. */
  readonly density: Expr;
}

/** One equation for one unknown, as `local + the sum of the terms = 0`. */
export interface Form {
  readonly model: Model;
  /** The highest derivative in `local`; -1 where the unknown is only under integrals. */
  readonly order: number;
  readonly local: Expr;
  readonly terms: readonly Term[];
}

export const isOperator = (node: Expr): node is Integral => isIntegral(node) && !isData(node);

/** A derivative of the only unknown, at the variable of the domain or at another. */
export function leaf(model: Model, derivative = 0, at = model.variables[0].name): Expr {
  return unknown(model.unknowns[0], [derivative], [variable(at)]);
}

export function withZero(expr: Expr, isDropped: (node: Expr) => boolean = isUnknown): Expr {
  return transform(expr, (node) => (isDropped(node) ? ZERO : undefined));
}

export function readForm(model: Model): Form {
  if (model.unknowns.length > 1 || model.scalars.length > 0) {
    throw new Refusal("it takes one unknown function, and no unknown constants");
  }
  const jump = differentiatedJump(model);
  if (jump !== undefined) throw new Refusal(jump);
  const x = model.variables[0].name;
  const written = expandRestrictions(model.equations[0].residual);
  for (const { body, from, to } of collect(written, isIntegral)) {
    if (contains([body, from, to], isIntegral) || !isData(from) || !isData(to)) {
      throw new Refusal("it takes no integral within another, and no unknown in a limit");
    }
  }
  if (collect(written, isUnknown).some(({ at }) => at[0].kind !== "variable")) {
    throw new Refusal("it takes the unknown only at the variable, or at that of an integral");
  }
  const residual = separateIntegrals(written, x);
  const terms = collect(residual, isOperator).map((node) => {
    const factor = partial(residual, node);
    const [product, another] = separate(node, x) ?? [];
    const isProduct = product !== undefined && another === undefined && isData(product.outside);
    if (!isProduct || !isData(factor) || contains(factor, isIntegral)) {
      throw new Refusal("each integral must be a known kernel times a function of the unknown");
    }
    if (highestDerivatives(product.density, model.unknowns)[0] > 0) {
      throw new Refusal("it takes no derivative of the unknown under an integral");
    }
    return { node, kernel: multiply(factor, product.kernel), density: product.density };
  });
  const local = withZero(residual, isOperator);
  return { model, order: highestDerivatives(local, model.unknowns)[0], local, terms };
}

/** The same equation as `highest derivative = local + the sum of the terms`. */
export function solvedForHighest(form: Form): Form {
  const { model, order, local, terms } = form;
  if (order < 0) throw new Refusal("it needs the unknown outside the integrals too");
  if (model.variables[0].periodic) throw new Refusal("it takes no periodic problem");
  const highest = leaf(model, order);
  const divisor = negate(partial(local, highest));
  if (!isAffine(local, [highest]) || !isData(divisor) || contains(divisor, isIntegral)) {
    const name = model.unknowns[0] + "'".repeat(order);
    throw new Refusal(`outside the integrals, ${name} must have a known factor`);
  }
  const rest = withZero(local, (node) => equal(node, highest));
  return {
    ...form,
    local: divide(rest, divisor),
    terms: terms.map((term) => ({ ...term, kernel: divide(term.kernel, divisor) })),
  };
}

/** `u = local + the sum of the terms`, where `local` is known. */
export function readHammerstein(model: Model): Form {
  const form = readForm(model);
  if (form.order > 0 || model.conditions.length > 0) {
    throw new Refusal("it takes integral equations with no derivative and no condition");
  }
  return solvedForHighest(form);
}

/** A linear form with the unknown itself for each density, and all else moved into `local`. */
export function withPlainDensities(form: Form): Form {
  const { model } = form;
  let { local } = form;
  const terms = form.terms.map(({ node, kernel, density }) => {
    if (!isAffine(density)) throw new Refusal("it takes only linear equations");
    const u = leaf(model, 0, node.variable);
    const body = multiply(kernel, withZero(density));
    if (!equal(body, ZERO)) local = add(local, { ...node, body });
    return { node, kernel: multiply(kernel, partial(density, u)), density: u };
  });
  return { ...form, local, terms };
}

/** Which of the places that a classical rule knows a limit is, if any. */
export function limitOf(model: Model, limit: Expr): "start" | "end" | "x" | undefined {
  const [{ name, interval }] = model.variables;
  if (equal(limit, variable(name))) return "x";
  if (equal(limit, constant(interval[0]))) return "start";
  return equal(limit, constant(interval[1])) ? "end" : undefined;
}
