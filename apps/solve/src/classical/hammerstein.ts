import { blockPulsesOn } from "@dyadic/basis-block-pulse";
import { spline } from "@dyadic/basis-spline";
import { walshHybrid } from "@dyadic/basis-walsh";
import { expandedNonlinearity, interpolatedGalerkin } from "@dyadic/equation-integral";
import type { Method } from "../method.js";
import { reasonAgainst, solveOnUniformGrids } from "../uniform/index.js";
import { toHammerstein } from "./compile.js";
import { NONLINEAR_SOLVERS, solveNodal } from "./nodal.js";
import { readHammerstein } from "./read.js";

/** The matrices are dense, so refinement ends here. */
const LAST = 1100;

const shared = {
  kinds: ["integral"],
  solvers: NONLINEAR_SOLVERS,
  refuses: (model) => reasonAgainst(() => readHammerstein(model)),
} satisfies Partial<Method>;

export const walshHybridMethod: Method = {
  ...shared,
  basis: walshHybrid.name,
  scheme: "expanded-nonlinearity",
  summary: "Hammerstein equations, with the nonlinearity expanded in piecewise constants",
  run(model, context) {
    const equation = toHammerstein(readHammerstein(model));
    const { interval } = equation;
    const { order } = model.method;
    return solveOnUniformGrids(model, context, {
      first: walshHybrid.roundSize(4, order),
      last: LAST,
      order: 2,
      coarser: (size) => (size % (2 * (order ?? 1)) === 0 ? size / 2 : 0),
      bytes: (size) => 8 * (3 + equation.integrals.length) * size ** 2,
      solve(size, neighbour) {
        // The Walsh functions of the blocks span the pulses, in which a product acts cell by cell.
        const pulses = blockPulsesOn(walshHybrid.create({ interval, size, order }).edges);
        return solveNodal(expandedNonlinearity(equation, pulses), model, context, neighbour);
      },
    });
  },
};

export const splineGalerkinMethod: Method = {
  ...shared,
  basis: spline.name,
  scheme: "interpolated-galerkin",
  summary: "Hammerstein equations by Galerkin's method, with the nonlinearity interpolated",
  run(model, context) {
    const equation = toHammerstein(readHammerstein(model));
    const { interval } = equation;
    const { order } = model.method;
    const ends = spline.accuracy(order) - 1;
    return solveOnUniformGrids(model, context, {
      first: 2 + ends,
      last: LAST,
      order: spline.accuracy(order),
      finer: (size) => 2 * size - ends,
      coarser: (size) => Math.floor((size + ends) / 2),
      points: (size) => [size - ends],
      bytes: (size) => 8 * (5 + equation.integrals.length) * size ** 2,
      solve(size, neighbour) {
        const { bSplines } = spline.create({ interval, size, order });
        return solveNodal(interpolatedGalerkin(equation, bSplines), model, context, neighbour);
      },
    });
  },
};
