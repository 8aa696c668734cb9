import { spline } from "@dyadic/basis-spline";
import { InputError } from "@dyadic/core";
import { type TrapezoidEquation, trapezoidRule } from "@dyadic/equation-integral";
import { binary, contains, divide, type Expr, isData, negate, ZERO } from "@dyadic/expression";
import type { Method } from "../method.js";
import { isIntegral } from "../one-variable/integrals/separate.js";
import { highestDerivatives } from "../one-variable/structure.js";
import type { Model } from "../problem/model.js";
import { Refusal, reasonAgainst, solveOnUniformGrids } from "../uniform/index.js";
import { densityOf, toHammerstein } from "./compile.js";
import { readValuesAtStart } from "./initial-values.js";
import { halvesToCoarsest, solveByMultigrid } from "./multigrid.js";
import { NONLINEAR_SOLVERS, solveNodal } from "./nodal.js";
import { type Form, limitOf, readForm, solvedForHighest } from "./read.js";

const LAST = 2 ** 11 + 1;

/** The terms of a sum that are known, and those that hold the unknown. */
function splitSum(expr: Expr): [known: Expr, rest: Expr] {
  if (isData(expr)) return [expr, ZERO];
  const map = (part: Expr, change: (own: Expr) => Expr): [Expr, Expr] => {
    const [known, rest] = splitSum(part);
    return [change(known), change(rest)];
  };
  if (expr.kind === "negation") return map(expr.operand, negate);
  if (expr.kind !== "binary") return [ZERO, expr];
  const { operator, left, right } = expr;
  if (operator === "/" && isData(right)) return map(left, (own) => divide(own, right));
  if (operator !== "+" && operator !== "-") return [ZERO, expr];
  const [first, second] = [splitSum(left), splitSum(right)];
  return [binary(operator, first[0], second[0]), binary(operator, first[1], second[1])];
}

function read(model: Model): { form: Form; initialValues: number[]; source: Expr; rest: Expr } {
  const form = solvedForHighest(readForm(model));
  if (!form.terms.every(({ node }) => limitOf(model, node.from) && limitOf(model, node.to))) {
    throw new Refusal("each limit must be an end of the interval, or the variable");
  }
  const [source, rest] = splitSum(form.local);
  if (highestDerivatives(rest, model.unknowns)[0] > 0 || contains(rest, isIntegral)) {
    throw new Refusal("beside the highest derivative, it takes only the unknown itself");
  }
  if ((model.method.order ?? 2) !== 2) throw new Refusal("its splines are linear, of order 2");
  return { form, initialValues: readValuesAtStart(model, form.order), source, rest };
}

export const trapezoidMethod: Method = {
  kinds: ["integral"],
  basis: spline.name,
  scheme: "trapezoid",
  solvers: ["multigrid", ...NONLINEAR_SOLVERS],
  summary: "The trapezoid rule, solved by multigrid with the biorthogonal 5/3 spline filters",
  refuses: (model) => reasonAgainst(() => read(model)),
  run(model, context) {
    const { form, initialValues, source, rest } = read(model);
    const equation: TrapezoidEquation = {
      ...toHammerstein(form, source),
      initialValues,
      local: isData(rest) ? undefined : densityOf(model, rest, model.variables[0].name),
    };
    const { size: asked, solver } = model.method;
    const hasLevels = asked === undefined || halvesToCoarsest(asked);
    if (solver === "multigrid" && !hasLevels) {
      const fitting = 2 ** Math.round(Math.log2(asked)) + 1;
      const message = `Multigrid halves the cells, so it needs a size such as ${fitting}, not ${asked}. The solver newton takes any.`;
      throw new InputError("bad-value", message, { path: ["method", "size"] });
    }
    const isMultigrid = context.solver === "multigrid" && hasLevels;
    const outcome = solveOnUniformGrids(model, context, {
      first: 5,
      last: LAST,
      order: 2,
      finer: (size) => 2 * size - 1,
      coarser: (size) => Math.ceil(size / 2),
      points: (size) => [size - 1],
      bytes: (size) => 8 * (3 + 2 * form.terms.length) * size ** 2,
      solve: (size, neighbour) =>
        isMultigrid
          ? solveByMultigrid(equation, size, model, context, neighbour)
          : solveNodal(trapezoidRule(equation, size), model, context, neighbour),
    });
    return context.solver === "multigrid" && !hasLevels
      ? { ...outcome, solver: "newton" }
      : outcome;
  },
};
