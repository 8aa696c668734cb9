import type { BasisFamily } from "@dyadic/core";
import type { Method } from "../method.js";
import { blockPulseMethod } from "./block-pulse.js";
import { compressedGalerkinMethod } from "./compressed.js";
import { chebyshevFirstKindMethod, firstKindMethods } from "./first-kind/methods.js";
import { splineGalerkinMethod, walshHybridMethod } from "./hammerstein.js";
import { walshRecurrenceMethod } from "./recurrence.js";
import { trapezoidMethod } from "./trapezoid.js";

/** Each takes equations of one form, and refuses the rest to the general schemes. */
export function classicalMethods(families: readonly BasisFamily[]): Method[] {
  return [
    chebyshevFirstKindMethod,
    ...firstKindMethods(families),
    walshRecurrenceMethod,
    walshHybridMethod,
    splineGalerkinMethod,
    trapezoidMethod,
    blockPulseMethod,
    compressedGalerkinMethod,
  ];
}
