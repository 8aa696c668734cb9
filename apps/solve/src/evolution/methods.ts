import type { Method } from "../method.js";
import type { Model } from "../problem/model.js";
import { solveByLines } from "./lines.js";
import { refusesVariational, solveVariationally, VARIATIONAL_SOLVERS } from "./variational.js";

function refuses({ scalars }: Model): string | undefined {
  return scalars.length > 0
    ? "Unknown scalars are not supported in time-dependent problems."
    : undefined;
}

export const linesMethod: Method = {
  kinds: ["evolution"],
  basis: "legendre",
  scheme: "lines",
  solvers: ["radau"],
  summary: "Method of lines on a mesh that follows the solution, with controlled implicit steps",
  refuses,
  run: solveByLines,
};

export const variationalMethod: Method = {
  kinds: ["evolution"],
  basis: "legendre",
  scheme: "variational-iteration",
  solvers: VARIATIONAL_SOLVERS,
  summary: "One series in space and time, by the variational iteration of Yin, Song, Cao and Lu",
  refuses: (model) => refuses(model) ?? refusesVariational(model),
  run: solveVariationally,
};
