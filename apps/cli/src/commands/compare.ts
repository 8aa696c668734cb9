import { type Command, InvalidArgumentError, Option } from "commander";
import type { CompareFlags } from "../compare/run.js";
import { positiveInteger, positiveNumber, repeated } from "./options.js";

const EXAMPLES = `
Examples:
  dyadic compare problem.yaml --basis haar,chebyshev,legendre --sizes 8,16,32,64
  dyadic compare problem.yaml --basis spline:3,spline:4 --scheme collocation,galerkin
  dyadic compare problem.yaml --basis haar --format latex`;

function names(text: string, earlier: readonly string[] = []): string[] {
  const items = text.split(",").map((item) => item.trim());
  if (!items.includes("")) return [...new Set([...earlier, ...items])];
  throw new InvalidArgumentError("It must be a list with one comma between items.");
}

function counts(text: string, earlier: readonly number[] = []): number[] {
  return [...new Set([...earlier, ...names(text).map(positiveInteger)])];
}

export function addCompareCommand(program: Command): void {
  const format = new Option("--format <name>", "how to print the table; text by default")
    .choices(["text", "csv", "markdown", "latex", "json"])
    .conflicts("json");
  program
    .command("compare")
    .description("tabulate error, order, condition number and time for bases and sizes")
    .argument("<file>", "the problem, or - for standard input")
    .option("--basis <names>", "bases, each with an order if wanted: haar,spline:3", names)
    .option("--sizes <counts>", "functions per variable and unknown; 8,16,32,64 by default", counts)
    .option("--scheme <names>", "schemes to try with each basis", names)
    .option("--solver <names>", "solver strategies to try with each basis", names)
    .option("--order <orders>", "orders to try with each basis that is given none", counts)
    .option("--tol <tolerance>", "relative tolerance of the converged solution", positiveNumber)
    .addOption(format)
    .option("--json", "the same as --format json")
    .option("--out <file>", "write the table: .txt, .csv, .md, .tex or .json")
    .option("--plot <file.svg>", "draw the errors against the sizes")
    .option("--no-condition-number", "leave out the condition numbers")
    .option("--max-seconds <seconds>", "the limit for each solve", positiveNumber)
    .option("--plugin <package>", "load basis families from a package or a path", repeated)
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, flags: CompareFlags) => {
      const { runCompare } = await import("../compare/run.js");
      await runCompare(file, flags);
    });
}
