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

/** Coefficients that shrink by less than this exponent a degree may be decaying only as a power. */
const FAST = 1;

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
      const excess = tails[axis][cell] / target;
      const rate = decayRate(decay);
      const needed = span.degree + Math.ceil(Math.log(excess) / rate);
      const { left, right } = spectra[axis][cell].ends;
      if (!left && !right) return refineThroughout(span, needed, range);
      if (needed <= range.most && (rate >= FAST || needed <= span.degree + 1)) {
        return [{ ...span, degree: needed }];
      }
      // A cell that is itself the product of grading will need more of it.
      const width = (own?: Span): number => (own ? own.right - own.left : 0);
      const graded = width(spans[left ? cell + 1 : cell - 1]) > 2 * width(span);
      const cuts = graded ? Math.min(3, Math.ceil(Math.log(excess) / Math.log(16))) : 1;
      const degree = (level: number): number => gradedDegree(excess / 4 ** level, range);
      if (left !== right) return cutTowards(span, left, cuts, degree);
      const [first, rest] = cut(span, GRADING, degree(0));
      return rest ? [first, ...cut(rest, 1 - GRADING / (1 - GRADING))] : [first];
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

/** The exponent by which the last coefficients shrink from one degree to the next. */
function decayRate(decay: Float64Array): number {
  const last = decay.length - 2;
  const first = Math.max(2, last - 6);
  return Math.log(decay[first] / decay[last]) / (last - first);
}

/** A third of a cell's width from a singularity, the error falls threefold with each degree. */
function gradedDegree(excess: number, { least, usual }: DegreeRange): number {
  return Math.min(usual + 3, least + 1 + Math.ceil(Math.log(Math.max(1, excess)) / Math.log(3)));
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

function cutTowards(
  span: Span,
  leftwards: boolean,
  cuts: number,
  degree: (level: number) => number,
): Span[] {
  const spans: Span[] = [];
  let inner = span;
  for (let level = 0; level < cuts; level++) {
    const parts = cut(inner, leftwards ? GRADING : 1 - GRADING, degree(level));
    if (parts.length === 1) break;
    spans.push(parts[leftwards ? 1 : 0]);
    inner = parts[leftwards ? 0 : 1];
  }
  spans.push(inner);
  return leftwards ? spans.reverse() : spans;
}
