import { legendre } from "@dyadic/basis-legendre";
import { dropSmallEntries, waveletGalerkin } from "@dyadic/equation-integral";
import { createMatrix, multiplyVector } from "@dyadic/linalg";
import { gmres } from "@dyadic/solver-krylov";
import type { Method } from "../method.js";
import type { Model } from "../problem/model.js";
import { Refusal, reasonAgainst, solveOnUniformGrids } from "../uniform/index.js";
import { dataFunction, integralsOf } from "./compile.js";
import { conditionOf } from "./condition.js";
import { gapBetween } from "./gap.js";
import { unsolved } from "./nodal.js";
import { type Form, readHammerstein, withPlainDensities } from "./read.js";

const SCHEME = "compressed-galerkin";
/** The matrix is formed before it is compressed. */
const LAST = 1024;
/** Dropped entries add up, so refinement keeps those down to this share of the tolerance. */
const MARGIN = 1e-3;

function read(model: Model): Form {
  if (model.method.scheme !== SCHEME) throw new Refusal(`the scheme ${SCHEME} runs only by name`);
  return withPlainDensities(readHammerstein(model));
}

export const compressedGalerkinMethod: Method = {
  kinds: ["integral"],
  basis: legendre.name,
  scheme: SCHEME,
  solvers: ["gmres"],
  summary: "Linear equations by Galerkin's method, with the small entries of the matrix dropped",
  refuses: (model) => reasonAgainst(() => read(model)),
  run(model, context) {
    const form = read(model);
    const [{ interval }] = model.variables;
    const kernels = integralsOf(form).map(({ geometry }) => geometry);
    const data = dataFunction(model, form.local);
    const { size: asked } = model.method;
    const { size: order } =
      asked === undefined
        ? legendre.cell(model.method.order)
        : legendre.create({ interval, size: asked, order: model.method.order }).cell;
    const threshold = asked === undefined ? MARGIN * model.tolerance : model.tolerance;
    return solveOnUniformGrids(model, context, {
      first: order,
      last: LAST,
      order,
      bytes: (size) => 48 * size ** 2,
      solve(size) {
        const basis = legendre.create({ interval, size, order });
        const { matrix, source, field } = waveletGalerkin(kernels, data, basis);
        const whole = createMatrix(
          size,
          size,
          matrix.data.map((entry, i) => Number(i % (size + 1) === 0) - entry),
        );
        const sparse = dropSmallEntries(whole, threshold);
        const options = { tolerance: 1e-14, restart: 100, maxIterations: 400 };
        const { solution, iterations } = gmres(sparse, source, options);
        // One correction against the whole matrix measures what dropping has cost.
        const defect = multiplyVector(whole, solution).map((value, i) => source[i] - value);
        const correction = gmres(sparse, defect, { ...options, tolerance: 1e-3 });
        const corrected = field(solution.map((value, i) => value + correction.solution[i]));
        const fields = [field(solution)];
        return {
          size,
          iterations,
          fields,
          failure: correction.reason === "converged" ? undefined : unsolved(size),
          algebraicError: gapBetween(fields[0], corrected, size),
          algebraicCause:
            "The dropped entries outweigh the tolerance, as they do where the equation is nearly singular. Try the scheme galerkin.",
          conditionNumber: conditionOf(model, context, size, () => whole),
          details: { threshold, entriesKept: sparse.values.length },
        };
      },
    });
  },
};
