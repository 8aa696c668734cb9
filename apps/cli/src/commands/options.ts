import { type Command, InvalidArgumentError } from "commander";

export function positiveNumber(text: string): number {
  const value = Number(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError("It must be a positive number.");
}

export function positiveInteger(text: string): number {
  const value = Number(text);
  if (value > 0 && Number.isSafeInteger(value)) return value;
  throw new InvalidArgumentError("It must be a whole number, 1 or more.");
}

/** Gathers the values of a flag that may be repeated. */
export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

/** The flags that override a problem's tolerance and method. */
export function addMethodOptions(command: Command): void {
  command
    .option("--tol <tolerance>", "relative tolerance", positiveNumber)
    .option("--basis <name>", "a basis that `dyadic methods` lists")
    .option("--scheme <name>", "a scheme, such as collocation or galerkin")
    .option("--size <count>", "functions per variable and unknown; no refinement", positiveInteger)
    .option("--order <order>", "polynomial or spline order (degree + 1)", positiveInteger)
    .option("--solver <name>", "a solver strategy")
    .option("--plugin <package>", "load basis families from a package or a path", repeated);
}
