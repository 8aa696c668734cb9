import type { Interval } from "@dyadic/core";
import {
  add,
  binary,
  call,
  children,
  choice,
  collect,
  compileScalar,
  constant,
  dependsOn,
  differentiate,
  divide,
  type Expr,
  equal,
  findBreakpoints,
  type Integral,
  isAffine,
  isData,
  multiply,
  negate,
  power,
  substitute,
  subtract,
  sum,
  transform,
  variable,
  visit,
  ZERO,
} from "@dyadic/expression";
import { examineSections, type SymbolicRidge } from "./sections.js";

export interface Ridges {
  readonly ridges: readonly SymbolicRidge[];
  /** Rewrites a part of the integrand so that it loses no digits close to the ridges. */
  withOffsets(expr: Expr): Expr;
}

export const offsetLeaf = (index: number): Expr => variable(`#offset${index}`);

const ENTIRE = ["sin", "cos", "exp", "sinh", "cosh"];
const SAMPLES = [0.2137, 0.5381, 0.8719];
const TAYLOR_TERMS = 5;

/** Finds the ridges of an integrand from its form: where the arguments of its rough parts vanish. */
export function findRidges(node: Integral, x: string, interval: Interval): Ridges {
  const t = node.variable;
  const [start, end] = interval;
  const points = SAMPLES.map((part) => start + part * (end - start));
  const curves: Expr[] = [];
  let implicit = false;
  const replacements = new Map<Expr, Expr>();
  const valuesOf = (expr: Expr): number[] => points.map((point) => compileScalar(expr, [x])(point));
  const indexOf = (curve: Expr): number => {
    const own = valuesOf(curve);
    const isSame = (other: Expr): boolean =>
      valuesOf(other).every(
        (value, i) => Math.abs(value - own[i]) <= 8 * Number.EPSILON * Math.abs(value),
      );
    // A ridge that is a limit or the diagonal must be that very number, not one a rounding away.
    const at = [variable(x), node.from, node.to].find(isSame) ?? curve;
    const known = curves.findIndex((other) => equal(other, at) || isSame(other));
    return known >= 0 ? known : curves.push(at) - 1;
  };

  const inspect = (argument: Expr): void => {
    if (!dependsOn(argument, t)) return;
    if (isAffine(argument, [variable(t)])) {
      const slope = differentiate(argument, t);
      const index = indexOf(negate(divide(substitute(argument, t, ZERO), slope)));
      const exact = multiply(slope, offsetLeaf(index));
      // Where the slope vanishes, the ridge is at infinity.
      replacements.set(argument, choice(ZERO, call("abs", slope), true, exact, argument));
      return;
    }
    const isSum = argument.kind === "binary" && "+-".includes(argument.operator);
    const zeros = isSum
      ? [variable(x), constant(start), constant(end), node.from, node.to].filter((curve) =>
          vanishesOn(argument, curve),
        )
      : [];
    const indices = [...new Set(zeros.map(indexOf))];
    if (indices.length > 0) {
      replacements.set(
        argument,
        indices.reduce((rest, index) => nearZero(argument, index, rest), argument),
      );
    } else {
      implicit ||= isSum || argument.kind === "call";
      for (const child of children(argument)) inspect(child);
    }
  };
  const vanishesOn = (argument: Expr, curve: Expr): boolean => {
    const beside = valuesOf(substitute(argument, t, constant(start + 0.4421 * (end - start))));
    return valuesOf(substitute(argument, t, curve)).every(
      (value, i) => Math.abs(value) <= 1e-14 * Math.abs(beside[i]),
    );
  };
  // Beside its zero a difference such as x^2 - t^2 cancels, so its Taylor series takes over.
  const nearZero = (argument: Expr, index: number, elsewhere: Expr): Expr => {
    const at = curves[index];
    const offset = offsetLeaf(index);
    const terms: Expr[] = [];
    for (let n = 1, derived = argument; n <= TAYLOR_TERMS; n++) {
      derived = divide(differentiate(derived, t), constant(n));
      terms.push(multiply(substitute(derived, t, at), power(offset, constant(n))));
    }
    if (!valuesOf(substitute(sum(terms), `#offset${index}`, constant(1))).every(Number.isFinite))
      return elsewhere;
    const reach = multiply(constant(1e-3), binary("min", call("abs", at), constant(end - start)));
    return choice(call("abs", offset), reach, true, sum(terms), elsewhere);
  };

  visit(node.body, (part) => {
    if (!dependsOn(part, t) || part.kind === "unknown") return false;
    const argument = roughArgument(part, t);
    if (argument !== undefined && isData(argument)) {
      inspect(argument);
      if (isSwitch(part))
        for (const edge of windowEdges(argument, t))
          if (valuesOf(edge).every(Number.isFinite)) indexOf(edge);
    }
    return true;
  });

  return {
    ridges: examineSections(node, x, interval, curves, implicit),
    withOffsets: (expr) => transform(expr, (part) => replacements.get(part)),
  };
}

function isSwitch(node: Expr): boolean {
  if (node.kind === "binary") return node.operator === "min" || node.operator === "max";
  return node.kind === "choice" || (node.kind === "call" && ["sign", "abs"].includes(node.name));
}

/** The zeros in `t` of a test such as `abs(x - t) - d` or `(x - t)^2 - d^2`, which may lie close together. */
function windowEdges(test: Expr, t: string): Expr[] {
  const [fold] = collect(
    test,
    (part) => part.kind === "call" && part.name === "abs" && dependsOn(part, t),
  );
  if (fold?.kind === "call") {
    return [fold.argument, negate(fold.argument)].flatMap((side) =>
      windowEdges(
        transform(test, (part) => (equal(part, fold) ? side : undefined)),
        t,
      ),
    );
  }
  const slope = differentiate(test, t);
  const zeroOf = (line: Expr): Expr =>
    negate(divide(substitute(line, t, ZERO), differentiate(line, t)));
  if (!dependsOn(test, t) || !isAffine(slope, [variable(t)])) return [];
  if (!dependsOn(slope, t)) return [zeroOf(test)];
  const vertex = zeroOf(slope);
  const reach = call(
    "sqrt",
    divide(multiply(constant(-2), substitute(test, t, vertex)), differentiate(slope, t)),
  );
  return [subtract(vertex, reach), add(vertex, reach)];
}

/** What a node is rough or narrow in, if it can be either. */
function roughArgument(node: Expr, t: string): Expr | undefined {
  if (node.kind === "choice") return subtract(node.left, node.right);
  if (node.kind === "call") {
    const isMild = ENTIRE.includes(node.name) && isAffine(node.argument, [variable(t)]);
    return isMild || node.name === "sin" || node.name === "cos" ? undefined : node.argument;
  }
  if (node.kind !== "binary") return undefined;
  const { operator, left, right } = node;
  if (operator === "/") return right;
  if (operator === "min" || operator === "max") return subtract(left, right);
  const isNatural = right.kind === "constant" && Number.isInteger(right.value) && right.value >= 0;
  return operator === "^" && !isNatural ? left : undefined;
}

/** Where a moving ridge or limit passes one of `points`, the integral has a kink. */
export function crossings(
  curves: readonly Expr[],
  points: readonly number[],
  x: string,
  interval: Interval,
): number[] {
  const moving = curves.filter((curve) => dependsOn(curve, x) && curve.kind !== "variable");
  const gaps = moving.flatMap((curve) =>
    [...points.map(constant), variable(x)].map((point) => call("abs", subtract(curve, point))),
  );
  return findBreakpoints(gaps, x, interval);
}
