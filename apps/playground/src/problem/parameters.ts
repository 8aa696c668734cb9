import { InputError } from "@dyadic/core";
import { parse, plainName } from "@dyadic/expression";
import { isModel, type Problem } from "@dyadic/solve";
import type { Parameter } from "./messages.js";

const MOST_SLIDERS = 40;
const SETTINGS = ["title", "modes", "tolerance", "method"];
const DEEPEST = 2;

function constantValue(given: unknown, parameters: Map<string, number>): number | undefined {
  if (typeof given === "number") return Number.isFinite(given) ? given : undefined;
  if (typeof given !== "string") return undefined;
  try {
    const expr = parse(given, { parameters });
    return expr.kind === "constant" ? expr.value : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Every named quantity within a part of a model. */
function quantities(part: unknown, path: Parameter["path"]): Parameter[] {
  if (typeof part !== "object" || part === null) {
    const value = constantValue(part, new Map());
    return value === undefined || typeof path.at(-1) !== "string" ? [] : [{ path, value }];
  }
  // An alias in YAML can make a part hold itself.
  if (path.length > DEEPEST) return [];
  return Object.entries(part)
    .filter(([key]) => !SETTINGS.includes(key))
    .slice(0, MOST_SLIDERS)
    .flatMap(([key, inner], i) => quantities(inner, [...path, Array.isArray(part) ? i : key]));
}

/** What gets a slider: a problem's parameters, or a model's named quantities. */
export function parametersOf(problem: Problem): Parameter[] {
  if (isModel(problem)) return quantities(problem, []).slice(0, MOST_SLIDERS);
  const known = new Map<string, number>();
  const entries = Object.entries(problem.parameters ?? {}).slice(0, MOST_SLIDERS);
  return entries.flatMap(([name, given]) => {
    const value = constantValue(given, known);
    if (value === undefined) return [];
    known.set(plainName(name), value);
    return [{ path: ["parameters", name], value }];
  });
}
