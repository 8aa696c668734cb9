import type { LinearOperator } from "@dyadic/core";
import { dwtn, idwtn } from "@dyadic/dwt/lean";
import type { Wavelet } from "@dyadic/filters";
import { type PeriodicGrid, pointCount, shapeOf } from "../grid.js";
import { trialAndTest } from "./connection.js";
import { gaussSeidel, type Stencil, stencilInverse, stencilOperator } from "./stencil.js";

/** What a multigrid cycle needs, from the grid of size 2 up. */
export interface GridHierarchy {
  readonly coarseInverse: LinearOperator;
  readonly levels: readonly {
    readonly operator: LinearOperator;
    readonly transfer: {
      readonly coarseSize: number;
      readonly fineSize: number;
      prolong(coarse: Float64Array, fine: Float64Array): void;
      restrict(fine: Float64Array, coarse: Float64Array): void;
    };
    readonly smooth: (solution: Float64Array, rightSide: Float64Array) => void;
  }[];
}

const mode = "periodization";

export function gridHierarchy(
  bank: Wavelet,
  { intervals, size }: PeriodicGrid,
  stencilAt: (size: number) => Stencil,
): GridHierarchy {
  // A Dirac dual would restrict by injection, and the cycle would diverge.
  const injects = bank.decLo.filter((tap) => tap !== 0).length === 1;
  const wavelet = injects ? trialAndTest(bank, "galerkin") : bank;
  const levels = Array.from({ length: Math.log2(size) - 1 }, (_, level) => {
    const [below, grid] = [2, 4].map((least) => ({ intervals, size: least * 2 ** level }));
    const stencil = stencilAt(grid.size);
    const transfer = {
      coarseSize: pointCount(below),
      fineSize: pointCount(grid),
      prolong(coarse: Float64Array, fine: Float64Array): void {
        if (passesOnFailure(coarse, fine)) return;
        const approximation = { data: coarse, shape: shapeOf(below) };
        fine.set(idwtn({ wavelet, mode, shape: shapeOf(grid), approximation, details: {} }).data);
      },
      restrict(fine: Float64Array, coarse: Float64Array): void {
        if (passesOnFailure(fine, coarse)) return;
        coarse.set(
          dwtn({ data: fine, shape: shapeOf(grid) }, wavelet, { mode }).approximation.data,
        );
      },
    };
    return {
      operator: stencilOperator(stencil, grid),
      transfer,
      smooth: gaussSeidel(stencil, grid),
    };
  });
  return { coarseInverse: stencilInverse(stencilAt(2), { intervals, size: 2 }), levels };
}

/** A smoother that diverges can overflow. The cycle reports that; the transform would throw. */
function passesOnFailure(input: Float64Array, output: Float64Array): boolean {
  if (input.every((value) => Math.abs(value) < 1e300)) return false;
  output.fill(Number.NaN);
  return true;
}
