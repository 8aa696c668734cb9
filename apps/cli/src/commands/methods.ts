import type { Command } from "commander";
import type { MethodsFlags } from "../solve/methods.js";
import { repeated } from "./options.js";

export function addMethodsCommand(program: Command): void {
  program
    .command("methods")
    .description("list the bases, schemes and solvers for each kind of problem")
    .option("--json", "print one JSON object")
    .option("--plugin <package>", "also list the bases of a package or a path", repeated)
    .action(async (flags: MethodsFlags) => {
      const { runMethods } = await import("../solve/methods.js");
      await runMethods(flags);
    });
}
