import {
  add,
  binary,
  call,
  choice,
  constant,
  divide,
  isZero,
  multiply,
  negate,
  ONE,
  power,
  subtract,
  ZERO,
} from "./build.js";
import type { Binary, Expr, FunctionName } from "./tree.js";

const square = (x: Expr): Expr => power(x, constant(2));
const reciprocal = (x: Expr): Expr => divide(ONE, x);
const oneLessSquare = (x: Expr): Expr => multiply(subtract(ONE, x), add(ONE, x));
const bell = (x: Expr): Expr =>
  multiply(constant(2 / Math.sqrt(Math.PI)), call("exp", negate(square(x))));

/** The derivative of each function, given its argument `x` and its value `f`. */
export const SLOPES: Readonly<Record<FunctionName, (x: Expr, f: Expr) => Expr>> = {
  sin: (x) => call("cos", x),
  cos: (x) => negate(call("sin", x)),
  tan: (_, f) => add(ONE, square(f)),
  sec: (x, f) => multiply(f, call("tan", x)),
  csc: (x, f) => negate(multiply(f, call("cot", x))),
  cot: (_, f) => negate(add(ONE, square(f))),
  asin: (x) => reciprocal(call("sqrt", oneLessSquare(x))),
  acos: (x) => negate(reciprocal(call("sqrt", oneLessSquare(x)))),
  atan: (x) => reciprocal(add(ONE, square(x))),
  sinh: (x) => call("cosh", x),
  cosh: (x) => call("sinh", x),
  tanh: (x) => square(call("sech", x)),
  sech: (x, f) => negate(multiply(f, call("tanh", x))),
  asinh: (x) => reciprocal(call("sqrt", add(ONE, square(x)))),
  acosh: (x) => reciprocal(call("sqrt", negate(oneLessSquare(x)))),
  atanh: (x) => reciprocal(oneLessSquare(x)),
  exp: (_, f) => f,
  log: reciprocal,
  log10: (x) => divide(constant(Math.LOG10E), x),
  sqrt: (_, f) => divide(constant(0.5), f),
  cbrt: (_, f) => divide(constant(1 / 3), square(f)),
  abs: (x) => call("sign", x),
  sign: () => ZERO,
  floor: () => ZERO,
  erf: bell,
  erfc: (x) => negate(bell(x)),
  gamma: (x, f) => multiply(f, binary("polygamma", ZERO, x)),
};

/** The derivative of an operation, given those of its operands. */
export function binarySlope(node: Binary, dLeft: Expr, dRight: Expr): Expr {
  if (isZero(dLeft) && isZero(dRight)) return ZERO;
  const { operator, left, right } = node;
  switch (operator) {
    case "+":
    case "-":
      return binary(operator, dLeft, dRight);
    case "*":
      return add(multiply(dLeft, right), multiply(left, dRight));
    case "/":
      return divide(subtract(dLeft, multiply(node, dRight)), right);
    case "^": {
      const byBase = isZero(dLeft) ? ZERO : multiply(right, power(left, subtract(right, ONE)));
      // The limit of a^b log(a) at a = 0 is 0.
      const byExponent = isZero(dRight)
        ? ZERO
        : choice(left, ZERO, false, ZERO, multiply(node, call("log", left)));
      return add(multiply(byBase, dLeft), multiply(byExponent, dRight));
    }
    case "min":
      return choice(left, right, false, dLeft, dRight);
    case "max":
      return choice(left, right, true, dRight, dLeft);
    case "polygamma":
      return multiply(binary("polygamma", add(left, ONE), right), dRight);
  }
}

/** For a node that jumps, the expression whose crossing of a level makes it do so. */
export function jumpArgument(node: Expr): Expr | undefined {
  if (node.kind === "choice") return subtract(node.left, node.right);
  const steps = node.kind === "call" && (node.name === "sign" || node.name === "floor");
  return steps ? node.argument : undefined;
}

const SINGULAR_AT_ZERO: readonly FunctionName[] = ["log", "log10", "sqrt", "cbrt"];

/** For a node that is infinite or not smooth where some expression is zero, that expression. */
export function singularArgument(node: Expr): Expr | undefined {
  if (node.kind === "call") return SINGULAR_AT_ZERO.includes(node.name) ? node.argument : undefined;
  if (node.kind !== "binary") return undefined;
  if (node.operator === "/") return node.right;
  const { operator, right } = node;
  const natural = right.kind === "constant" && Number.isInteger(right.value) && right.value >= 0;
  return operator === "^" && !natural ? node.left : undefined;
}
