import { InputError } from "@dyadic/core";
import type { EigenSystem } from "@dyadic/equation-ode";
import {
  constant,
  contains,
  divide,
  type Expr,
  isAffine,
  isZero,
  multiply,
  partial,
  scalar,
  sum,
  transform,
  ZERO,
} from "@dyadic/expression";
import type { Draft } from "../one-variable/draft.js";
import { toSystem } from "../one-variable/to-system.js";
import type { Model } from "../problem/model.js";

const HIGHEST_DEGREE = 8;

/** The coefficients of an expression as a polynomial in a scalar, if it is one. */
function coefficientsIn(expr: Expr, symbol: string): Expr[] | undefined {
  const isSymbol = (node: Expr): boolean => node.kind === "scalar" && node.name === symbol;
  const coefficients: Expr[] = [];
  for (let rest = expr, power = 1; power <= HIGHEST_DEGREE + 1; power++) {
    coefficients.push(transform(rest, (node) => (isSymbol(node) ? ZERO : undefined)));
    if (!contains(rest, isSymbol)) return coefficients;
    rest = divide(partial(rest, scalar(symbol)), constant(power));
  }
  return undefined;
}

/** Whether the symbol is only ever added, multiplied and raised to whole powers. */
function isPolynomial(expr: Expr, symbol: string): boolean {
  const uses = (part: Expr): boolean =>
    contains(part, (node) => node.kind === "scalar" && node.name === symbol);
  return !contains(expr, (node) => {
    if (node.kind === "call") return uses(node.argument);
    if (node.kind === "choice") return uses(node.left) || uses(node.right);
    if (node.kind === "unknown") return node.at.some(uses);
    if (node.kind === "integral") return uses(node.from) || uses(node.to);
    if (node.kind === "at" || node.kind === "jump") return uses(node.point);
    if (node.kind !== "binary" || "+-*".includes(node.operator)) return false;
    const { operator, left, right } = node;
    const isWhole = right.kind === "constant" && Number.isInteger(right.value) && right.value >= 0;
    return uses(right) || (uses(left) && operator !== "/" && !(operator === "^" && isWhole));
  });
}

/** Refuses what is no eigenproblem: a source, a nonlinear term, or more than a polynomial in `symbol`. */
export function requireEigenproblem({ equations, conditions }: Model, symbol: string): void {
  const isLeaf = (node: Expr): boolean =>
    node.kind === "unknown" || (node.kind === "scalar" && node.name !== symbol);
  const instead = `list ${symbol} under \`scalars\` with a first guess, in place of \`eigenvalue\`, and add a condition that fixes the amplitude`;
  for (const { residual, text, place } of [...equations, ...conditions]) {
    if (!isAffine(residual, isLeaf)) {
      const message = `An eigenproblem is linear in its unknowns, and ${text} is not. To find one solution, ${instead}.`;
      throw new InputError("ill-posed", message, place);
    }
    if (!isZero(transform(residual, (node) => (isLeaf(node) ? ZERO : undefined)))) {
      const message = `An eigenproblem is homogeneous, but ${text} has a term without an unknown. Remove that term: the modes are normalised for you.`;
      throw new InputError("ill-posed", message, place);
    }
    if (!isPolynomial(residual, symbol) || coefficientsIn(residual, symbol) === undefined) {
      const message = `The eigenvalue may appear only as a polynomial, of degree ${HIGHEST_DEGREE} at most, and in ${text} it does not. Multiply out any denominator; or, to find one eigenvalue, ${instead}.`;
      throw new InputError("unsupported", message, place);
    }
  }
}

/** Compiles a draft with a scalar of its own for each power of the eigenvalue. */
export function toEigenSystem(draft: Draft, symbol: string): EigenSystem {
  let degree = 0;
  const nameOf = (power: number): string => `#power${power}`;
  const expand = (expr: Expr): Expr => {
    const [first, ...rest] = coefficientsIn(expr, symbol) ?? [expr];
    degree = Math.max(degree, rest.findLastIndex((term) => !isZero(term)) + 1);
    const terms = rest.map((term, k) => multiply(scalar(nameOf(k + 1)), term));
    return sum([first, ...terms]);
  };
  const equations = draft.equations.map(expand);
  const conditions = draft.conditions.map((own) => ({ ...own, residual: expand(own.residual) }));
  const interfaces = draft.interfaces.map((own) => ({ ...own, residual: expand(own.residual) }));
  if (degree === 0) {
    const message = `${symbol} cancels from the equations and the conditions.`;
    throw new InputError("ill-posed", message, { path: ["eigenvalue"] });
  }
  const powers = Array.from({ length: degree }, (_, k) => ({ name: nameOf(k + 1), guess: 0 }));
  const system = toSystem({
    ...draft,
    equations,
    interfaces,
    conditions: [...conditions, ...powers.map(({ name }) => ({ residual: scalar(name) }))],
    scalars: [...draft.scalars, ...powers],
  });
  return { ...system, degree };
}
