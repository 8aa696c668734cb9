import type { BasisFamily } from "@dyadic/core";
import type { Method } from "../method.js";
import { fail } from "../problem/values.js";
import { withSecondOpinion } from "./second-opinion.js";

export const DEFAULT_BASIS = "legendre";

/** The methods on offer, in order of preference, with those that the caller's own bases add. */
export type Catalogue = (plugins: readonly BasisFamily[]) => readonly Method[];

/** Makes a catalogue of a list of methods: the plugins are checked, and so is every `converged`. */
export function catalogueOf(list: Catalogue): Catalogue {
  const build: Catalogue = (plugins) => {
    const methods = list(plugins);
    const defaults = methods.filter(({ basis }) => basis === DEFAULT_BASIS);
    return methods.map((method) => withSecondOpinion(method, defaults));
  };
  let builtIn: readonly Method[] | undefined;
  return (plugins) => {
    builtIn ??= build([]);
    if (plugins.length === 0) return builtIn;
    checkPlugins(plugins, builtIn);
    return build(plugins);
  };
}

function checkPlugins(plugins: readonly BasisFamily[], builtIn: readonly Method[]): void {
  const taken = builtIn.map(({ basis }) => basis);
  for (const family of plugins) {
    for (const member of ["create", "roundSize", "accuracy"] as const) {
      if (typeof family?.name === "string" && typeof family[member] === "function") continue;
      fail([], `A basis family needs a name and the function ${member}.`);
    }
    if (taken.includes(family.name)) fail([], `There is already a basis named ${family.name}.`);
    taken.push(family.name);
  }
}
