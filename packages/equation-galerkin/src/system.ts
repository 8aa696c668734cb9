import type { LinearOperator } from "@dyadic/core";
import { assembleLoad, assembleStencil } from "./assemble.js";
import { checkEquation, type DiffusionEquation } from "./equation.js";
import { type GridField, gridField } from "./field.js";
import { embedding, ravel, unravel } from "./grid.js";
import { lifting } from "./lifting.js";
import type { GridSpace } from "./space.js";
import { gershgorinBound, stencilProduct } from "./stencil.js";

/** The matrix of an equation on the functions of a space that vanish on the boundary. */
export interface GalerkinSystem extends LinearOperator {
  diagonal(): Float64Array;
  /** Gershgorin's bound for the matrix over its diagonal, by which to damp Jacobi's iteration. */
  jacobiBound(): number;
  /** Assembles the source and the boundary values. */
  rightSide(): Float64Array;
  /** The function that has these unknowns and the boundary values. */
  field(unknowns: Float64Array): GridField;
}

/** Assembles the matrix. With constant coefficients it stores only its few distinct rows. */
export function galerkinSystem(space: GridSpace, equation: DiffusionEquation): GalerkinSystem {
  const { dimension } = space;
  checkEquation(equation, dimension);
  const { size, expand, contract } = embedding(space);
  const stencil = assembleStencil(space, equation);
  const { input, multiply } = stencilProduct(stencil, space.nodes.length, dimension);
  const apply = (unknowns: Float64Array, output: Float64Array): void => {
    expand(unknowns, input);
    contract(multiply(), output);
  };
  return {
    size,
    apply,
    diagonal: () => probeDiagonal({ size, apply }, space),
    jacobiBound: () => gershgorinBound(stencil, dimension),
    rightSide() {
      const load = assembleLoad(space, equation);
      const lifted = lifting(space, equation);
      if (lifted !== undefined) {
        input.set(lifted);
        const image = multiply();
        for (let i = 0; i < load.length; i++) load[i] -= image[i];
      }
      const rightSide = new Float64Array(size);
      contract(load, rightSide);
      return rightSide;
    },
    field(unknowns) {
      const grid = lifting(space, equation) ?? new Float64Array(input.length);
      expand(unknowns, input);
      for (let i = 0; i < grid.length; i++) grid[i] += input[i];
      return gridField(space, equation.box, grid);
    },
  };
}

/** The Gram matrix of a space on the unit interval, square or cube. */
export function massMatrix(space: GridSpace): GalerkinSystem {
  const box = Array.from({ length: space.dimension }, () => [0, 1] as const);
  return galerkinSystem(space, { box, diffusion: 0, reaction: 1 });
}

/** Functions of one colour do not overlap, so one product gives all their diagonal entries. */
function probeDiagonal({ size, apply }: LinearOperator, space: GridSpace): Float64Array {
  const { dimension } = space;
  const span = space.series.length;
  const inner = space.nodes.length - 2;
  const colours = new Uint8Array(size);
  for (let first = 0; first < size; first += inner) {
    const lineColour = ravel(
      unravel(first, inner, dimension).map((i) => i % span),
      span,
    );
    for (let i = 0; i < inner; i++) colours[first + i] = lineColour + (i % span);
  }
  const [diagonal, probe, image] = [0, 1, 2].map(() => new Float64Array(size));
  for (let colour = 0; colour < span ** dimension; colour++) {
    for (let i = 0; i < size; i++) probe[i] = colours[i] === colour ? 1 : 0;
    apply(probe, image);
    for (let i = 0; i < size; i++) diagonal[i] += probe[i] * image[i];
  }
  return diagonal;
}
