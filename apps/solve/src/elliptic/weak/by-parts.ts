import { InputError } from "@dyadic/core";
import {
  add,
  constant,
  contains,
  differentiate,
  divide,
  type Expr,
  equal,
  expandDerivatives,
  isData,
  isZero,
  multiply,
  negate,
  ONE,
  partial,
  sum,
  transform,
  unknown,
} from "@dyadic/expression";
import type { Model, Statement } from "../../problem/model.js";
import { dataOf, isUnknown, type Jet, jetExpr, jetsIn } from "../reading.js";
import { BEYOND, type Form, jetAlong } from "./form.js";

const GAUSS_NODES = [0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6];

/**
 * Multiplies an equation by a test function, and moves onto that function every derivative that
 * the discrete unknowns are not smooth enough to bear. A `diff` is moved as it is written, which
 * is what keeps its body continuous where data jump.
 */
export class ByParts {
  private readonly form: Form;
  private readonly model: Model;
  private readonly orders: readonly number[];
  private readonly equation: Statement;

  constructor(form: Form, orders: readonly number[], equation: Statement) {
    this.form = form;
    this.model = form.model;
    this.orders = orders;
    this.equation = equation;
  }

  /** Adds the equation to the form, tested with the functions of one unknown. */
  run(tested: number): void {
    this.reduce(this.equation.residual, ONE, jetAlong(this.model, tested));
  }

  /** Adds the integral of `factor * expr * test`. */
  private reduce(expr: Expr, factor: Expr, test: Jet): void {
    if (isZero(factor)) return;
    const rough = this.isRough(expr);
    if (!rough && !hasDiff(expr)) {
      this.form.add(this.form.region(), test, multiply(factor, expr));
    } else if (!this.distribute(expr, factor, test) && !this.move(expr, factor, test)) {
      this.form.add(this.form.region(), test, multiply(factor, expr));
      if (rough) this.matchSlopes(multiply(factor, expandDerivatives(expr)), test);
    }
  }

  /** Descends through a sum, or through a product with one factor that needs no attention. */
  private distribute(expr: Expr, factor: Expr, test: Jet): boolean {
    if (expr.kind === "negation") {
      this.reduce(expr.operand, negate(factor), test);
      return true;
    }
    if (expr.kind !== "binary") return false;
    const { operator, left, right } = expr;
    const isFactorOf = (plain: Expr, other: Expr): boolean =>
      !this.isRough(plain) && (this.isRough(other) || (isData(plain) && !hasDiff(plain)));
    if (operator === "+" || operator === "-") {
      this.reduce(left, factor, test);
      this.reduce(right, operator === "+" ? factor : negate(factor), test);
    } else if (operator === "*" && isFactorOf(left, right)) {
      this.reduce(right, multiply(factor, expandDerivatives(left)), test);
    } else if ((operator === "*" || operator === "/") && isFactorOf(right, left)) {
      this.reduce(
        left,
        (operator === "*" ? multiply : divide)(factor, expandDerivatives(right)),
        test,
      );
    } else {
      return false;
    }
    return true;
  }

  /** Integrates a derivative by parts once, if the test function can bear it. */
  private move(expr: Expr, factor: Expr, test: Jet): boolean {
    const outermost = this.outermostDerivative(expr);
    if (outermost === undefined) return false;
    const { axis, body } = outermost;
    const m = this.orders[test.unknown] / 2;
    if (test.derivative[axis] >= m) return false;
    const varies = contains(factor, ({ kind }) => kind === "variable" || kind === "unknown");
    if (varies && m === 1) {
      this.form.add(this.form.region(), test, multiply(factor, expr));
      this.matchFlux(axis, factor, body, test);
      return true;
    }
    if (varies && !this.isContinuous(factor, axis)) {
      if (!this.isRough(expr)) return false;
      throw this.refusal(
        "has a third or fourth derivative whose coefficient is not smooth. Write the term as a " +
          "diff of what stays continuous, such as diff(D*u_xx, x, 2)",
      );
    }
    this.addSides(axis, multiply(factor, body), test);
    const raised = { ...test, derivative: test.derivative.with(axis, test.derivative[axis] + 1) };
    this.reduce(body, negate(factor), raised);
    this.reduce(body, negate(differentiate(factor, this.model.variables[axis].name)), test);
    return true;
  }

  private outermostDerivative(expr: Expr): { axis: number; body: Expr } | undefined {
    const { variables, unknowns } = this.model;
    if (expr.kind === "derivative") {
      return { axis: variables.findIndex(({ name }) => name === expr.variable), body: expr.body };
    }
    if (expr.kind !== "unknown") return undefined;
    const axis = this.roughAxis({ ...expr, unknown: unknowns.indexOf(expr.name) });
    const lower = expr.derivative.with(axis, expr.derivative[axis] - 1);
    return { axis, body: unknown(expr.name, lower, expr.at) };
  }

  /**
   * For `factor * diff(flux, x)` left as it stands within cells: the jump of the flux between
   * cells, weighted by the mean of the factor on the two sides.
   */
  private matchFlux(axis: number, factor: Expr, flux: Expr, test: Jet): void {
    const { name } = this.model.variables[axis];
    // Where the factor depends on the flux itself, its mean from zero gives the right weight.
    const scaled = GAUSS_NODES.map((node) =>
      transform(factor, (part) => (equal(part, flux) ? multiply(constant(node), part) : undefined)),
    );
    const weight = scaled[0] === factor ? factor : multiply(constant(0.5), sum(scaled));
    const across = transform(weight, (part) => {
      if (isUnknown(part)) return part;
      return part.kind === "variable" && part.name === name ? BEYOND : undefined;
    });
    const mean = across === weight ? weight : multiply(constant(0.5), add(weight, across));
    this.form.add(this.form.region([axis, "faces"]), test, negate(multiply(mean, flux)));
    this.addSides(axis, multiply(weight, flux), test);
  }

  /** For a term that is not linear in the second derivatives, as in the Monge-Ampère equation. */
  private matchSlopes(term: Expr, test: Jet): void {
    for (const jet of jetsIn(this.model, [term])) {
      const axis = this.roughAxis(jet);
      if (axis < 0) continue;
      const factor = partial(term, jetExpr(this.model, jet));
      const plain = jetsIn(this.model, [factor]).every(({ derivative }) => derivative[axis] < 2);
      if (
        !plain ||
        this.orders[test.unknown] > 2 ||
        jet.derivative[axis] > 2 ||
        test.derivative[axis] > 0
      ) {
        throw this.refusal("is not linear in its highest derivative along each variable");
      }
      const slope = { ...jet, derivative: jet.derivative.with(axis, 1) };
      this.matchFlux(axis, factor, jetExpr(this.model, slope), test);
    }
  }

  private addSides(axis: number, flux: Expr, test: Jet): void {
    if (this.model.variables[axis].periodic) return;
    this.form.add(this.form.region([axis, "start"]), test, negate(flux));
    this.form.add(this.form.region([axis, "end"]), test, flux);
  }

  /** Whether a factor is continuous from cell to cell along an axis, and round a periodic one. */
  private isContinuous(factor: Expr, axis: number): boolean {
    const { model, orders } = this;
    const { name, interval, periodic } = model.variables[axis];
    const along = (node: Expr): boolean =>
      contains(node, (part) => part.kind === "variable" && part.name === name);
    const jumps = (node: Expr): boolean =>
      (node.kind === "choice" && (along(node.left) || along(node.right))) ||
      (node.kind === "call" && (node.name === "sign" || node.name === "floor") && along(node));
    if (contains(factor, jumps)) return false;
    if (jetsIn(model, [factor]).some((jet) => jet.derivative[axis] >= orders[jet.unknown] / 2))
      return false;
    if (!periodic) return true;
    const nominal = transform(factor, ({ kind }) =>
      kind === "unknown" || kind === "scalar" ? ONE : undefined,
    );
    const { at } = dataOf(model, nominal);
    const point = model.variables.map(({ interval: [start, end] }) => 0.63 * start + 0.37 * end);
    const [first, last, inner] = [...interval, point[axis]].map((x) => at(...point.with(axis, x)));
    return Math.abs(first - last) <= 1e-12 * Math.max(Math.abs(first), Math.abs(inner));
  }

  /** The first axis along which a jet has more derivatives than its functions can bear, or -1. */
  private roughAxis({ unknown: which, derivative }: Jet): number {
    return derivative.findIndex((order) => order > this.orders[which] / 2);
  }

  private isRough(expr: Expr): boolean {
    return jetsIn(this.model, [expr]).some((jet) => this.roughAxis(jet) >= 0);
  }

  private refusal(cause: string): InputError {
    const { text, place } = this.equation;
    return new InputError("unsupported", `The equation "${text}" ${cause}.`, place);
  }
}

function hasDiff(expr: Expr): boolean {
  return contains(expr, ({ kind }) => kind === "derivative");
}
