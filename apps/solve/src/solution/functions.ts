import { type Field, InputError, type Side } from "@dyadic/core";
import {
  constant,
  type Expr,
  freeVariables,
  integral,
  parse,
  type Scope,
} from "@dyadic/expression";
import {
  type Bindings,
  coordinate,
  type Evaluator,
  evaluator,
  fieldOf,
  type SolvedVariable,
} from "./evaluator.js";

/** Coordinates in the domain's order. In one variable a bare number will do. */
export type Point = number | ArrayLike<number>;

const MOST_REMEMBERED = 256;

/** The unknowns of a solution, or of one of its modes, as functions. */
export class SolvedFunctions {
  /** Empty where a failed solve found nothing. */
  readonly unknowns: readonly string[];
  /** The problem's domain, or as much of it as a failed solve reached. */
  readonly domain: readonly SolvedVariable[];
  readonly #scope: Scope;
  readonly #bindings: Bindings;
  readonly #compiled = new Map<string, { run: Evaluator; needsPoint: boolean }>();

  constructor(scope: Scope, bindings: Bindings) {
    this.unknowns = [...bindings.fields.keys()];
    this.domain = bindings.domain;
    this.#scope = scope;
    this.#bindings = bindings;
  }

  /**
   * The value of any expression of the unknowns, such as `u`, `k(x)*u'` or `int(u(t), t, 0, x)`.
   * One that has no variable left, such as `u'(0)`, needs no point. At a jump, `side` chooses.
   */
  evaluate(expression: string, point?: Point, side: Side = "right"): number {
    const { run, needsPoint } = this.#compile(expression);
    const isFree = point === undefined && !needsPoint;
    return run(isFree ? this.domain.map(() => Number.NaN) : this.#coordinates(point), side);
  }

  /** `evaluate` at each of many points. */
  evaluateMany(expression: string, points: Iterable<Point>): Float64Array {
    const { run } = this.#compile(expression);
    return Float64Array.from(points, (point) => run(this.#coordinates(point), "right"));
  }

  /** The integral of an expression over the whole domain. */
  integrate(expression: string): number {
    const whole = this.domain.reduceRight(
      (body, { name, interval }) =>
        integral(body, name, constant(interval[0]), constant(interval[1])),
      this.#parse(expression),
    );
    return evaluator(whole, [], this.#bindings)([], "right");
  }

  /** One unknown, with its piecewise polynomials. */
  field(name: string): Field {
    return fieldOf(this.#bindings, name);
  }

  #parse(expression: string): Expr {
    if (typeof expression === "string") return parse(expression, this.#scope);
    throw new InputError("bad-value", `The expression must be a text, such as "u".`);
  }

  #compile(expression: string): { run: Evaluator; needsPoint: boolean } {
    let compiled = this.#compiled.get(expression);
    if (compiled === undefined) {
      const expr = this.#parse(expression);
      const run = evaluator(expr, this.#scope.variables ?? [], this.#bindings);
      compiled = { run, needsPoint: freeVariables(expr).length > 0 };
      if (this.#compiled.size >= MOST_REMEMBERED) this.#compiled.clear();
      this.#compiled.set(expression, compiled);
    }
    return compiled;
  }

  #coordinates(point: Point | undefined): number[] {
    const given = typeof point === "number" ? [point] : (point ?? []);
    if (given.length !== this.domain.length) {
      const names = this.domain.map(({ name }) => name).join(", ");
      const message = `A point must have the coordinates [${names}], but this has ${given.length}.`;
      throw new InputError("bad-value", message);
    }
    return this.domain.map((variable, axis) => coordinate(given[axis], variable));
  }
}
