import { InputError, type LinearOperator } from "@dyadic/core";
import { reciprocals } from "./smoothers.js";
import { requireSize } from "./transfer.js";

/** The map T from wavelet coefficients to single-level ones. */
export interface Synthesis extends LinearOperator {
  applyTranspose(input: Float64Array, output: Float64Array): void;
}

/** A wavelet basis scaled to unit energy. As an operator it is the preconditioner T D⁻¹ Tᵀ. */
export interface WaveletScaling extends LinearOperator {
  /** T D^(-1/2): from scaled wavelet coefficients to single-level ones, in place if need be. */
  synthesize(scaled: Float64Array, output: Float64Array): void;
  /** Its transpose: from a single-level right side to that of the scaled system, likewise. */
  scaleLoad(load: Float64Array, output: Float64Array): void;
  /** The scaled system D^(-1/2) Tᵀ A T D^(-1/2), applied by its factors. */
  system(operator: LinearOperator): LinearOperator;
}

/** `diagonal` is D, that of Tᵀ A T or close to it. An infinite entry leaves its function out. */
export function waveletScaling(synthesis: Synthesis, diagonal: Float64Array): WaveletScaling {
  const { size } = synthesis;
  requireSize("The diagonal", diagonal.length, size);
  const negative = diagonal.findIndex((entry) => entry < 0);
  if (negative >= 0) {
    throw new InputError("bad-value", `Entry ${negative} of the diagonal is negative.`);
  }
  const weights = reciprocals(diagonal).map(Math.sqrt);
  const work = new Float64Array(size);
  const synthesize = (scaled: Float64Array, output: Float64Array): void => {
    for (let i = 0; i < size; i++) work[i] = weights[i] * scaled[i];
    synthesis.apply(work, output);
  };
  const scaleLoad = (load: Float64Array, output: Float64Array): void => {
    synthesis.applyTranspose(load, work);
    for (let i = 0; i < size; i++) output[i] = weights[i] * work[i];
  };
  return {
    size,
    synthesize,
    scaleLoad,
    apply(input, output) {
      scaleLoad(input, output);
      synthesize(output, output);
    },
    system(operator) {
      requireSize("The operator", operator.size, size);
      const image = new Float64Array(size);
      return {
        size,
        apply(input, output) {
          synthesize(input, output);
          operator.apply(output, image);
          scaleLoad(image, output);
        },
      };
    },
  };
}
