import { InputError } from "@dyadic/core";
import { parse, plainName } from "@dyadic/expression";
import { isModel, type Problem } from "@dyadic/solve";
import type { Parameter } from "./messages.js";

const MOST_SLIDERS = 40;
const SETTINGS = ["title", "modes", "tolerance"];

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

/** What gets a slider: a problem's parameters, or a model's plain quantities. */
export function parametersOf(problem: Problem): Parameter[] {
  const isStructure: boolean = isModel(problem);
  const entries = isStructure
    ? Object.entries(problem).filter(([key]) => !SETTINGS.includes(key))
    : Object.entries(problem.parameters ?? {});
  const known = new Map<string, number>();
  return entries.slice(0, MOST_SLIDERS).flatMap(([name, given]) => {
    const value = constantValue(given, known);
    if (value === undefined) return [];
    known.set(plainName(name), value);
    return [{ path: isStructure ? [name] : ["parameters", name], value }];
  });
}
