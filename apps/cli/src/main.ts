import { InputError } from "@dyadic/core";
import { Command, CommanderError } from "commander";
import { version } from "../package.json";
import { addCompareCommand } from "./commands/compare.js";
import { addMethodsCommand } from "./commands/methods.js";
import { addSignalCommands } from "./commands/signals.js";
import { addSolveCommand } from "./commands/solve.js";
import { addSweepCommand } from "./commands/sweep.js";
import { reportInvalid } from "./failure.js";
import { print } from "./io/print.js";

const EXAMPLES = `
Examples:
  dyadic solve examples/bratu.yaml
  dyadic solve examples/bratu.yaml --basis haar --size 64 --json
  dyadic compare examples/bratu.yaml --basis haar,chebyshev,legendre
  dyadic sweep examples/bratu.yaml --vary a=0:4:41 --arclength
  dyadic dwt signal.csv --wavelet db4 --level 3
  dyadic help solve

Exit codes: 0 solved, 2 invalid input, 3 not converged.`;

/** A command's module declares its flags, and imports the code that does the work only when run. */
function createProgram(first: string | undefined): Command {
  const program = new Command("dyadic")
    .description("Solve differential, integral and eigenvalue problems, and transform signals.")
    .version(version)
    .addHelpText("after", EXAMPLES)
    .configureOutput({ writeOut: print, outputError: () => {} })
    .exitOverride();
  addSolveCommand(program);
  // Declaring the other commands' flags would be a noticeable part of a small solve.
  if (first === "solve") return program;
  addCompareCommand(program);
  addSweepCommand(program);
  addMethodsCommand(program);
  addSignalCommands(program);
  return program;
}

/** Runs the command on its arguments, and sets the process's exit code. */
export async function main(args: readonly string[]): Promise<void> {
  const asJson = args.includes("--json") || /--format[ =]json( |$)/.test(args.join(" "));
  try {
    await createProgram(args[0]).parseAsync(args.length === 0 ? ["--help"] : args, {
      from: "user",
    });
  } catch (error) {
    if (error instanceof CommanderError) {
      if (error.exitCode === 0) return;
      const isHelp = error.code === "commander.help";
      const cause = isHelp ? "no such command" : error.message.replace(/^error: /, "");
      const message = `${cause.replace("\n", " ")}\nRun "dyadic --help" for the usage.`;
      reportInvalid(new InputError("bad-value", message), asJson);
    } else if (error instanceof InputError) {
      reportInvalid(error, asJson);
    } else {
      throw error;
    }
  }
}
