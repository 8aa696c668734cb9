import { InputError } from "@dyadic/core";
import { type PeriodicGrid, sampleOnGrid } from "@dyadic/equation-periodic";
import type { Data } from "../elliptic/reading.js";
import type { DomainVariable } from "../problem/model.js";

export function gridOver(variables: readonly DomainVariable[], size: number): PeriodicGrid {
  return { intervals: variables.map(({ interval }) => interval), size };
}

/** `what` names the data in the message for a value that is not finite. */
export function sampleData(grid: PeriodicGrid, at: Data["at"], what: string): Float64Array {
  return sampleOnGrid(grid, (...point) => {
    const value = at(...point);
    if (Number.isFinite(value)) return value;
    throw new InputError(
      "not-finite",
      `${what} is ${value} at (${point.join(", ")}), a point of the grid.`,
    );
  });
}
