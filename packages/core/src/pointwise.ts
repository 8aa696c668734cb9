/**
 * A function of several numbers, applied at `count` points in one call. Input `j` at point `p`
 * is `inputs[j * count + p]`, and outputs are laid out in the same way.
 */
export type BatchFunction = (inputs: Float64Array, outputs: Float64Array, count: number) => void;

/** A batch function with its first derivatives: the form in which equations take their terms. */
export interface PointwiseMap {
  readonly inputs: number;
  readonly outputs: number;
  /** The derivatives on offer. Any other is zero, or is by a coordinate and not needed. */
  readonly pattern: readonly { readonly output: number; readonly input: number }[];
  readonly values: BatchFunction;
  /** Its output `k` is the derivative that `pattern[k]` names. */
  readonly partials: BatchFunction;
}

/** An unknown, by its position among the unknowns, with its order of derivative in each variable. */
export interface Jet {
  readonly unknown: number;
  readonly derivative: readonly number[];
}

/** A place where the data change over a length so short that a coarse mesh could miss it. */
export interface Feature {
  readonly at: number;
  readonly width: number;
}
