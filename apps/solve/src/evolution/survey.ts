import type { Variable } from "@dyadic/equation-evolution";
import { collect, differentiate, isData } from "@dyadic/expression";
import { surveyVariables } from "../elliptic/survey.js";
import { waveFeatures } from "../uniform/waves.js";
import { samplePoints, sampler } from "./posedness.js";
import type { EvolutionStatement } from "./statement.js";

/** Each variable with the places where the data jump or are narrow, in the model's order. */
export function surveyData({ model, sides, initial, timeAxis }: EvolutionStatement): Variable[] {
  const lasting = surveyVariables({
    ...model,
    conditions: sides.flatMap((side) => side.conditions),
  });
  const conditions = initial.flat().map((residual) => ({ residual, text: "", place: {} }));
  const atStart = surveyVariables({ ...model, equations: [], conditions });
  const isTorus = model.variables.filter(({ periodic }) => periodic).length === 2;
  return lasting.map((own, axis) => ({
    ...own,
    breakpoints: [...new Set([...own.breakpoints, ...atStart[axis].breakpoints])].sort(
      (a, b) => a - b,
    ),
    initialFeatures: [
      ...(atStart[axis].features ?? []),
      // Fourier grids take a wave that is too short for a longer one, and show no sign of it.
      ...(isTorus && axis !== timeAxis ? waveFeatures(model, model.variables[axis]) : []),
    ],
  }));
}

/** The fastest oscillation of the data in time, where the equations have waves that it could pump. */
export function drivingFrequency(statement: EvolutionStatement): number {
  const { model, equations, sides, orders, timeAxis } = statement;
  if (orders.length === 1 && orders[0][timeAxis] < 2) return 0;
  const { name, interval } = model.variables[timeAxis];
  const rates = [...equations, ...sides.flatMap(({ conditions }) => conditions)]
    .flatMap(({ residual }) => collect(residual, (node) => node.kind === "call"))
    .filter((node) => ["sin", "cos"].includes(node.name) && isData(node.argument))
    .map(({ argument }) => differentiate(argument, name));
  if (rates.length === 0) return 0;
  const middle = samplePoints(statement, (interval[0] + interval[1]) / 2);
  const values = sampler(model, rates)([], middle).flatMap((own) => [...own].map(Math.abs));
  return values.reduce((most, value) => (value > most && value < Infinity ? value : most), 0);
}
