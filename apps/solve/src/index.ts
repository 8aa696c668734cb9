export type { ProblemKind } from "./problem/model.js";
