import { type BatchFunction, InputError, type PointwiseMap } from "@dyadic/core";
import { isZero, ONE, variable } from "../build.js";
import { chainRule, expandDerivatives, substitute } from "../calculus.js";
import { finder } from "../identity.js";
import { print } from "../print.js";
import { transformer } from "../traverse.js";
import type { Expr } from "../tree.js";
import { generate } from "./generate.js";
import { interpret } from "./interpret.js";
import { record, type Tape } from "./tape.js";

export interface CompileOptions {
  /** Positions of the inputs to offer derivatives by. By default, all that are not variables. */
  readonly by?: readonly number[];
}

/** Points after which generated code has repaid the engine's work in optimising it. */
const WARM = 200_000;
/** What starting the interpreter costs, in points. */
const CALL_COST = 8;

function runner(outputs: readonly Expr[], slots: ReadonlyMap<Expr, number>): BatchFunction {
  let tape: Tape | undefined;
  let generated: BatchFunction | undefined;
  let work = 0;
  return (inputs, results, count) => {
    tape ??= record(outputs, slots);
    if (work < WARM) {
      work += count + CALL_COST;
      if (work >= WARM) generated = generate(tape);
    }
    if (generated === undefined) interpret(tape, inputs, results, count);
    else generated(inputs, results, count);
  };
}

/**
 * Compiles expressions to a function of `inputs`, with its first derivatives. An input is any
 * subexpression, matched by structure, the outermost first: a variable, `u'`, `u(0)`, an integral.
 * A `derivative` or an `at` that is not an input is carried out. The pattern is ordered by output,
 * then as `by` is, and leaves out the derivatives that vanish identically.
 */
export function compile(
  outputs: readonly Expr[],
  inputs: readonly Expr[],
  options: CompileOptions = {},
): PointwiseMap {
  const leaves: Expr[] = inputs.map((_, slot) => variable(`#input${slot}`));
  const slots = new Map(leaves.map((leaf, slot) => [leaf, slot]));
  const position = finder(inputs);
  const lower = transformer((node, recur) => {
    if (node.kind === "constant") return node;
    const slot = position(node);
    if (slot >= 0) return leaves[slot];
    switch (node.kind) {
      case "negation":
      case "binary":
      case "call":
      case "choice":
        return undefined;
      case "derivative":
        return recur(expandDerivatives(node));
      case "at":
        return recur(substitute(node.body, node.variable, node.point));
      default:
        throw new InputError("unsupported", `${print(node, [], 80)} cannot be used here.`);
    }
  });
  const arithmetic = outputs.map((output) => lower(output));

  const by = options.by ?? [...inputs.keys()].filter((slot) => inputs[slot].kind !== "variable");
  const slopes = by.map((slot) => chainRule((node) => (node === leaves[slot] ? ONE : undefined)));
  const pattern: { output: number; input: number }[] = [];
  const partials: Expr[] = [];
  for (let output = 0; output < arithmetic.length; output++) {
    for (let k = 0; k < by.length; k++) {
      const slope = slopes[k](arithmetic[output]);
      if (isZero(slope)) continue;
      pattern.push({ output, input: by[k] });
      partials.push(slope);
    }
  }
  return {
    inputs: inputs.length,
    outputs: outputs.length,
    pattern,
    values: runner(arithmetic, slots),
    partials: runner(partials, slots),
  };
}

/** One expression as a plain function. A string among the inputs names a variable. */
export function compileScalar(
  expr: Expr,
  inputs: readonly (Expr | string)[],
): (...values: number[]) => number {
  const leaves = inputs.map((input) => (typeof input === "string" ? variable(input) : input));
  const { values: run } = compile([expr], leaves, { by: [] });
  const point = new Float64Array(inputs.length);
  const result = new Float64Array(1);
  return (...values) => {
    for (let j = 0; j < point.length; j++) point[j] = values[j];
    run(point, result, 1);
    return result[0];
  };
}
