import type { Mesh } from "../space/axis-space.js";
import { cut, GRADING, meshOf, type Span, spansOf } from "./meshes.js";
import type { Spectra, Spectrum } from "./spectra.js";

/** The degrees between which refinement chooses. */
export interface DegreeRange {
  readonly least: number;
  /** That of a new cell. */
  readonly usual: number;
  readonly most: number;
  /** Try high degrees before more cells, as is cheaper where size counts for most. */
  readonly raiseFirst: boolean;
}

export function degreeRange(dimension: number, m: number, digits: number): DegreeRange {
  const usual = Math.max(4, Math.min(12, Math.round(digits))) + 2 * m;
  const raiseFirst = dimension > 2;
  return { least: 2 * m + 1, usual, most: raiseFirst ? 48 : 20, raiseFirst };
}

/** A lean beyond this marks a layer or a singularity at one end of a cell. */
const ONE_SIDED = 0.7;

/**
 * The mesh on which the error should fall to `reduction` times its size. A cell whose spectrum
 * decays fast gets a higher degree and any other is cut (Mavriplis 1994); one with digits to
 * spare gives them up. The spectra are those of a solution on the enriched mesh.
 */
export function refined(mesh: Mesh, spectra: Spectra, reduction: number, range: DegreeRange): Mesh {
  const envelopes = spectra.map((axis) => axis.map(envelope));
  const tails = mesh.map(({ degrees }, axis) =>
    degrees.map((degree, cell) => envelopes[axis][cell][degree + 1]),
  );
  const worst = Math.max(...tails.flat());
  if (!(worst > 0)) return mesh;
  const target = worst * reduction;
  // Far below the worst, a tail may be only the echo of an error made elsewhere.
  const threshold = Math.max(target, worst / 300);
  return mesh.map((axisMesh, axis) => {
    const spans = spansOf(axisMesh);
    const edited = spans.flatMap((span, cell) => {
      const decay = envelopes[axis][cell];
      if (tails[axis][cell] <= threshold) return [lowered(span, decay, target / 30, range)];
      const needed = neededDegree(span.degree, decay, target);
      const { lean } = spectra[axis][cell];
      if (Math.abs(lean) < ONE_SIDED) return refineThroughout(span, needed, range);
      if (needed <= Math.min(range.most, range.usual + 9)) return [{ ...span, degree: needed }];
      // A cell that is itself the product of grading will need more of it.
      const outer = spans[lean < 0 ? cell + 1 : cell - 1];
      const graded = outer && outer.right - outer.left > 2 * (span.right - span.left);
      const twice = graded && tails[axis][cell] > 50 * target;
      return cutTowards({ ...span, degree: range.usual }, lean, twice ? 2 : 1);
    });
    return meshOf(edited);
  });
}

/** For each degree, the greatest amplitude from there up. */
function envelope({ amplitudes }: Spectrum): Float64Array {
  const result = amplitudes.slice();
  for (let n = result.length - 2; n >= 0; n--) result[n] = Math.max(result[n], result[n + 1]);
  return result;
}

/** The degree that reaches the target, if the decay goes on at its present rate. */
function neededDegree(degree: number, decay: Float64Array, target: number): number {
  const last = decay.length - 2;
  const first = Math.max(2, last - 6);
  const rate = Math.log(decay[first] / decay[last]) / (last - first);
  const more = Math.log(decay[degree + 1] / target) / rate;
  return degree + Math.max(1, Math.ceil(rate > 0 ? more : Number.POSITIVE_INFINITY));
}

function lowered(span: Span, decay: Float64Array, negligible: number, range: DegreeRange): Span {
  let { degree } = span;
  while (degree > range.least && decay[degree] <= negligible) degree--;
  return { ...span, degree };
}

function refineThroughout(span: Span, needed: number, range: DegreeRange): Span[] {
  const { degree } = span;
  const leap = Math.min(range.most, Math.ceil(1.7 * Math.max(degree, range.usual)));
  if (needed <= range.most) return [{ ...span, degree: Math.min(needed, leap) }];
  if (range.raiseFirst && degree < 0.8 * range.most) return [{ ...span, degree: leap }];
  return cut(span, 1 / 2, Math.max(range.usual, Math.ceil(0.8 * degree)));
}

function cutTowards(span: Span, lean: number, times: number): Span[] {
  const parts = times > 0 ? cut(span, lean < 0 ? GRADING : 1 - GRADING) : [span];
  if (parts.length === 1) return parts;
  return lean < 0
    ? [...cutTowards(parts[0], lean, times - 1), parts[1]]
    : [parts[0], ...cutTowards(parts[1], lean, times - 1)];
}
