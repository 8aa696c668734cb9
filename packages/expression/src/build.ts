import { FUNCTIONS, OPERATORS } from "./functions.js";
import type {
  Constant,
  Expr,
  FunctionName,
  Operator,
  Restriction,
  Scalar,
  Unknown,
  Variable,
} from "./tree.js";

// These constructors fold constants and drop neutral terms. None reorders a sum or a product.

export function constant(value: number): Constant {
  return { kind: "constant", value };
}

export const ZERO = constant(0);
export const ONE = constant(1);

export function variable(name: string): Variable {
  return { kind: "variable", name };
}

export function scalar(name: string): Scalar {
  return { kind: "scalar", name };
}

export function unknown(name: string, derivative: readonly number[], at: readonly Expr[]): Unknown {
  return { kind: "unknown", name, derivative, at };
}

export function isZero(expr: Expr): boolean {
  return hasValue(expr, 0);
}

function hasValue(expr: Expr, value: number): boolean {
  return expr.kind === "constant" && expr.value === value;
}

export function negate(operand: Expr): Expr {
  if (operand.kind === "constant") return constant(0 - operand.value);
  return operand.kind === "negation" ? operand.operand : { kind: "negation", operand };
}

export function binary(operator: Operator, left: Expr, right: Expr): Expr {
  if (left.kind === "constant" && right.kind === "constant") {
    return constant(OPERATORS[operator](left.value, right.value));
  }
  return shortcut(operator, left, right) ?? { kind: "binary", operator, left, right };
}

function shortcut(operator: Operator, left: Expr, right: Expr): Expr | undefined {
  switch (operator) {
    case "+":
      if (isZero(left)) return right;
      return isZero(right) ? left : undefined;
    case "-":
      if (left.kind === "variable" && right.kind === "variable" && left.name === right.name) {
        return ZERO;
      }
      if (isZero(left)) return negate(right);
      return isZero(right) ? left : undefined;
    case "*":
      if (isZero(left) || isZero(right)) return ZERO;
      if (hasValue(left, 1)) return right;
      if (hasValue(left, -1)) return negate(right);
      if (hasValue(right, -1)) return negate(left);
      return hasValue(right, 1) ? left : undefined;
    case "/":
      return isZero(left) || hasValue(right, 1) ? left : undefined;
    case "^":
      if (isZero(right)) return ONE;
      return hasValue(right, 1) ? left : undefined;
    default:
      return undefined;
  }
}

export const add = (left: Expr, right: Expr): Expr => binary("+", left, right);
export const subtract = (left: Expr, right: Expr): Expr => binary("-", left, right);
export const multiply = (left: Expr, right: Expr): Expr => binary("*", left, right);
export const divide = (left: Expr, right: Expr): Expr => binary("/", left, right);
export const power = (base: Expr, exponent: Expr): Expr => binary("^", base, exponent);

/** Adds from the left; a long sum is added in halves, which keeps its tree shallow. */
export function sum(terms: readonly Expr[]): Expr {
  if (terms.length <= 32) return terms.reduce(add, ZERO);
  const half = terms.length >> 1;
  return add(sum(terms.slice(0, half)), sum(terms.slice(half)));
}

export function call(name: FunctionName, argument: Expr): Expr {
  if (argument.kind === "constant") return constant(FUNCTIONS[name](argument.value));
  return { kind: "call", name, argument };
}

/** `below` where `left < right` (or `<=`, unless strict), and `above` elsewhere. */
export function choice(left: Expr, right: Expr, strict: boolean, below: Expr, above: Expr): Expr {
  if (left.kind === "constant" && right.kind === "constant") {
    if (Number.isNaN(left.value) || Number.isNaN(right.value)) return constant(Number.NaN);
    return (strict ? left.value < right.value : left.value <= right.value) ? below : above;
  }
  if (below === above || (below.kind === "constant" && hasValue(above, below.value))) return below;
  return { kind: "choice", left, right, strict, below, above };
}

/** A differentiation left as written; `differentiate` carries one out. */
export function derivative(body: Expr, variable: string): Expr {
  return body.kind === "constant" ? ZERO : { kind: "derivative", body, variable };
}

export function restriction(
  kind: Restriction["kind"],
  body: Expr,
  variable: string,
  point: Expr,
): Expr {
  if (body.kind === "constant") return kind === "at" ? body : ZERO;
  return { kind, body, variable, point };
}

export function integral(body: Expr, variable: string, from: Expr, to: Expr): Expr {
  if (body.kind === "constant") return multiply(body, subtract(to, from));
  if (from.kind === "constant" && hasValue(to, from.value)) return ZERO;
  return { kind: "integral", body, variable, from, to };
}
