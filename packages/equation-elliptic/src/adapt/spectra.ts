import { largestMagnitude } from "@dyadic/linalg";
import type { Cell, Space } from "../space/space.js";
import { gather } from "../space/space.js";
import { product } from "../space/tensor.js";

/** How a solution's Legendre coefficients decay along one axis, in one slab of cells. */
export interface Spectrum {
  /** By degree; the greatest over the slab. */
  readonly amplitudes: Float64Array;
  /** The ends at which the high degrees gather; none where they oscillate or gather inside. */
  ends: { left: boolean; right: boolean };
  /** The size of the high degrees in the cell that set `ends`. */
  strength: number;
}

/** Indexed by axis, then by cell. */
export type Spectra = readonly (readonly Spectrum[])[];

export function emptySpectra({ mesh }: Space): Spectra {
  return mesh.map(({ degrees }) =>
    degrees.map((degree) => ({
      amplitudes: new Float64Array(degree + 1),
      ends: { left: false, right: false },
      strength: 0,
    })),
  );
}

/** Takes one unknown of a state into the spectra, each cell and axis with its own weight. */
export function addSpectra(
  spectra: Spectra,
  space: Space,
  state: Float64Array,
  unknown: number,
  weigh: (cell: Cell, axis: number) => number,
): void {
  for (const cell of space.cells) {
    const series = space.series(state, unknown, cell);
    const shape = cell.position.map((at, axis) => space.mesh[axis].degrees[at] + 1);
    shape.forEach((terms, axis) => {
      const run = product(shape.slice(axis + 1));
      addCell(spectra[axis][cell.position[axis]], series, terms, run, weigh(cell, axis));
    });
  }
}

function addCell(
  spectrum: Spectrum,
  series: Float64Array,
  terms: number,
  run: number,
  weight: number,
): void {
  const squares = new Float64Array(terms);
  const high = Math.max(terms >> 1, terms - 5);
  let left = 0;
  let right = 0;
  let agreement = 0;
  let most = 0;
  for (let block = 0; block < series.length; block += terms * run) {
    for (let start = block; start < block + run; start++) {
      let even = 0;
      let odd = 0;
      for (let n = 0; n < terms; n++) {
        const value = weight * series[start + n * run];
        squares[n] += value * value;
        if (n < high) continue;
        // The slope at an end: a Galerkin solution has nearly the right value there regardless.
        if (n % 2) odd += n * n * value;
        else even += n * n * value;
        // Coefficients two degrees apart share their sign where the trouble is at an end.
        const pair = value * weight * series[start + (n - 2) * run];
        agreement += pair;
        most += Math.abs(pair);
      }
      left += (even - odd) ** 2;
      right += (even + odd) ** 2;
    }
  }
  const { amplitudes } = spectrum;
  for (let n = 0; n < terms; n++) amplitudes[n] = Math.max(amplitudes[n], Math.sqrt(squares[n]));
  const strength = squares[terms - 1] + squares[terms - 2];
  if (strength > spectrum.strength && most > 0) {
    spectrum.strength = strength;
    const atEnds = agreement > 0.5 * most;
    spectrum.ends = { left: atEnds && left > right / 4, right: atEnds && right > left / 4 };
  }
}

/** The greatest magnitude of an unknown over some cells. */
export function peak(
  space: Space,
  state: Float64Array,
  unknown: number,
  cells: readonly Cell[] = space.cells,
): number {
  let most = 0;
  for (const { position, indices } of cells) {
    const tables = space.axes[unknown].map((own, axis) => own.trial(position[axis], "extrema", 0));
    most = Math.max(
      most,
      largestMagnitude(space.kronecker.apply(tables, gather(state, indices[unknown]))),
    );
  }
  return most;
}
