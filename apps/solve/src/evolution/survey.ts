import type { Variable } from "@dyadic/equation-evolution";
import { surveyVariables } from "../elliptic/survey.js";
import type { EvolutionStatement } from "./statement.js";

/** Each variable with the places where the data jump or are narrow, in the model's order. */
export function surveyData({ model, sides, initial }: EvolutionStatement): Variable[] {
  const lasting = surveyVariables({
    ...model,
    conditions: sides.flatMap((side) => side.conditions),
  });
  const conditions = initial.flat().map((residual) => ({ residual, text: "", place: {} }));
  const atStart = surveyVariables({ ...model, equations: [], conditions });
  return lasting.map((own, axis) => ({
    ...own,
    breakpoints: [...new Set([...own.breakpoints, ...atStart[axis].breakpoints])].sort(
      (a, b) => a - b,
    ),
    initialFeatures: atStart[axis].features,
  }));
}
