import { type Field, InputError, type Patch } from "@dyadic/core";
import { largestMagnitude } from "@dyadic/linalg";
import { axisNodes, DyadicMesh, findCell, hidesFeature, interpolatePatch } from "@dyadic/piecewise";
import type { Seed } from "../adaptive/run.js";
import { largestAmong } from "../discrete/largest.js";
import { type OdeSystem, rootsOf } from "../system.js";

/** A start for one unknown: a function, an earlier solution, or nothing for zero. */
export type Guess = ((x: number) => number) | Field | undefined;

/** The coarsest mesh that has every breakpoint as an edge and lets no feature of the data hide. */
export function firstMesh(system: OdeSystem, extraRoots: readonly number[] = []): DyadicMesh {
  const { interval, breakpoints = [], interfaces = [], features = [] } = system;
  const roots = rootsOf(interval, [
    ...breakpoints,
    ...interfaces.map(({ at }) => at),
    ...extraRoots,
  ]);
  return new DyadicMesh(roots).refine((cell) => hidesFeature(cell, features));
}

const TERMS = 12;
const DEEPEST_FIT = 24;
const MOST_CELLS = 2048;

/** The guesses as polynomials, on a mesh that is fine enough for cells of `cellSize` to hold them. */
export function seedFrom(system: OdeSystem, guesses: readonly Guess[], cellSize = TERMS): Seed {
  let mesh = firstMesh(system);
  const patches = system.orders.map((order, unknown) => {
    const guess = guesses[unknown] ?? ((): number => 0);
    const own = typeof guess === "function" ? [] : guess.patches();
    const reusable = own.length === 1 && covers(own[0], system) && own[0].axes[0].terms >= TERMS;
    if (reusable) {
      // A solution comes on the halved mesh that checked it.
      const { edges } = own[0].axes[0];
      mesh = mesh.refine(
        ({ left, right }) => findCell(edges, right, "left") - findCell(edges, left) > 2,
      );
      return own[0];
    }
    const f = typeof guess === "function" ? guess : (x: number): number => guess.evaluate([x]);
    const fitted = fit(f, mesh, Math.max(TERMS, order + 4), system.variable ?? "x");
    mesh = fitted.mesh;
    return fitted.patch;
  });
  for (let terms = cellSize; terms < TERMS; terms *= 2) mesh = mesh.bisect();
  return { mesh, iterate: { patches, scalars: system.scalars } };
}

function covers({ axes: [{ edges }] }: Patch, { interval }: OdeSystem): boolean {
  return edges[0] === interval[0] && edges[edges.length - 1] === interval[1];
}

function fit(
  f: (x: number) => number,
  start: DyadicMesh,
  terms: number,
  variable: string,
): { mesh: DyadicMesh; patch: Patch } {
  for (let mesh = start; ; ) {
    const axis = { edges: mesh.edges, terms };
    const values = axisNodes(axis).map((x) => {
      const value = f(x);
      if (Number.isFinite(value)) return value;
      const message = `The guess is ${value} at ${variable} = ${Number(x.toPrecision(6))}.`;
      throw new InputError("not-finite", message, { path: ["guess"] });
    });
    const patch = interpolatePatch([axis], values);
    const size = largestMagnitude(values);
    // Rounding noise in the last terms would come back as wild high derivatives.
    const coefficients = patch.coefficients.map((term) =>
      Math.abs(term) < 1e-14 * size ? 0 : term,
    );
    const { cells } = mesh;
    const finer = mesh.refine((cell, index) => {
      const tail = largestAmong(coefficients, (index + 1) * terms - 2, (index + 1) * terms);
      return cell === cells[index] && cell.level < DEEPEST_FIT && tail > 1e-3 * size;
    });
    if (finer === mesh || finer.cells.length > MOST_CELLS) {
      return { mesh, patch: { axes: [axis], coefficients } };
    }
    mesh = finer;
  }
}
