import { type BattleLemarie, battleLemarie } from "@dyadic/basis-battle-lemarie";
import { daubechies } from "@dyadic/basis-daubechies";
import { interpolating } from "@dyadic/basis-interpolating";
import { InputError } from "@dyadic/core";
import { type AdaptedAlgorithm, adaptedInverse, symbolOf } from "@dyadic/equation-periodic";
import type { Method } from "../method.js";
import type { Model } from "../problem/model.js";
import { reasonAgainst } from "../uniform/index.js";
import { solveEvolution } from "./evolution.js";
import { type Discretisation, galerkinScheme } from "./galerkin.js";
import { readSteady } from "./read.js";
import { readEvolution } from "./read-evolution.js";
import { solveSteady } from "./steady.js";

const steady: Pick<Method, "kinds" | "refuses"> = {
  kinds: ["ode", "elliptic"],
  refuses: (model) => reasonAgainst(() => readSteady(model)),
};

/** `discretise` takes the user's order, if any, and that of the equation. */
function byConnectionCoefficients(
  listing: Pick<Method, "basis" | "scheme" | "summary">,
  discretise: (order: number | undefined, derivative: number) => Discretisation,
): Method {
  return {
    ...steady,
    ...listing,
    solvers: ["gmres", "multigrid"],
    run(model, context) {
      const problem = readSteady(model);
      const scheme = galerkinScheme(
        model,
        context,
        problem,
        discretise(model.method.order, problem.order),
      );
      return solveSteady(model, context, problem, listing.basis, scheme);
    },
  };
}

/** Splines of the model's order, which must be smooth enough for this derivative. */
function splinesFor(model: Model, derivative: number): BattleLemarie {
  const wavelet = battleLemarie(model.method.order ?? 8);
  if (derivative <= wavelet.order - 2) return wavelet;
  const message = `Splines of order ${wavelet.order} are too rough for a derivative of order ${derivative}. Use a higher order.`;
  throw new InputError("unsupported", message, { path: ["method", "order"] });
}

export const periodicMethods: readonly Method[] = [
  byConnectionCoefficients(
    {
      basis: "daubechies",
      scheme: "galerkin",
      summary: "Daubechies wavelets on a periodic box, by connection coefficients",
    },
    (order = 6) => ({ wavelet: daubechies(order), scheme: "galerkin", order }),
  ),
  byConnectionCoefficients(
    {
      basis: "interpolating",
      scheme: "petrov-galerkin",
      summary: "Lifted interpolating wavelets on a periodic box, tested with their duals",
    },
    (order = 8) => ({
      wavelet: interpolating(order, { lifting: order }),
      scheme: "petrov-galerkin",
      order,
    }),
  ),
  byConnectionCoefficients(
    {
      basis: "interpolating",
      scheme: "galerkin",
      summary: "Lifted interpolating wavelets on a periodic box, tested with themselves",
    },
    (order = 8) => ({
      wavelet: interpolating(order, { lifting: order }),
      scheme: "galerkin",
      order,
    }),
  ),
  byConnectionCoefficients(
    {
      basis: "interpolating",
      scheme: "collocation",
      summary: "Unlifted interpolating wavelets on a periodic box, whose duals are point values",
    },
    (order = 8, derivative) => ({
      wavelet: interpolating(order),
      scheme: "petrov-galerkin",
      order: Math.max(1, order - 2 * Math.floor(derivative / 2)),
    }),
  ),
  {
    ...steady,
    basis: "battle-lemarie",
    scheme: "operator-adapted",
    solvers: ["tree", "multiplier"],
    summary: "Spline wavelets adapted to the operator on a periodic box: no matrix, no iteration",
    run(model, context) {
      const problem = readSteady(model);
      const wavelet = splinesFor(model, 0);
      const options = {
        wavelet,
        symbol: symbolOf(problem.terms),
        algorithm: context.solver as AdaptedAlgorithm,
      };
      return solveSteady(model, context, problem, "battle-lemarie", {
        order: wavelet.order,
        arrays: 16,
        solve: (grid, samples) => ({
          values: adaptedInverse({ ...options, grid })(samples)[0],
          iterations: 0,
          details: { preconditioner: "none: the solve is direct", iterations: 0 },
        }),
      });
    },
  },
  {
    kinds: ["evolution"],
    basis: "battle-lemarie",
    scheme: "semi-implicit",
    solvers: ["multiplier", "tree"],
    summary: "Crank-Nicolson and Adams-Bashforth steps on operator-adapted spline wavelets",
    refuses: (model) => reasonAgainst(() => readEvolution(model)),
    run(model, context) {
      const problem = readEvolution(model);
      const highest = Math.max(0, ...problem.explicit.jets.flatMap(({ derivative }) => derivative));
      return solveEvolution(model, context, problem, splinesFor(model, highest));
    },
  },
];
