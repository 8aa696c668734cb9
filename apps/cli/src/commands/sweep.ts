import { type Command, Option } from "commander";
import type { SweepFlags } from "../sweep/run.js";
import { addMethodOptions, positiveInteger, positiveNumber, repeated } from "./options.js";

const EXAMPLES = `
Values: a=0:4:41 is 41 from 0 to 4, eps=1e-1:1e-6:6:log has equal ratios, and a=1,2,5 is a list.

Examples:
  dyadic sweep problem.yaml --vary a=0:3:31 --record "u(0.5)" --record "u'(0)"
  dyadic sweep problem.yaml --vary a=0:4:41 --arclength
  dyadic sweep problem.yaml --vary b=0:1:100 --vary a=0:3:100 --out grid.csv
  dyadic sweep problem.yaml --vary b=0:1:100 --vary a=0:3:100 --shard 3/16 --out part-3.csv`;

/** Worker threads run the same script, with this command. */
export const WORKER_COMMAND = "sweep-worker";

export function addSweepCommand(program: Command): void {
  const format = new Option("--format <name>", "how to print the rows; text by default")
    .choices(["text", "csv", "jsonl", "json"])
    .conflicts("json");
  const command = program
    .command("sweep")
    .description("solve a problem for many values of its parameters")
    .argument("<file>", "the problem, or - for standard input")
    .requiredOption("--vary <name=values>", "a parameter's values; repeat it for a grid", repeated)
    .option("--record <expression>", "a number to record, such as u(0.5) or max(u)", repeated)
    .option("--arclength", "follow one branch round its folds")
    .option("--max-steps <count>", "the most steps along a branch", positiveInteger)
    .option("--out <file>", "write rows as they come (.csv or .jsonl), and resume if it exists")
    .option("--plot <file.svg>", "draw what is recorded against the last parameter")
    .option("--restart", "discard the rows in the --out file, and start again")
    .option(
      "--workers <count>",
      "threads for a grid; by default one for each core",
      positiveInteger,
    )
    .option("--shard <part/parts>", "do one part of a grid, from 1/16 to 16/16")
    .addOption(format)
    .option("--json", "the same as --format json")
    .option("--max-seconds <seconds>", "the limit for each solve", positiveNumber)
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, flags: SweepFlags) => {
      const { runSweep } = await import("../sweep/run.js");
      await runSweep(file, flags);
    });
  addMethodOptions(command);
  program.command(WORKER_COMMAND, { hidden: true }).action(async () => {
    const { serve } = await import("../sweep/threads.js");
    await serve();
  });
}
