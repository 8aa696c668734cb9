import { linearElements } from "@dyadic/basis-hierarchical";
import { quadraticSplines } from "@dyadic/basis-quadratic-spline";
import type { Method } from "../method.js";
import { type GridBasis, galerkinMethod } from "./galerkin-method.js";
import { hierarchicalStrategies } from "./hierarchical.js";
import { splineStrategies } from "./quadratic-spline.js";

const splines: GridBasis = {
  name: "quadratic-spline",
  order: 3,
  space: quadraticSplines,
  strategies: splineStrategies,
  fewestCells: 4,
  mostCells: [2 ** 18, 2048, 64],
  rowEntries: [5, 25, 125],
};

const linear: GridBasis = {
  name: "hierarchical",
  order: 2,
  space: linearElements,
  strategies: hierarchicalStrategies,
  fewestCells: 2,
  mostCells: [2 ** 20, 2048, 128],
  rowEntries: [3, 7, 15],
};

export const multilevelMethods: readonly Method[] = [
  galerkinMethod(
    splines,
    "galerkin",
    "Quadratic spline wavelets, for linear second-order Dirichlet problems",
  ),
  galerkinMethod(
    linear,
    "streamline-diffusion",
    "Linear elements on nested meshes, stabilised along the flow",
  ),
  galerkinMethod(
    linear,
    "galerkin",
    "Linear elements on nested meshes, for linear second-order Dirichlet problems",
  ),
];
