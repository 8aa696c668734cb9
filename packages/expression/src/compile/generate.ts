import type { BatchFunction } from "@dyadic/core";
import {
  ADD,
  BINARY,
  CALL,
  CONSTANT,
  DIVIDE,
  INPUT,
  MULTIPLY,
  NEGATE,
  SELECT,
  SUBTRACT,
  type Tape,
  UNARY,
} from "./tape.js";

/** Engines do not optimise a function much longer than this. */
const LONGEST = 1500;

function formula(op: number, a: number, b: number, c: number): string {
  switch (op) {
    case INPUT:
      return `inputs[${a} * count + p]`;
    case CONSTANT:
      return `k${a}`;
    case ADD:
      return `r${a} + r${b}`;
    case SUBTRACT:
      return `r${a} - r${b}`;
    case MULTIPLY:
      return `r${a} * r${b}`;
    case DIVIDE:
      return `r${a} / r${b}`;
    case NEGATE:
      return `-r${a}`;
    case SELECT:
      return `r${a} < 0 ? r${b} : r${a} >= 0 ? r${c} : r${a}`;
    case CALL:
      return `f${b}(r${a})`;
    default:
      return `g${c}(r${a}, r${b})`;
  }
}

/**
 * The tape as a JavaScript function, or `undefined` where a page forbids generated code. A tape
 * holds only numbers, so no text of the user's can reach the source.
 */
export function generate({ code, constants, results }: Tape): BatchFunction | undefined {
  if (code.length > 4 * LONGEST) return undefined;
  const lines = [
    ...UNARY.map((_, i) => `const f${i} = unary[${i}];`),
    ...BINARY.map((_, i) => `const g${i} = binary[${i}];`),
    "return function (inputs, outputs, count) {",
    ...constants.map((_, i) => `const k${i} = constants[${i}];`),
    "for (let p = 0; p < count; p++) {",
  ];
  for (let at = 0; at < code.length; at += 4) {
    const value = formula(code[at], code[at + 1], code[at + 2], code[at + 3]);
    lines.push(`const r${at / 4} = ${value};`);
  }
  lines.push(...results.map((register, k) => `outputs[${k} * count + p] = r${register};`), "}};");
  try {
    const make = new Function("unary", "binary", "constants", lines.join("\n"));
    return make(UNARY, BINARY, Float64Array.from(constants));
  } catch (error) {
    if (error instanceof EvalError) return undefined;
    throw error;
  }
}
