import { haar } from "@dyadic/basis-haar";
import { legendre } from "@dyadic/basis-legendre";
import type { BasisFamily } from "@dyadic/core";

/** The bases that serve every equation in one variable. */
export const builtInFamilies: readonly BasisFamily[] = [legendre, haar];
