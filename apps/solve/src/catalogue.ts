import type { BasisFamily } from "@dyadic/core";
import { classicalMethods } from "./classical/methods.js";
import { eigenMethods } from "./eigen/methods.js";
import { ellipticMethods } from "./elliptic/methods.js";
import { evolutionMethods } from "./evolution/methods.js";
import { builtInFamilies } from "./families.js";
import type { Method } from "./method.js";
import { multilevelMethods } from "./multilevel/methods.js";
import { oneVariableMethods } from "./one-variable/methods.js";
import { periodicMethods } from "./periodic/methods.js";
import { tensorHaarMethods } from "./tensor-haar/methods.js";

/** Every method, in order of preference: a basis with no scheme named gets its paper's. */
export function catalogue(plugins: readonly BasisFamily[]): Method[] {
  const families = [...builtInFamilies, ...plugins];
  return [
    ...classicalMethods,
    ...oneVariableMethods(families),
    ...eigenMethods(families),
    ...ellipticMethods,
    ...evolutionMethods(families),
    ...tensorHaarMethods,
    ...periodicMethods,
    ...multilevelMethods,
  ];
}
