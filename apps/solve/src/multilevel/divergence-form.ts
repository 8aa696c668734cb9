import { InputError } from "@dyadic/core";
import {
  add,
  collect,
  constant,
  contains,
  type Derivative,
  differentiate,
  type Expr,
  equal,
  isZero,
  jumpArgument,
  multiply,
  negate,
  partial,
  sum,
  transform,
  ZERO,
} from "@dyadic/expression";
import { type Jet, type LinearForm, readLinear, totalOrder } from "../elliptic/reading.js";
import type { Model } from "../problem/model.js";

interface DivergenceForm {
  readonly diffusion: readonly (readonly Expr[])[];
  readonly convection: readonly Expr[];
  readonly reaction: Expr;
  readonly source: Expr;
}

export function divergenceForm(model: Model, residual: Expr): DivergenceForm {
  const { conductivities, rest } = takeFluxes(model, residual);
  const form = readLinear(model, rest);
  if (form === undefined) throw unsupported("It takes only linear equations.");
  if (form.terms.some((term) => totalOrder(term) > 2)) {
    throw unsupported("It takes only equations of second order.");
  }
  const leading = form.terms
    .filter((term) => totalOrder(term) === 2)
    .map((term) => term.coefficient.expr);
  if (contains([...leading, ...collect(rest, isDiff)], canJump)) {
    throw unsupported(
      "It takes a jump beside a second derivative or inside diff only in the form diff(k*u_x, x).",
    );
  }
  const names = model.variables.map(({ name }) => name);
  const spread = names.map((_, i) =>
    names.map((_, j) => multiply(constant(i === j ? -1 : -1 / 2), coefficientOf(form, [i, j]))),
  );
  return {
    diffusion: spread.map((row, i) => row.with(i, add(row[i], conductivities[i]))),
    // Moving a coefficient inside the divergence leaves its derivative behind.
    convection: spread.map((row, i) =>
      sum([coefficientOf(form, [i]), ...row.map((entry, j) => differentiate(entry, names[j]))]),
    ),
    reaction: coefficientOf(form, []),
    source: form.rightSide.expr,
  };
}

/** Takes out the terms `diff(k*u_x, x)`. Their weak form needs no derivative of k, which may jump. */
function takeFluxes(model: Model, residual: Expr): { conductivities: Expr[]; rest: Expr } {
  const conductivities: Expr[] = model.variables.map(() => ZERO);
  let rest = residual;
  for (const node of collect(residual, isDiff)) {
    const axis = model.variables.findIndex(({ name }) => name === node.variable);
    const flux = readLinear(model, node.body);
    const factor = partial(rest, node);
    if (flux?.terms.length !== 1 || !isZero(flux.rightSide.expr) || factor.kind !== "constant")
      continue;
    const conductivity = coefficientOf(flux, [axis]);
    if (isZero(conductivity) || isZero(factor)) continue;
    conductivities[axis] = add(conductivities[axis], multiply(negate(factor), conductivity));
    rest = transform(rest, (other) => (equal(other, node) ? ZERO : undefined));
  }
  return { conductivities, rest };
}

/** The coefficient of the unknown differentiated once along each of `axes`. */
function coefficientOf({ terms }: LinearForm, axes: readonly number[]): Expr {
  const matches = ({ derivative }: Jet): boolean =>
    derivative.every((order, axis) => order === axes.filter((other) => other === axis).length);
  return terms.find(matches)?.coefficient.expr ?? ZERO;
}

function isDiff(node: Expr): node is Derivative {
  return node.kind === "derivative";
}

function canJump(node: Expr): boolean {
  return jumpArgument(node) !== undefined;
}

export function unsupported(message: string): InputError {
  return new InputError("unsupported", message, { path: ["equations", 0] });
}
