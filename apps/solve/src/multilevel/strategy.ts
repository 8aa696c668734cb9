import type { GalerkinSystem } from "@dyadic/equation-galerkin";
import type { GridSolution } from "../uniform/index.js";
import type { Iterate, Iteration } from "./krylov.js";
import type { DiffusionProblem } from "./read.js";

/** One discretisation, ready to be solved. */
export interface Task {
  readonly problem: DiffusionProblem;
  readonly cells: number;
  readonly system: GalerkinSystem;
  readonly iterate: Iterate;
  readonly tolerance: number;
}

/** Solves the task's system until the residual is `reduction` times the right side. */
export type LinearSolve = (rightSide: Float64Array, reduction: number) => Iteration;

export interface Strategy {
  /** For the report. */
  readonly preconditioner: string;
  /** Vectors of the finest size that a solve holds at its peak, all levels counted. */
  readonly vectors: number;
  prepare(task: Task): LinearSolve;
  /** In place of `solveFully`. */
  solve?(task: Task, solveLinear: LinearSolve): Solved;
}

export interface Solved extends Pick<GridSolution, "size" | "iterations" | "failure" | "details"> {
  readonly unknowns: Float64Array;
  /** Relative to the solution. */
  readonly algebraicError: number;
}
