import {
  analyseBeam,
  analyseNanobeam,
  analysePlate,
  type Beam,
  type BeamResult,
  type Nanobeam,
  type NanobeamBuckling,
  type Plate,
  type PlateVibration,
  type StatedProblem,
} from "@dyadic/structures";
import { expected, isMapping, requireKnown } from "../problem/values.js";
import type { SolveOptions } from "../run.js";
import type { Solution } from "../solution/solution.js";
import { solve } from "../solve.js";

/** A structure, as a model file describes it. */
export type StructuralModel =
  | (Beam & { readonly model: "beam" })
  | (Plate & { readonly model: "plate" })
  | (Nanobeam & { readonly model: "nanobeam" });

export type ModelResult<Model = StructuralModel> = Model extends { model: "plate" }
  ? PlateVibration<Solution>
  : Model extends { model: "nanobeam" }
    ? NanobeamBuckling<Solution>
    : BeamResult<Solution, Model>;

const MODELS = ["beam", "plate", "nanobeam"];

/** Whether what a file held is a model and not a problem. `solveModel` checks the rest. */
export function isModel(source: unknown): source is StructuralModel {
  return isMapping(source) && "model" in source;
}

/** Analyses a beam, a plate or a nanobeam. Throws an `InputError` where the model is wrong. */
export function solveModel<const Model extends StructuralModel>(
  model: Model,
  options?: SolveOptions,
): ModelResult<Model>;
export function solveModel(model: StructuralModel, options?: SolveOptions): ModelResult {
  const name: unknown = model?.model;
  if (typeof name !== "string") expected(["model"], `one of ${MODELS.join(", ")}`, name);
  requireKnown(name, MODELS, "model", ["model"]);
  const solver = (problem: StatedProblem): Solution => solve(problem, options);
  if (model.model === "plate") return analysePlate(model, solver);
  return model.model === "beam" ? analyseBeam(model, solver) : analyseNanobeam(model, solver);
}

/** `solveModel` for each of some values of one key. */
export function sweepModel<const Model extends StructuralModel>(
  model: Model,
  key: string,
  values: Iterable<unknown>,
  options?: SolveOptions,
): ModelResult<Model>[] {
  return Array.from(values, (value) => solveModel<Model>({ ...model, [key]: value }, options));
}
