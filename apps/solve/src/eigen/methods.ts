import { legendre } from "@dyadic/basis-legendre";
import type { BasisFamily } from "@dyadic/core";
import type { Scheme } from "@dyadic/equation-ode";
import { newton } from "@dyadic/solver-newton";
import type { Context, Method, Outcome } from "../method.js";
import { refinableCell } from "../one-variable/cell.js";
import { formulate } from "../one-variable/formulate.js";
import { guessesOf, withStart } from "../one-variable/report.js";
import { solveUniformly } from "../one-variable/uniform.js";
import type { Model } from "../problem/model.js";
import { higherOrderHaar } from "./higher-order.js";
import { inEvenDerivatives, MOST_POINTS, quadratureFamily } from "./quadrature.js";
import { modesLocally, modesUniformly, readEigenproblem } from "./run.js";

const SCHEMES: readonly Scheme[] = ["collocation", "galerkin"];

function method(family: BasisFamily, scheme: string, run: Method["run"]): Method {
  const { name: basis, summary } = family;
  return { kinds: ["eigen-1d"], basis, scheme, solvers: ["arnoldi"], summary, run };
}

/** Eigenproblems in one variable, in any basis. */
export function eigenMethods(families: readonly BasisFamily[]): Method[] {
  return families.flatMap((family) =>
    SCHEMES.map((scheme) =>
      method(family, scheme, (model, context) => inFamily(model, context, family, scheme)),
    ),
  );
}

/** Differential quadrature, and the higher-order Haar method, for boundary value problems too. */
export function papersEigenMethods(): Method[] {
  return [
    method(higherOrderHaar, "higher-order", (model, context) =>
      inFamily(model, context, higherOrderHaar, "collocation"),
    ),
    {
      ...method(higherOrderHaar, "higher-order", boundaryValueByHigherOrder),
      kinds: ["ode"],
      solvers: [newton.name],
    },
    method(quadratureFamily, "differential-quadrature", byQuadrature),
  ];
}

function inFamily(model: Model, context: Context, family: BasisFamily, scheme: Scheme): Outcome {
  const task = readEigenproblem(model, context, scheme);
  const { size, order } = model.method;
  if (family === legendre && (size ?? order) === undefined) return modesLocally(task);
  const cell = refinableCell(family, model.method);
  return cell ? modesLocally(task, cell) : modesUniformly(task, family);
}

function byQuadrature(model: Model, context: Context): Outcome {
  const task = readEigenproblem(model, context, "collocation");
  const draft = inEvenDerivatives(task.draft);
  return modesUniformly({ ...task, draft }, quadratureFamily, MOST_POINTS / 2);
}

function boundaryValueByHigherOrder(given: Model, context: Context): Outcome {
  const model = withStart(given, context);
  const settings = { solver: newton, monitor: context.monitor, guess: guessesOf(model, context) };
  return solveUniformly(model, formulate(model), higherOrderHaar, settings, context);
}
