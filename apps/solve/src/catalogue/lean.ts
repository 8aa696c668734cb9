import { legendre } from "@dyadic/basis-legendre";
import { firstKindMethods } from "../classical/first-kind/methods.js";
import { eigenMethods } from "../eigen/methods.js";
import { ellipticMethods } from "../elliptic/methods.js";
import { linesMethod } from "../evolution/methods.js";
import { oneVariableMethods } from "../one-variable/methods.js";
import { type Catalogue, catalogueOf } from "./catalogue.js";

/** What runs when no method is named, and the general schemes for the caller's own bases. */
export const leanCatalogue: Catalogue = catalogueOf((plugins) => {
  const families = [legendre, ...plugins];
  return [
    ...firstKindMethods(families),
    ...oneVariableMethods(families),
    ...eigenMethods(families),
    ...ellipticMethods,
    linesMethod,
  ];
});
