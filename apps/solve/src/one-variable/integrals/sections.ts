import type { Interval } from "@dyadic/core";
import {
  compileScalar,
  constant,
  type Expr,
  findBreakpoints,
  findFeatures,
  type Integral,
  substitute,
} from "@dyadic/expression";

/** A curve `t = at(x)` along which an integrand is rough or narrow. */
export interface SymbolicRidge {
  /** A formula in `x`; or, for a curve that has none, a search at each `x`, NaN where it is absent. */
  readonly at: Expr | ((x: number) => number);
  readonly width?: number;
}

interface Mark {
  readonly at: number;
  readonly width: number;
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * Examines the integrand along `t` at a few values of `x`. That gives the widths of the ridges on
 * `curves`, and, where some may be `implicit`, shows the ridges that lie on none of them.
 */
export function examineSections(
  node: Integral,
  x: string,
  [start, end]: Interval,
  curves: readonly Expr[],
  implicit: boolean,
): SymbolicRidge[] {
  if (curves.length === 0 && !implicit) return [];
  const crestsOf = curves.map((curve) => compileScalar(curve, [x]));
  const limitsOf = [node.from, node.to].map((limit) => compileScalar(limit, [x]));
  const widths = curves.map(() => Number.POSITIVE_INFINITY);

  const strayMarks = (point: number): Mark[] => {
    const limits = limitsOf.map((limit) => limit(point)).filter(Number.isFinite);
    const range: Interval = [Math.min(start, ...limits), Math.max(end, ...limits)];
    const section = [substitute(node.body, x, constant(point))];
    const kinks = implicit ? findBreakpoints(section, node.variable, range) : [];
    const marks = [
      ...findFeatures(section, node.variable, range),
      ...kinks.map((at) => ({ at, width: Number.POSITIVE_INFINITY })),
    ];
    const crests = crestsOf.map((crest) => crest(point));
    return marks.filter(({ at, width }) => {
      const reach = Number.isFinite(width) ? 4 * width : 1e-9 * (end - start);
      const near = [...crests.keys()].filter((i) => Math.abs(crests[i] - at) <= reach);
      for (const i of near) widths[i] = Math.min(widths[i], width);
      return near.length === 0;
    });
  };
  const samples = Array.from({ length: implicit ? 12 : 3 }, (_, i) =>
    strayMarks(start + (((i + 1) * GOLDEN) % 1) * (end - start)),
  );

  const finite = (width: number): number | undefined =>
    Number.isFinite(width) ? width : undefined;
  const explicit = curves.map((at, i) => ({ at, width: finite(widths[i]) }));
  const known = new Map<number, number[]>();
  const placesAt = (point: number): number[] => {
    const places =
      known.get(point) ??
      strayMarks(point)
        .map(({ at }) => at)
        .sort((a, b) => a - b);
    known.set(point, places);
    return places;
  };
  const width = finite(Math.min(...samples.flat().map((mark) => mark.width)));
  const count = Math.max(...samples.map((marks) => marks.length));
  const traced = Array.from({ length: count }, (_, k) => ({
    at: (point: number): number => placesAt(point)[k] ?? Number.NaN,
    width,
  }));
  return [...explicit, ...traced];
}
