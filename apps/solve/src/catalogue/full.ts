import type { BasisFamily } from "@dyadic/core";
import { classicalMethods } from "../classical/methods.js";
import { eigenMethods, papersEigenMethods } from "../eigen/methods.js";
import { ellipticMethods } from "../elliptic/methods.js";
import { linesMethod, variationalMethod } from "../evolution/methods.js";
import type { Method } from "../method.js";
import { multilevelMethods } from "../multilevel/methods.js";
import { oneVariableMethods } from "../one-variable/methods.js";
import { periodicMethods } from "../periodic/methods.js";
import { tensorHaarMethods } from "../tensor-haar/methods.js";
import { type Catalogue, catalogueOf } from "./catalogue.js";
import { builtInFamilies } from "./families.js";

/** Every method. A basis with no scheme named gets its paper's. */
export const fullCatalogue: Catalogue = catalogueOf((plugins) => {
  const families = [...builtInFamilies, ...plugins];
  return [
    ...classicalMethods(families),
    ...oneVariableMethods(families),
    ...eigenMethods(families),
    ...papersEigenMethods(),
    ...ellipticMethods,
    linesMethod,
    variationalMethod,
    ...tensorHaarMethods,
    ...periodicMethods,
    ...multilevelMethods,
  ];
});

/** One line of the list of methods. */
export type MethodListing = Pick<Method, "kinds" | "basis" | "scheme" | "solvers" | "summary">;

/** Every method, in order of preference, with those that the caller's own bases add. */
export function listMethods(
  options: { readonly bases?: readonly BasisFamily[] } = {},
): MethodListing[] {
  return fullCatalogue(options.bases ?? []).map(({ kinds, basis, scheme, solvers, summary }) => ({
    kinds: [...kinds],
    basis,
    scheme,
    solvers: [...solvers],
    summary,
  }));
}
