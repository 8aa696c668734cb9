import { InputError } from "@dyadic/core";
import { isModel, loadSolution, type Solution, solve, solveModel } from "@dyadic/solve";
import { EXIT_CODES } from "../failure.js";
import { inputName, parseJson, readText } from "../io/read.js";
import { checkPlot, type PlotFlags, writePlot } from "../plot/file.js";
import { solutionPicture } from "../plot/solution.js";
import { modelJson, modelText } from "./model-report.js";
import { checkOutput, jsonReport, outputPath, writeOutput } from "./output.js";
import { loadPlugins } from "./plugins.js";
import { readPoints } from "./points.js";
import { type ProblemFlags, withProblemFile } from "./problem-file.js";
import { progressLine } from "./progress.js";
import { textReport } from "./text-report.js";

export interface SolveFlags extends ProblemFlags, PlotFlags {
  readonly json?: boolean;
  readonly at?: string;
  readonly out?: string;
  readonly guess?: string;
  readonly maxSeconds?: number;
  readonly conditionNumber?: boolean;
  readonly plugin?: readonly string[];
}

const MAX_SAVED_MEGABYTES = 128;

function readSolution(path: string): Solution {
  return loadSolution(parseJson(readText(path, MAX_SAVED_MEGABYTES), inputName(path)));
}

export async function runSolve(file: string, flags: SolveFlags): Promise<void> {
  if ([file, flags.at, flags.guess].filter((path) => path === "-").length > 1) {
    throw new InputError("bad-value", "Only one input can come from standard input.");
  }
  if (flags.out !== undefined) checkOutput(flags.out, [file, flags.at]);
  checkPlot(flags, [file, flags.at, flags.guess]);
  const points = flags.at === undefined ? undefined : readPoints(flags.at);
  const progress = progressLine();
  const options = {
    bases: await loadPlugins(flags.plugin),
    guess: flags.guess === undefined ? undefined : readSolution(flags.guess),
    maxSeconds: flags.maxSeconds,
    conditionNumber: flags.conditionNumber,
    onProgress: progress.show,
  };
  const result = withProblemFile(file, flags, (problem) => {
    try {
      return isModel(problem) ? solveModel(problem, options) : solve(problem, options);
    } finally {
      progress.clear();
    }
  });

  const isStructure = "solution" in result;
  const solution = isStructure ? result.solution : result;
  const json = (): object => (isStructure ? modelJson(result, points) : jsonReport(result, points));
  const text = (): string => (isStructure ? modelText(result, points) : textReport(result, points));
  const report = flags.json ? JSON.stringify(json()) : text();
  const written = flags.out === undefined ? undefined : writeOutput(flags.out, solution, points);
  process.stdout.write(`${report}\n`);
  if (written !== undefined) process.stderr.write(`Wrote ${written}\n`);
  const plot = flags.plot && outputPath(flags.plot, solution);
  await writePlot({ plot }, (plotting) => solutionPicture(solution, plotting));
  process.exitCode = EXIT_CODES[solution.status];
}
