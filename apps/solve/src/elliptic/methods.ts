import type { Method } from "../method.js";
import type { Model } from "../problem/model.js";
import { KRYLOV_SOLVERS, solveBoundaryValue } from "./boundary-value.js";
import { solveEigenvalues } from "./eigenvalues.js";

function refuses({ scalars }: Model): string | undefined {
  return scalars.length > 0 ? "Unknown scalars are not supported in several variables." : undefined;
}

export const ellipticMethods: readonly Method[] = [
  {
    kinds: ["elliptic"],
    basis: "legendre",
    scheme: "galerkin",
    solvers: Object.keys(KRYLOV_SOLVERS),
    summary: "Tensor products of Legendre cells, refined in width and degree; matrix-free",
    refuses,
    run: solveBoundaryValue,
  },
  {
    kinds: ["eigen-2d"],
    basis: "legendre",
    scheme: "galerkin",
    solvers: ["arnoldi"],
    summary: "Membranes and plates on refined tensor products, by shift-invert Arnoldi",
    refuses,
    run: solveEigenvalues,
  },
];
