import type { Patch } from "@dyadic/core";
import { largestMagnitude } from "@dyadic/linalg";
import { patchField } from "@dyadic/piecewise";
import { largestAmong } from "../discrete/largest.js";
import { type Iterate, toIterate } from "../discrete/patches.js";
import type { TrialSpace } from "../discrete/trial-space.js";
import type { Complex, OdeMode } from "./api.js";
import { distance } from "./nearest.js";
import type { Spectrum } from "./search.js";
import { type Pair, roundingOf } from "./shifted.js";

/** An eigenvalue within this many times its noise of zero is reported as zero. */
const SNAP = 4;
/** Eigenvalues this close, on the scale of their estimates, are taken as one repeated value. */
const REPEATED = 1e-12;

/** The wanted pairs, with rounding counted in their noise, and parts that are only noise cleared. */
export function settle({ shifted, wanted }: Spectrum): Pair[] {
  return wanted.map((pair) => {
    const noise = pair.noise + roundingOf(shifted, pair);
    const isZero = Math.abs(pair.re) <= SNAP * noise;
    return isZero ? { ...pair, re: 0, noise: noise + Math.abs(pair.re) } : { ...pair, noise };
  });
}

/** What each error is relative to. Where all the values are zero, the next one sets the scale. */
export function errorScales(values: readonly Complex[], spare: readonly Complex[]): number[] {
  const magnitudes = values.map((value) => distance(value, 0));
  const most = Math.max(...magnitudes) || Math.max(0, ...spare.map((value) => distance(value, 0)));
  return magnitudes.map((own) => Math.max(own, most / 1000 || 1));
}

/** Normalised modes, by real part and then imaginary part. `errors` are absolute. */
export function toModes(
  { shifted, spare }: Spectrum,
  pairs: readonly Pair[],
  errors: readonly number[],
): OdeMode[] {
  const { space } = shifted.pencil;
  const scales = errorScales(pairs, spare);
  const done: { pair: Pair; parts: Float64Array[] }[] = [];
  const modes = pairs.map((pair, k): OdeMode => {
    const most = Math.max(...pair.parts.map((part) => largestMagnitude(part)));
    const parts = pair.parts.map((part) => part.map((entry) => entry / most));
    for (const earlier of done) {
      const repeats = pair.im === 0 && distance(pair, earlier.pair) <= REPEATED * scales[k];
      if (repeats) removeShare(space, parts[0], earlier.parts[0]);
    }
    done.push({ pair, parts });
    const [real, imaginary] = normalize(parts.map((part) => toIterate(space, part)));
    return {
      eigenvalue: { re: pair.re, im: pair.im },
      fields: real.patches.map((patch) => patchField([patch])),
      scalars: real.scalars,
      imaginaryFields: imaginary?.patches.map((patch) => patchField([patch])),
      imaginaryScalars: imaginary?.scalars,
      errorEstimate: errors[k] >= 0 ? errors[k] / scales[k] : Number.POSITIVE_INFINITY,
    };
  });
  return modes.sort(({ eigenvalue: a }, { eigenvalue: b }) => {
    const level = Math.abs(a.re - b.re) <= 1e-10 * Math.max(distance(a, 0), distance(b, 0));
    return (level ? a.im - b.im : 0) || a.re - b.re;
  });
}

function innerProduct(first: readonly Patch[], second: readonly Patch[]): number {
  let sum = 0;
  first.forEach(({ axes: [{ edges, terms }], coefficients }, unknown) => {
    const others = second[unknown].coefficients;
    for (let cell = 0, i = 0; cell + 1 < edges.length; cell++) {
      const h = edges[cell + 1] - edges[cell];
      for (let n = 0; n < terms; n++, i++) sum += (h * coefficients[i] * others[i]) / (2 * n + 1);
    }
  });
  return sum;
}

/** Makes `state` orthogonal to `other`. */
function removeShare(space: TrialSpace, state: Float64Array, other: Float64Array): void {
  const [own, theirs] = [state, other].map((each) => toIterate(space, each).patches);
  const share = innerProduct(own, theirs) / innerProduct(theirs, theirs);
  for (let i = 0; i < state.length; i++) state[i] -= share * other[i];
}

/** Scales to norm 1, with the first sizeable lobe of the real part positive. */
function normalize(parts: readonly Iterate[]): Iterate[] {
  const most = Math.max(
    ...parts[0].patches.map(({ coefficients }) => largestMagnitude(coefficients)),
  );
  const square = parts.reduce((sum, { patches }) => sum + innerProduct(patches, patches), 0);
  const factor = leadingSign(parts[0].patches, most / 20) / Math.sqrt(square);
  return parts.map(({ patches, scalars }) => ({
    patches: patches.map(({ axes, coefficients }) => ({
      axes,
      coefficients: coefficients.map((term) => term * factor),
    })),
    scalars: scalars.map((value) => value * factor),
  }));
}

function leadingSign(patches: readonly Patch[], least: number): number {
  for (const patch of patches) {
    const [{ edges, terms }] = patch.axes;
    const field = patchField([patch]);
    for (let cell = 0; cell + 1 < edges.length; cell++) {
      if (largestAmong(patch.coefficients, cell * terms, (cell + 1) * terms) * terms < least)
        continue;
      for (let q = 0; q < terms; q++) {
        const value = field.evaluate([edges[cell] + (q * (edges[cell + 1] - edges[cell])) / terms]);
        if (Math.abs(value) > least) return Math.sign(value);
      }
    }
  }
  return 1;
}
