import type { BasisFamily, NonlinearSolver } from "@dyadic/core";
import type { IterativeSolve, Scheme } from "@dyadic/equation-ode";
import { broyden } from "@dyadic/solver-broyden";
import { gmres } from "@dyadic/solver-krylov";
import { newton } from "@dyadic/solver-newton";
import { needsRegularising } from "../classical/first-kind/read.js";
import type { Context, Method, Outcome } from "../method.js";
import type { Model } from "../problem/model.js";
import { solveLocally } from "./adaptive.js";
import { refinableCell } from "./cell.js";
import { formulate } from "./formulate.js";
import { isFirstKind, toSecondKind } from "./integrals/first-kind.js";
import { withInnerUnknowns } from "./integrals/restate.js";
import { guessesOf, withStart } from "./report.js";
import { solveUniformly } from "./uniform.js";

const SCHEMES: readonly Scheme[] = ["collocation", "galerkin"];
const SOLVERS: readonly NonlinearSolver[] = [newton, broyden];

export function oneVariableMethods(families: readonly BasisFamily[]): Method[] {
  return families.flatMap((family) =>
    SCHEMES.map((scheme) => ({
      kinds: ["ode", "integral"],
      basis: family.name,
      scheme,
      solvers: SOLVERS.map(({ name }) => name),
      summary: family.summary,
      refuses: (model: Model) => refusal(model, family, scheme),
      run: (model: Model, context: Context) =>
        run(withStart(model, context), context, family, scheme),
    })),
  );
}

function refusal(model: Model, family: BasisFamily, scheme: Scheme): string | undefined {
  if (model.kind !== "integral") return undefined;
  if (needsRegularising(model)) return "this equation of the first kind must be regularised";
  if (scheme !== "collocation" || !model.equations.some(({ residual }) => isFirstKind(residual)))
    return undefined;
  const { order } = model.method;
  const { nodes } = family.create({ interval: [0, 1], size: family.roundSize(8, order), order });
  return nodes[0] === 0
    ? "its first node is the start, where an equation of the first kind says only that 0 = 0"
    : undefined;
}

/** Newton's method refines the result, so each solve need not reach rounding. */
export const iterate: IterativeSolve = (operator, right, maxIterations) => {
  const { reason, solution } = gmres(operator, right, {
    tolerance: 1e-9,
    restart: 100,
    maxIterations,
  });
  return reason === "converged" ? solution : undefined;
};

function run(model: Model, context: Context, family: BasisFamily, scheme: Scheme): Outcome {
  const solver = SOLVERS.find(({ name }) => name === context.solver) ?? newton;
  const settings = {
    solver,
    scheme,
    iterate,
    monitor: context.monitor,
    guess: guessesOf(model, context),
  };
  const cell = refinableCell(family, model.method);
  return cell
    ? solveLocally(model, formulate(withInnerUnknowns(toSecondKind(model))), cell, settings)
    : solveUniformly(model, formulate(model), family, settings, context);
}
