import { type BasisFamily, isLocal, type NonlinearSolver } from "@dyadic/core";
import type { IterativeSolve, Scheme } from "@dyadic/equation-ode";
import { broyden } from "@dyadic/solver-broyden";
import { gmres } from "@dyadic/solver-krylov";
import { newton } from "@dyadic/solver-newton";
import { needsRegularising } from "../classical/first-kind/read.js";
import type { Context, Method, Outcome } from "../method.js";
import type { Model } from "../problem/model.js";
import { solveLocally } from "./adaptive.js";
import { formulate } from "./formulate.js";
import { toSecondKind } from "./integrals/first-kind.js";
import { guessesOf, withStart } from "./report.js";
import { solveUniformly } from "./uniform.js";

const SCHEMES: readonly Scheme[] = ["collocation", "galerkin"];
const SOLVERS: readonly NonlinearSolver[] = [newton, broyden];
/** Below this order the last terms of a series say nothing of its error. */
const LEAST_LOCAL_ORDER = 4;

export function oneVariableMethods(families: readonly BasisFamily[]): Method[] {
  return families.flatMap((family) =>
    SCHEMES.map((scheme) => ({
      kinds: ["ode", "integral"],
      basis: family.name,
      scheme,
      solvers: SOLVERS.map(({ name }) => name),
      summary: family.summary,
      refuses: (model: Model) =>
        needsRegularising(model)
          ? "this equation of the first kind must be regularised"
          : undefined,
      run: (model: Model, context: Context) =>
        run(withStart(model, context), context, family, scheme),
    })),
  );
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
  const cell =
    isLocal(family) && model.method.size === undefined
      ? family.cell(model.method.order)
      : undefined;
  return cell !== undefined && cell.size >= LEAST_LOCAL_ORDER && cell.edges.length === 2
    ? solveLocally(model, formulate(toSecondKind(model)), cell, settings)
    : solveUniformly(model, formulate(model), family, settings, context);
}
