import { db2, db3, db4, db5, db6, db7, db8, db9, db10, type Wavelet } from "@dyadic/filters";
import { requireOrder } from "@dyadic/piecewise";

const banks = [db2, db3, db4, db5, db6, db7, db8, db9, db10];

/**
 * The orthonormal basis of Daubechies (1988), "Orthonormal bases of compactly supported wavelets",
 * that reproduces polynomials of this `order`. It has no closed form, so equations take its filters.
 */
export function daubechies(order: number): Wavelet {
  requireOrder("daubechies", order, 2, banks.length + 1);
  return banks[order - 2];
}
