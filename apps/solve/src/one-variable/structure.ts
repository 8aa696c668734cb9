import { InputError } from "@dyadic/core";
import { contains, type Expr, visit } from "@dyadic/expression";
import type { Model } from "../problem/model.js";

export interface Structure {
  readonly orders: readonly number[];
  /** How often each equation must be differentiated before it fixes a highest derivative. */
  readonly differentiations: readonly number[];
  /** The equation that fixes each unknown. */
  readonly equationOf: readonly number[];
}

/** The highest derivative of each unknown that varies with the point; -1 for one that is absent. */
export function highestDerivatives(expr: Expr, unknowns: readonly string[]): number[] {
  const highest = unknowns.map(() => -1);
  visit(expr, (node) => {
    if (node.kind !== "unknown" || node.at[0].kind === "constant") return;
    const index = unknowns.indexOf(node.name);
    highest[index] = Math.max(highest[index], node.derivative[0]);
  });
  return highest;
}

/**
 * The orders of a system, which are not always the highest derivatives written: `u' + v' = f` with
 * `u = v` takes one condition. After Pantelides (1988), "The consistent initialization of
 * differential-algebraic systems".
 */
export function analyseStructure(model: Model, equations: readonly Expr[]): Structure {
  const { unknowns } = model;
  const signature = equations.map((equation) => highestDerivatives(equation, unknowns));
  signature.forEach((row, i) => {
    if (row.some((order) => order >= 0)) return;
    const { text, place } = model.equations[i];
    throw new InputError("ill-posed", `The equation ${text} has no unknown function in it.`, place);
  });
  const differentiations = equations.map(() => 0);
  const orderIn = (i: number, j: number): number =>
    signature[i][j] < 0 ? -1 : signature[i][j] + differentiations[i];
  const ordersNow = (): number[] =>
    unknowns.map((_, j) => Math.max(...equations.map((_, i) => orderIn(i, j))));

  const any = matchEquations(equations.length, (i, j) => signature[i][j] >= 0);
  if (any.stuck !== undefined) {
    const name = unknowns[any.equationOf.indexOf(-1)];
    const message = `No equation is left to determine ${name}: the others are needed for the other unknowns.`;
    throw new InputError("ill-posed", message, { path: ["equations"] });
  }
  for (;;) {
    const orders = ordersNow();
    const { equationOf, stuck } = matchEquations(
      equations.length,
      (i, j) => orderIn(i, j) === orders[j],
    );
    if (stuck === undefined) return { orders, differentiations, equationOf };
    for (const i of stuck) differentiations[i]++;
  }
}

/** Gives each unknown an equation, or finds equations that have too few unknowns between them. */
function matchEquations(
  count: number,
  fits: (equation: number, unknown: number) => boolean,
): { equationOf: number[]; stuck?: number[] } {
  const equationOf: number[] = new Array(count).fill(-1);
  let stuck: number[] | undefined;
  for (let first = 0; first < count; first++) {
    const tried = new Set<number>();
    const assign = (equation: number): boolean => {
      for (let step = 0; step < count; step++) {
        const j = (equation + step) % count;
        if (!fits(equation, j) || tried.has(j)) continue;
        tried.add(j);
        if (equationOf[j] >= 0 && !assign(equationOf[j])) continue;
        equationOf[j] = equation;
        return true;
      }
      return false;
    };
    if (!assign(first)) stuck ??= [first, ...[...tried].map((j) => equationOf[j])];
  }
  return { equationOf, stuck };
}

/** The unknowns that appear only through their derivatives. */
export function freeConstants(unknowns: readonly string[], exprs: readonly Expr[]): number[] {
  const appears = (name: string): boolean =>
    contains(
      exprs,
      (node) => node.kind === "unknown" && node.name === name && node.derivative[0] === 0,
    );
  return [...unknowns.keys()].filter((index) => !appears(unknowns[index]));
}
