import { DyadicMesh, hidesFeature } from "@dyadic/piecewise";
import type { Variable } from "../problem.js";
import type { AxisMesh, Mesh } from "../space/axis-space.js";

/** A cell, in the form in which meshes are edited. */
export interface Span {
  readonly left: number;
  readonly right: number;
  readonly degree: number;
}

/** Each cell of a graded stretch is this part of the one before. */
export const GRADING = 1 / 4;

export function spansOf({ edges, degrees }: AxisMesh): Span[] {
  return degrees.map((degree, cell) => ({ left: edges[cell], right: edges[cell + 1], degree }));
}

export function meshOf(spans: readonly Span[]): AxisMesh {
  return {
    edges: [spans[0].left, ...spans.map(({ right }) => right)],
    degrees: spans.map(({ degree }) => degree),
  };
}

export function rootsOf({ interval: [start, end], breakpoints = [] }: Variable): number[] {
  const inner = [...breakpoints].sort((a, b) => a - b);
  const gap = 1e-13 * (end - start);
  const distinct = inner.filter((x, i) => x - Math.max(start, inner[i - 1] ?? start) > gap);
  return [start, ...distinct.filter((x) => end - x > gap), end];
}

/** The coarsest mesh that has the breakpoints as edges and hides no feature. */
export function initialMesh(variables: readonly Variable[], degree: number): Mesh {
  return variables.map((variable) => {
    const { cells } = new DyadicMesh(rootsOf(variable)).refine((cell) =>
      hidesFeature(cell, variable.features ?? []),
    );
    return meshOf(cells.map(({ left, right }) => ({ left, right, degree })));
  });
}

/** The same cells at higher degrees: the second resolution, which confirms the first. */
export function enriched(mesh: Mesh): Mesh {
  return withDegrees(mesh, (degree) => degree + (degree < 6 ? 2 : degree < 16 ? 3 : 4));
}

export function withDegrees(mesh: Mesh, change: (degree: number) => number): Mesh {
  return mesh.map(({ edges, degrees }) => ({ edges, degrees: degrees.map(change) }));
}

export function sameMesh(first: Mesh, second: Mesh): boolean {
  return JSON.stringify(first) === JSON.stringify(second);
}

/** Two cells, or the one given where floating-point numbers are too sparse to part it. */
export function cut(span: Span, fraction: number, degree = span.degree): Span[] {
  const { left, right } = span;
  if (right - left < 1e-11 * Math.max(Math.abs(left), Math.abs(right))) return [span];
  const middle = left + fraction * (right - left);
  return [
    { left, right: middle, degree },
    { left: middle, right, degree },
  ];
}

/** Cuts the cells beside the edge `x`, again and again, until they are no wider than `width`. */
export function gradeTowards(mesh: AxisMesh, x: number, width: number): AxisMesh {
  const grade = (span: Span): Span[] => {
    const beside = span.left === x || span.right === x;
    if (!beside || span.right - span.left <= width) return [span];
    const parts = cut(span, span.left === x ? GRADING : 1 - GRADING);
    return parts.length === 1 ? parts : parts.flatMap(grade);
  };
  return meshOf(spansOf(mesh).flatMap(grade));
}

export function bisected(mesh: Mesh): Mesh {
  return mesh.map((axis) => meshOf(spansOf(axis).flatMap((span) => cut(span, 1 / 2))));
}

/** Whether the nodes of a mesh are so far apart that they could miss a feature of the data. */
export function missesFeature(variables: readonly Variable[], mesh: Mesh): boolean {
  return variables.some(({ features = [] }, axis) =>
    spansOf(mesh[axis]).some(({ left, right, degree }) =>
      features.some(({ at, width }) => left <= at && at <= right && right - left > width * degree),
    ),
  );
}
