import { Runner } from "../jobs/runner.js";
import type { ProblemJob, ProblemReply } from "./messages.js";

export type Solver = Runner<ProblemJob, ProblemReply>;

/** A solver with a thread of its own, which starts with its first job. */
export function createSolver(): Solver {
  return new Runner(() => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }));
}
