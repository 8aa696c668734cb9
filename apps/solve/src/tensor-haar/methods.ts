import { collocationPencil, galerkinPencil } from "@dyadic/equation-tensor";
import type { Method } from "../method.js";
import { reasonAgainst } from "../uniform/index.js";
import { solveEigen } from "./eigen.js";
import { readElliptic, solveElliptic } from "./elliptic.js";
import { readForCollocation } from "./read-eigen.js";
import { readForGalerkin } from "./read-plate.js";

export const tensorHaarMethods: readonly Method[] = [
  {
    kinds: ["elliptic"],
    basis: "haar",
    scheme: "collocation",
    solvers: ["newton", "broyden"],
    summary: "Products of twice-integrated Haar wavelets at the midpoints, with a fast solve",
    refuses: (model) => reasonAgainst(() => readElliptic(model)),
    run: solveElliptic,
  },
  {
    kinds: ["eigen-2d"],
    basis: "haar",
    scheme: "collocation",
    solvers: ["arnoldi"],
    summary: "Haar differentiation matrices for membranes, and for plates held on every edge",
    refuses: (model) => reasonAgainst(() => readForCollocation(model)),
    run(model, context) {
      const problem = readForCollocation(model);
      const last = problem.order === 2 ? 256 : 128;
      return solveEigen(model, context, {
        order: 2,
        last,
        discretise: (grid) => collocationPencil(problem, grid),
      });
    },
  },
  {
    kinds: ["eigen-2d"],
    basis: "haar",
    scheme: "galerkin",
    solvers: ["arnoldi"],
    summary: "The weak form on four-times-integrated Haar wavelets, for plates with free edges",
    refuses: (model) => reasonAgainst(() => readForGalerkin(model)),
    run(model, context) {
      const problem = readForGalerkin(model);
      return solveEigen(model, context, {
        order: 6,
        last: 64,
        discretise: (grid) => galerkinPencil(problem, grid),
      });
    },
  },
];
