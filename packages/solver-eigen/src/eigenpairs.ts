import { norm } from "@dyadic/linalg";
import type { Eigenpair, EigenResult } from "./api.js";
import type { KrylovDecomposition } from "./decomposition.js";
import { type RitzPair, ritzPairs } from "./eigenvectors.js";
import { measure } from "./residual.js";
import { NOISE } from "./search.js";
import type { ShiftInvert } from "./shift-invert.js";
import { addCombination, scale } from "./vectors.js";

/** Rounding spreads a defective zero eigenvalue no further than this share of the norm. */
const SPREAD = 1e-3;

/** The pencil's finite eigenpairs nearest the shift, from the locked part of a decomposition. */
export function eigenpairs(
  operator: ShiftInvert,
  krylov: KrylovDecomposition,
  count: number,
): Pick<EigenResult, "pairs" | "reach"> {
  const { magnitude } = krylov;
  const candidates = ritzPairs(krylov.lockedPart(), NOISE * magnitude);
  candidates.sort((a, b) => b.value.modulus - a.value.modulus);
  const pairs: Eigenpair[] = [];
  let reach = 1 / (NOISE * magnitude);
  for (const candidate of candidates) {
    if (pairs.length >= count) break;
    krylov.checkpoint();
    const { value } = candidate;
    const { modulus } = value;
    const parts = candidate.parts.map((weights) =>
      addCombination(new Float64Array(operator.size), krylov.vectors, weights),
    );
    normalize(parts);
    const { defect, effect, condition, correction } = measure(
      operator,
      krylov.vectors,
      candidate,
      parts,
    );
    const backwardError = defect + 2 * Number.EPSILON * magnitude;
    const worst = movement(candidate, condition * backwardError, backwardError);
    if (modulus < SPREAD * magnitude && modulus <= 4 * worst) {
      reach = Math.min(reach, 1 / modulus);
      continue;
    }

    const uncertainty = movement(candidate, 2 * effect, backwardError);
    const real =
      operator.shift +
      (value.width === 1 ? 1 / (value.real + correction) : value.real / modulus / modulus);
    const imaginary = value.imaginary / modulus / modulus;
    const residual = defect / modulus;
    const error =
      uncertainty / modulus / Math.max(0, modulus - uncertainty) + Number.EPSILON * Math.abs(real);
    const [vector, imaginaryVector] = parts.map((part) => operator.fromWeighted(part));
    if (value.width === 1) {
      pairs.push({ real, imaginary, vector, residual, error });
    } else {
      const conjugate = { vector: vector.slice(), imaginaryVector: imaginaryVector.map((x) => -x) };
      pairs.push({ real, imaginary: -imaginary, vector, imaginaryVector, residual, error });
      pairs.push({ real, imaginary, ...conjugate, residual, error });
    }
  }
  return { pairs, reach };
}

/** How far an eigenvalue moves: linearly, but as a square root once it reaches its neighbour. */
function movement({ value, gap }: RitzPair, linear: number, backwardError: number): number {
  const reached = Math.sqrt(linear * Math.max(gap, Number.EPSILON * value.modulus));
  const estimate = Math.min(linear, Math.max(backwardError, 2 * reached));
  return Number.isNaN(estimate) ? Number.POSITIVE_INFINITY : estimate;
}

/** Scales a real or complex vector to norm 1, with its largest entry real and positive. */
function normalize([real, imaginary]: Float64Array[]): void {
  let [x, y] = [0, 0];
  for (let i = 0; i < real.length; i++) {
    const other = imaginary === undefined ? 0 : imaginary[i];
    if (real[i] * real[i] + other * other > x * x + y * y) [x, y] = [real[i], other];
  }
  if (imaginary === undefined) {
    scale(real, Math.sign(x) / norm(real));
    return;
  }
  const length = Math.hypot(x, y) * Math.hypot(norm(real), norm(imaginary));
  for (let i = 0; i < real.length; i++) {
    const turned = (x * real[i] + y * imaginary[i]) / length;
    imaginary[i] = (x * imaginary[i] - y * real[i]) / length;
    real[i] = turned;
  }
}
