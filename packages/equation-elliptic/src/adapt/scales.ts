import type { Profile } from "../operator/profile.js";
import type { Mesh } from "../space/axis-space.js";
import { cut, gradeTowards, meshOf, type Span, spansOf } from "./meshes.js";
import type { DegreeRange } from "./refine.js";

// Refinement by the lengths that the operator itself has, which an unresolved solution hides.

/** Galerkin's method spreads the error of a missed outflow layer everywhere, so grade in advance. */
export function gradeLayers(mesh: Mesh, profiles: readonly (Profile | undefined)[]): Mesh {
  return mesh.map((axisMesh, axis) => {
    const { edges } = axisMesh;
    const ends = { start: edges[0], end: edges[edges.length - 1] };
    let graded = axisMesh;
    for (const profile of profiles) {
      for (const end of ["start", "end"] as const) {
        const width = profile?.axes[axis].layers[end] ?? Number.POSITIVE_INFINITY;
        if (ends.end - ends.start > 60 * width)
          graded = gradeTowards(graded, ends[end], 16 * width);
      }
    }
    return graded;
  });
}

/** The least refinement that carries every wave of the operator, and so every resonant mode. */
export function carryWaves(
  mesh: Mesh,
  profiles: readonly (Profile | undefined)[],
  { most }: DegreeRange,
): Mesh {
  return mesh.map((axisMesh, axis) => {
    const spans = spansOf(axisMesh).flatMap((span, cell) => {
      const wavenumber = Math.max(...profiles.map((own) => own?.axes[axis].wavenumbers[cell] ?? 0));
      const fit = (part: Span, depth: number): Span[] => {
        const phase = (wavenumber * (part.right - part.left)) / 2;
        const degree = Math.ceil(phase + 2 * Math.cbrt(phase));
        if (degree <= most) return [{ ...part, degree: Math.max(part.degree, degree) }];
        // So many cells are past every limit on size, and need not be made.
        if (depth === 8) return [{ ...part, degree: most }];
        return cut(part, 1 / 2).flatMap((half) => fit(half, depth + 1));
      };
      return fit(span, 0);
    });
    return meshOf(spans);
  });
}
