import type { NonlocalTerm } from "@dyadic/core";
import { differencedMap } from "@dyadic/linalg";
import type { Curve, Ridge } from "./geometry.js";
import { kernelTerm } from "./kernel-term.js";

export interface IntegralOptions {
  readonly from: Curve;
  readonly to: Curve;
  /** It may jump or be weakly singular at `t = x`; `offset` is `t - x`, free of cancellation. */
  readonly kernel: (x: number, t: number, offset: number) => number;
  /** From the jet and the scalars at `t`; the first unknown itself by default. */
  readonly density?: (t: number, values: readonly number[]) => number;
  /** Other curves along which the kernel is rough or narrow. */
  readonly ridges?: readonly Ridge[];
}

/** The integral over `t` of a kernel times a density, from plain functions. */
export function defineIntegral(options: IntegralOptions): NonlocalTerm {
  const { from, to, kernel, density = (_, [u]): number => u, ridges = [] } = options;
  return kernelTerm(
    {
      from,
      to,
      ridges: [{ at: (x) => x }, ...ridges],
      kernel(inputs, outputs, count) {
        for (let p = 0; p < count; p++)
          outputs[p] = kernel(inputs[p], inputs[count + p], inputs[2 * count + p]);
      },
    },
    (inputs) => differencedMap(inputs, 1, 1, ([t, ...values]) => [density(t, values)]),
  );
}
