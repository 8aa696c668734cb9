import { FUNCTIONS, OPERATORS } from "../functions.js";
import { memoize } from "../traverse.js";
import type { Binary, Expr, Operator } from "../tree.js";
import { cancellingForm, NEAR_ZERO } from "./cancellation.js";

export const INPUT = 0;
export const CONSTANT = 1;
export const ADD = 2;
export const SUBTRACT = 3;
export const MULTIPLY = 4;
export const DIVIDE = 5;
export const NEGATE = 6;
/** `b` where `a < 0`, `c` where `a >= 0`, and NaN where `a` is. */
export const SELECT = 7;
/** Function `b` of `UNARY`, applied to `a`. */
export const CALL = 8;
/** Function `c` of `BINARY`, applied to `a` and `b`. */
export const CALL2 = 9;

const CALLED = { ...FUNCTIONS, ...NEAR_ZERO };
const FUNCTION_NAMES = Object.keys(CALLED);
const OPERATOR_NAMES = Object.keys(OPERATORS) as Operator[];
export const UNARY = Object.values(CALLED);
export const BINARY = Object.values(OPERATORS);

/** Straight-line code. Instruction `i` is `code[4 * i]` with operands a, b, c, and fills register `i`. */
export interface Tape {
  readonly code: readonly number[];
  readonly constants: readonly number[];
  /** The register of each output. */
  readonly results: readonly number[];
}

const LARGEST_UNROLLED_POWER = 64;

/** Records arithmetic on constants and on the leaves that `slots` numbers, each operation once. */
export function record(outputs: readonly Expr[], slots: ReadonlyMap<Expr, number>): Tape {
  const code: number[] = [];
  const constants: number[] = [];
  const constantRegisters = new Map<number, number>();
  const byHash = new Map<number, number>();

  const emit = (op: number, a: number, b = 0, c = 0): number => {
    const hash = (op + 16 * a + Math.imul(b, 0x9e3779b1) + Math.imul(c, 0x85ebca6b)) & 0x3fffffff;
    const known = byHash.get(hash);
    if (known !== undefined) {
      const at = 4 * known;
      if (code[at] === op && code[at + 1] === a && code[at + 2] === b && code[at + 3] === c) {
        return known;
      }
    }
    const register = code.length / 4;
    code.push(op, a, b, c);
    byHash.set(hash, register);
    return register;
  };
  const load = (value: number): number => {
    const register = constantRegisters.get(value) ?? emit(CONSTANT, constants.push(value) - 1);
    constantRegisters.set(value, register);
    return register;
  };
  const apply = (name: keyof typeof CALLED, a: number): number =>
    emit(CALL, a, FUNCTION_NAMES.indexOf(name));

  /** For an exponent that is a multiple of one half. */
  const raise = (base: number, exponent: number): number => {
    if (exponent < 0) return emit(DIVIDE, load(1), raise(base, -exponent));
    if (exponent === 0) return load(1);
    if (exponent === 0.5) return apply("sqrt", base);
    if (exponent === 1) return base;
    const rest = exponent % 1 || exponent % 2;
    if (rest > 0) return emit(MULTIPLY, raise(base, exponent - rest), raise(base, rest));
    const root = raise(base, exponent / 2);
    return emit(MULTIPLY, root, root);
  };
  const operation = ({ operator, left, right }: Binary, recur: (node: Expr) => number): number => {
    if (operator === "^" && right.kind === "constant") {
      const unrolls = Math.abs(right.value) <= LARGEST_UNROLLED_POWER;
      if (unrolls && Number.isInteger(2 * right.value)) return raise(recur(left), right.value);
    }
    const a = recur(left);
    const b = recur(right);
    if (operator === "+") return emit(ADD, Math.min(a, b), Math.max(a, b));
    if (operator === "*") return emit(MULTIPLY, Math.min(a, b), Math.max(a, b));
    if (operator === "-") return emit(SUBTRACT, a, b);
    if (operator === "/") return emit(DIVIDE, a, b);
    return emit(CALL2, a, b, OPERATOR_NAMES.indexOf(operator));
  };

  const register = memoize<number>((node, recur) => {
    const form = cancellingForm(node);
    if (form !== undefined) {
      const value = apply(form.name, recur(form.argument));
      return form.negated ? emit(NEGATE, value) : value;
    }
    switch (node.kind) {
      case "constant":
        return load(node.value);
      case "negation":
        return emit(NEGATE, recur(node.operand));
      case "binary":
        return operation(node, recur);
      case "call":
        return apply(node.name, recur(node.argument));
      case "choice": {
        const [left, right] = [recur(node.left), recur(node.right)];
        const [below, above] = [recur(node.below), recur(node.above)];
        return node.strict
          ? emit(SELECT, emit(SUBTRACT, left, right), below, above)
          : emit(SELECT, emit(SUBTRACT, right, left), above, below);
      }
      default:
        return emit(INPUT, slots.get(node) as number);
    }
  });
  const results = outputs.map((output) => register(output));
  return { code, constants, results };
}
