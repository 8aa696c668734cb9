import { chebyshev } from "@dyadic/basis-chebyshev";
import { legendre } from "@dyadic/basis-legendre";
import { type BasisFamily, InputError, isLocal } from "@dyadic/core";
import { collect } from "@dyadic/expression";
import type { Context, Method, Outcome } from "../../method.js";
import { formulate } from "../../one-variable/formulate.js";
import { integralTerms } from "../../one-variable/integrals/terms.js";
import type { Model } from "../../problem/model.js";
import { gapBetween } from "../gap.js";
import { isOperator } from "../read.js";
import { attempt, type Setting } from "./attempt.js";
import { needsRegularising, readFirstKind } from "./read.js";
import { report } from "./report.js";
import { type Found, LARGEST_SIZE, searchDegrees } from "./search.js";
import { notUnique, requireUniqueness } from "./uniqueness.js";

/** The singular value decomposition costs the cube of the size. */
const LARGEST_FIXED_SIZE = 1100;
const MOST_PIECES = 32;
/** Polynomials of lower order on each cell are meant to be refined by halving. */
const LEAST_FREE_ORDER = 4;

function methodFor(family: BasisFamily, scheme: "least-squares" | "galerkin"): Method {
  return {
    kinds: ["integral"],
    basis: family.name,
    scheme,
    solvers: ["tsvd", "tikhonov"],
    summary: "Equations of the first kind, regularised",
    refuses: (model) =>
      needsRegularising(model)
        ? undefined
        : "it regularises equations of the first kind: Fredholm's, or Volterra's with `noise`",
    run: (model, context) => run(model, context, family, scheme === "galerkin"),
  };
}

export function firstKindMethods(families: readonly BasisFamily[]): Method[] {
  return families.map((family) => methodFor(family, "least-squares"));
}

const weightedGalerkin = methodFor(chebyshev, "galerkin");

/** With a moving limit Galerkin's method is the less stable, and so runs only by name. */
export const chebyshevFirstKindMethod: Method = {
  ...weightedGalerkin,
  refuses(model) {
    const residuals = model.equations.map(({ residual }) => residual);
    const moves = collect(residuals, isOperator).some(
      ({ from, to }) => from.kind !== "constant" || to.kind !== "constant",
    );
    const yields = moves && model.method.scheme === undefined;
    return weightedGalerkin.refuses?.(model) ?? (yields ? "a limit moves" : undefined);
  },
};

/** The ends of the pieces on which the solution may be smooth, and where else samples are needed. */
function survey(model: Model): { roots: number[]; landmarks: number[] } {
  const [start, end] = model.variables[0].interval;
  const draft = formulate(model);
  const integrals = integralTerms(draft);
  const inside = (points: readonly number[]): number[] =>
    points
      .toSorted((a, b) => a - b)
      .filter(
        (x, i, all) =>
          Math.min(x - (all[i - 1] ?? start), x - start, end - x) > 1e-9 * (end - start),
      );
  const roots = inside([...draft.breakpoints, ...integrals.breakpoints]);
  const flanks = [...draft.features, ...integrals.features].flatMap(({ at, width }) =>
    [-8, -2, 2, 8].map((steps) => at + steps * width),
  );
  if (roots.length >= MOST_PIECES) {
    const message = `An equation of the first kind may have data in at most ${MOST_PIECES} pieces, not ${roots.length + 1}.`;
    throw new InputError("limit", message, { path: ["equations"] });
  }
  return {
    roots: [start, ...roots, end],
    landmarks: [...roots, ...inside(flanks).slice(0, MOST_PIECES)],
  };
}

function run(model: Model, context: Context, family: BasisFamily, galerkin: boolean): Outcome {
  const { form, equation } = readFirstKind(model);
  const { size, order } = model.method;
  if (size !== undefined && size > LARGEST_FIXED_SIZE) {
    const message = `An equation of the first kind takes a size of at most ${LARGEST_FIXED_SIZE}, not ${size}.`;
    throw new InputError("limit", message, { path: ["method", "size"] });
  }
  const { roots, landmarks } = survey(model);
  requireUniqueness(form, equation);
  const method = context.solver === "tikhonov" ? "tikhonov" : "truncated-svd";
  const setting: Setting = { equation, landmarks, method, galerkin };

  const choosesOrder =
    isLocal(family) &&
    (size ?? order) === undefined &&
    family.cell().size >= LEAST_FREE_ORDER &&
    family.cell().edges.length === 2;
  const found = choosesOrder
    ? searchDegrees(setting, roots, family.cell, model.tolerance, context.monitor)
    : searchDegrees(
        { ...setting, method: "truncated-svd", galerkin: false },
        roots,
        legendre.cell,
        0,
        context.monitor,
      );
  if (found.trouble === "not-unique") {
    const cause = `to rounding, its integral vanishes for some smooth ${model.unknowns[0]}, so any multiple of that can be added.`;
    throw notUnique(model, cause);
  }
  return report(
    model,
    context,
    choosesOrder ? found : inFamily(model, context, family, setting, found),
  );
}

/** Solves at the family's own sizes. Each is judged by its distance from the `reference`. */
function inFamily(
  model: Model,
  { monitor }: Context,
  family: BasisFamily,
  setting: Setting,
  reference: Found,
): Found {
  const [{ interval }] = model.variables;
  const { size: asked, order } = model.method;
  const solveAt = (size: number): Found => {
    const own = attempt(setting, family.create({ interval, size, order }));
    const gap = gapBetween(own.field, reference.attempt.field, size + reference.attempt.size);
    return { ...reference, attempt: own, errorEstimate: gap + reference.errorEstimate };
  };
  if (asked !== undefined) return solveAt(asked);

  let size = family.roundSize(4, order);
  let best = solveAt(size);
  while (best.errorEstimate > Math.max(model.tolerance, 2 * reference.errorEstimate)) {
    size = family.roundSize(Math.ceil(1.55 * size), order);
    if (size > Math.min(LARGEST_SIZE, family.maxSize ?? size))
      return { ...best, trouble: "unresolved" };
    if (monitor({ stage: "refining", size, errorEstimate: best.errorEstimate }) === "stop") {
      return { ...best, trouble: "stopped" };
    }
    const found = solveAt(size);
    if (found.errorEstimate < best.errorEstimate) best = found;
  }
  return best;
}
