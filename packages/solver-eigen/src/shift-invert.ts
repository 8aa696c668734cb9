import type { LinearOperator } from "@dyadic/core";
import type { ShiftedPencil } from "./api.js";

/**
 * The operator `inverse(A - shift * B) B`, whose eigenvalues are `1 / (λ - shift)`, in coordinates
 * where the weighted inner product is the plain one.
 */
export class ShiftInvert implements LinearOperator {
  readonly size: number;
  readonly shift: number;
  applications = 0;
  private readonly pencil: ShiftedPencil;
  private readonly roots: Float64Array | undefined;
  private readonly plain: Float64Array;
  private readonly load: Float64Array;

  constructor(pencil: ShiftedPencil, weight?: Float64Array) {
    this.pencil = pencil;
    this.size = pencil.inverse.size;
    this.shift = pencil.shift;
    this.roots = weight?.map(Math.sqrt);
    this.plain = new Float64Array(this.size);
    this.load = new Float64Array(this.size);
  }

  apply(input: Float64Array, output: Float64Array): void {
    const { plain, load } = this;
    const { inverse, mass } = this.pencil;
    plain.set(input);
    this.fromWeighted(plain);
    mass?.apply(plain, load);
    inverse.apply(mass ? load : plain, output);
    this.toWeighted(output);
    this.applications++;
  }

  /** In place. */
  toWeighted(vector: Float64Array): Float64Array {
    const { roots } = this;
    if (roots) for (let i = 0; i < roots.length; i++) vector[i] *= roots[i];
    return vector;
  }

  /** In place. */
  fromWeighted(vector: Float64Array): Float64Array {
    const { roots } = this;
    if (roots) for (let i = 0; i < roots.length; i++) vector[i] /= roots[i];
    return vector;
  }
}
