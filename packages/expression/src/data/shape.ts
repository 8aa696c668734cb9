import type { Interval } from "@dyadic/core";
import { subtract } from "../build.js";
import { differentiate } from "../calculus.js";
import { compileScalar } from "../compile/compile.js";
import { EXPRESSION_LIMITS } from "../limits.js";
import { children, memoize } from "../traverse.js";
import type { Binary, Call, Expr, FunctionName } from "../tree.js";

type Curve = (x: number) => number;
type Line = readonly [slope: number, intercept: number];

/** The spacing of the arguments at which a function turns, jumps or has a pole. */
const PERIODS: Partial<Record<FunctionName, number>> = {
  sin: Math.PI / 2,
  cos: Math.PI / 2,
  tan: Math.PI / 2,
  sec: Math.PI / 2,
  csc: Math.PI / 2,
  cot: Math.PI / 2,
  floor: 1,
};

const SCAN_POINTS = 48;
const MOST_TURNS = 2 * EXPRESSION_LIMITS.breakpoints;

export function sortedDistinct(points: readonly number[]): number[] {
  return [...points].sort((a, b) => a - b).filter((x, i, all) => i === 0 || x > all[i - 1]);
}

/** The point, to the last bit, at which `f` passes `level` between `low` and `high`. */
function bisect(f: Curve, level: number, low: number, high: number): number {
  const startsBelow = f(low) < level;
  if (low < 0 && high > 0 && f(0) === level) return 0;
  for (let step = 0; step < 200; step++) {
    const middle = low + (high - low) / 2;
    if (middle <= low || middle >= high) break;
    const value = f(middle);
    if (value === level) return middle;
    if (value < level === startsBelow) low = middle;
    else high = middle;
  }
  return Math.abs(f(low) - level) < Math.abs(f(high) - level) ? low : high;
}

function lineOf(node: Expr, recur: (node: Expr) => Line | null): Line | null {
  if (node.kind === "constant") return [0, node.value];
  if (node.kind === "variable") return [1, 0];
  if (node.kind === "negation") {
    const line = recur(node.operand);
    return line && [-line[0], -line[1]];
  }
  if (node.kind !== "binary") return null;
  const [a, b] = [recur(node.left), recur(node.right)];
  if (a === null || b === null) return null;
  if (node.operator === "+") return [a[0] + b[0], a[1] + b[1]];
  if (node.operator === "-") return [a[0] - b[0], a[1] - b[1]];
  if (node.operator === "/" && b[0] === 0) return [a[0] / b[1], a[1] / b[1]];
  if (node.operator !== "*" || (a[0] !== 0 && b[0] !== 0)) return null;
  return [a[0] * b[1] + a[1] * b[0], a[1] * b[1]];
}

/**
 * Where plain arithmetic in one variable turns and crosses levels. It works outwards from the
 * innermost parts, whose turning points are known exactly, so that nothing narrow is stepped over.
 */
export class Shape {
  private readonly variable: string;
  private readonly interval: Interval;
  private readonly line = memoize(lineOf);
  /** Set once some part has proved to turn too often for its turns to be listed. */
  incomplete = false;

  constructor(variable: string, interval: Interval) {
    this.variable = variable;
    this.interval = interval;
  }

  readonly curve = memoize<Curve>((node) => {
    const line = this.line(node);
    return line ? (x) => line[0] * x + line[1] : compileScalar(node, [this.variable]);
  });

  /** Ascending points, the ends among them, between which the node is continuous and monotone. */
  readonly landmarks = memoize<readonly number[]>((node, recur) => {
    if (this.line(node)) return this.interval;
    const inherited = children(node).flatMap((child) => recur(child));
    let own: number[] = [];
    if (node.kind === "call") own = this.callLandmarks(node);
    if (node.kind === "binary") own = this.binaryLandmarks(node, inherited);
    if (node.kind === "choice") own = this.zeros(subtract(node.left, node.right));
    return sortedDistinct([...inherited, ...own]);
  });

  private callLandmarks({ name, argument }: Call): number[] {
    const period = PERIODS[name];
    return period === undefined ? this.zeros(argument) : this.multiples(argument, period);
  }

  private binaryLandmarks(node: Binary, inherited: readonly number[]): number[] {
    const { operator, left, right } = node;
    if (operator === "min" || operator === "max") return this.zeros(subtract(left, right));
    const found = operator === "^" ? this.zeros(left) : operator === "/" ? this.zeros(right) : [];
    if (left.kind === "constant" || right.kind === "constant") return found;
    return [...found, ...this.stationary(node, sortedDistinct([...inherited, ...found]))];
  }

  /** Scans the slope of a combination of two parts, between the landmarks of both. */
  private stationary(node: Expr, marks: readonly number[]): number[] {
    const slope = compileScalar(differentiate(node, this.variable), [this.variable]);
    const steps = Math.max(4, Math.ceil(SCAN_POINTS / (marks.length - 1)));
    const found: number[] = [];
    for (let piece = 0; piece + 1 < marks.length; piece++) {
      const [start, end] = inside(marks[piece], marks[piece + 1]);
      let [previous, before] = [start, slope(start)];
      for (let step = 1; step <= steps; step++) {
        const x = step === steps ? end : start + ((end - start) * step) / steps;
        const value = slope(x);
        if (value === 0) continue;
        if (Math.sign(value) === -Math.sign(before)) found.push(bisect(slope, 0, previous, x));
        [previous, before] = [x, value];
      }
    }
    return found;
  }

  /** Where the node is zero or changes sign. */
  zeros(node: Expr): number[] {
    const [start, end] = this.interval;
    if (this.line(node)) return this.solveLine(node, 0).filter((x) => x >= start && x <= end);
    const f = this.curve(node);
    const marks = this.landmarks(node);
    const found = marks.filter((x) => f(x) === 0);
    let before = 0;
    for (let piece = 0; piece + 1 < marks.length; piece++) {
      const [low, high] = inside(marks[piece], marks[piece + 1]);
      const [first, last] = [Math.sign(f(low)), Math.sign(f(high))];
      if (before * first < 0) found.push(marks[piece]);
      if (first * last < 0) found.push(bisect(f, 0, low, high));
      before = last;
    }
    return found;
  }

  /** Where the node passes a multiple of `period`. */
  multiples(node: Expr, period: number): number[] {
    const f = this.curve(node);
    const marks = this.landmarks(node);
    const found: number[] = [];
    for (let piece = 0; piece + 1 < marks.length; piece++) {
      const [low, high] = inside(marks[piece], marks[piece + 1]);
      const [a, b] = [f(low) / period, f(high) / period];
      const first = Math.floor(Math.min(a, b)) + 1;
      const count = Math.ceil(Math.max(a, b)) - first;
      if (found.length + count > MOST_TURNS) {
        this.incomplete = true;
        return [];
      }
      for (let k = 0; k < count; k++) {
        const level = (first + k) * period;
        found.push(this.solveLine(node, level)[0] ?? bisect(f, level, low, high));
      }
    }
    return found;
  }

  private solveLine(node: Expr, level: number): number[] {
    const line = this.line(node);
    if (line === null || line[0] === 0) return [];
    // Undoing the operations one by one keeps the zero of (x - c)/w at exactly c.
    if (node.kind === "negation") return this.solveLine(node.operand, 0 - level);
    if (node.kind === "binary" && level === 0 && "*/".includes(node.operator)) {
      return [...this.solveLine(node.left, 0), ...this.solveLine(node.right, 0)];
    }
    return [(level - line[1]) / line[0] + 0];
  }
}

/** Points just within the ends of a piece, at which the data have their one-sided limits. */
export function inside(start: number, end: number): Interval {
  const length = end - start;
  const nudge = (x: number): number =>
    Math.min(length / 4, 16 * Number.EPSILON * Math.abs(x) + 1e-18 * length);
  return [start + nudge(start), end - nudge(end)];
}
