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
import type { ProblemKind } from "./problem/model.js";
import { tensorHaarMethods } from "./tensor-haar/methods.js";
import { withUniquenessCheck } from "./uniqueness.js";

const STEADY: readonly ProblemKind[] = ["ode", "integral", "elliptic"];

/** Every method, in order of preference: a basis with no scheme named gets its paper's. */
export function catalogue(plugins: readonly BasisFamily[]): Method[] {
  const families = [...builtInFamilies, ...plugins];
  const methods = [
    ...classicalMethods(families),
    ...oneVariableMethods(families),
    ...eigenMethods(families),
    ...ellipticMethods,
    ...evolutionMethods(families),
    ...tensorHaarMethods,
    ...periodicMethods,
    ...multilevelMethods,
  ];
  const defaults = methods.filter(
    ({ basis, kinds }) => basis === "legendre" && kinds.some((kind) => STEADY.includes(kind)),
  );
  return methods.map((method) => withUniquenessCheck(method, defaults));
}
