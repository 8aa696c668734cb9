import { blockPulse } from "@dyadic/basis-block-pulse";
import { chebyshev } from "@dyadic/basis-chebyshev";
import { haar } from "@dyadic/basis-haar";
import { haarFrequency } from "@dyadic/basis-haar-frequency";
import { legendre } from "@dyadic/basis-legendre";
import { spline } from "@dyadic/basis-spline";
import { walsh, walshHybrid } from "@dyadic/basis-walsh";
import type { BasisFamily } from "@dyadic/core";

/** The bases that serve every equation in one variable. */
export const builtInFamilies: readonly BasisFamily[] = [
  legendre,
  chebyshev,
  haar,
  haarFrequency,
  walsh,
  walshHybrid,
  blockPulse,
  spline,
];
