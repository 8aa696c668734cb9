import type { Command } from "commander";
import type { SolveFlags } from "../solve/run.js";
import { addMethodOptions, positiveNumber } from "./options.js";

const EXAMPLES = `
A problem file:
  domain: { x: [0, 1] }
  equations: u'' + exp(u) = 0
  conditions: [u(0) = 0, u(1) = 0]

Examples:
  dyadic solve problem.yaml
  dyadic solve problem.yaml --tol 1e-12 --out solution.csv --plot solution.svg
  dyadic solve problem.yaml --basis haar --size 64
  dyadic solve problem.yaml --json --at points.json
  dyadic solve easy.yaml --out easy.json && dyadic solve hard.yaml --guess easy.json`;

export function addSolveCommand(program: Command): void {
  const command = program
    .command("solve")
    .description("solve the problem, or the beam, plate or nanobeam, in a YAML or JSON file")
    .argument("<file>", "the problem, or - for standard input")
    .option("--json", "print one JSON object")
    .option("--at <points.json>", "points at which to report the solution: [[0.1], [0.2]]")
    .option("--out <file>", "write values (.csv) or the whole solution (.json)")
    .option("--plot <file.svg>", "draw the solution")
    .option("--guess <saved.json>", "start from a solution saved by --out")
    .option("--max-seconds <seconds>", "then stop, with the best result so far", positiveNumber)
    .option("--condition-number", "also estimate the discrete system's condition number")
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, flags: SolveFlags) => {
      const { runSolve } = await import("../solve/run.js");
      await runSolve(file, flags);
    });
  addMethodOptions(command);
}
