import { type Command, Option } from "commander";
import type { CwtFlags } from "../signals/cwt.js";
import type { DenoiseFlags } from "../signals/denoise.js";
import type { DwtFlags } from "../signals/dwt.js";
import {
  count,
  magnitude,
  numberList,
  numberRange,
  ruleOrMagnitude,
} from "../signals/flag-values.js";
import type { OutputFlags } from "../signals/output.js";
import type { SmoothFlags } from "../signals/smooth.js";
import { positiveInteger, positiveNumber } from "./options.js";

const MODE_HELP = "the ends: a PyWavelets mode (default symmetric), or length-preserving";

function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

function signalCommand(
  program: Command,
  name: string,
  description: string,
  input: string,
): Command {
  return program
    .command(name)
    .description(description)
    .argument("[file]", `${input}; - or nothing for standard input`)
    .option("--json", "print one JSON object in place of CSV")
    .option("--out <file>", "write the result to a .csv or .json file");
}

function withReadingFlags(command: Command): Command {
  return command
    .optionsGroup("Reading the data (seldom needed):")
    .addOption(
      choice("--delimiter <name>", "what separates the columns", [
        "comma",
        "semicolon",
        "tab",
        "bar",
        "space",
      ]),
    )
    .addOption(choice("--decimal <mark>", "the decimal mark", ["point", "comma"]))
    .option("--header", "the first row names the columns")
    .option("--no-header", "the first row is data")
    .option("--skip <lines>", "ignore this many lines at the top", count)
    .option("--last-line <line>", "ignore what follows this line", positiveInteger)
    .addOption(
      choice("--gaps <rule>", "what to do with cells that hold no number", [
        "refuse",
        "drop",
        "interpolate",
      ]),
    );
}

function columnCommand(program: Command, name: string, description: string): Command {
  return signalCommand(program, name, description, "CSV, TSV, plain text or JSON").option(
    "--column <name>",
    "the column to read, by name or by number from 1",
  );
}

function addDwt(program: Command): void {
  const command = columnCommand(program, "dwt", "the discrete wavelet transform of a column")
    .option("--wavelet <name>", "a PyWavelets name, such as haar, sym8 or bior4.4", "db4")
    .option("--mode <name>", MODE_HELP)
    .option("--level <count>", "levels (default: as many as the length allows)", count);
  withReadingFlags(command).action(async (file: string | undefined, flags: DwtFlags) => {
    const { runDwt } = await import("../signals/dwt.js");
    await runDwt(file, flags);
  });
}

function addIdwt(program: Command): void {
  const input = "the JSON object from `dyadic dwt`";
  signalCommand(program, "idwt", "the signal behind saved coefficients", input).action(
    async (file: string | undefined, flags: OutputFlags) => {
      const { runIdwt } = await import("../signals/dwt.js");
      await runIdwt(file, flags);
    },
  );
}

function addCwt(program: Command): void {
  const command = columnCommand(program, "cwt", "the continuous wavelet transform of a column")
    .option(
      "--wavelet <name>",
      "morlet (default), or a PyWavelets name such as mexh or cmor1.5-1.0",
    )
    .option(
      "--dt <step>",
      "time between samples (default: from a time column, or 1)",
      positiveNumber,
    )
    .option("--plot <file.svg>", "draw the signal and its scalogram")
    .option("--voices <count>", "scales to an octave (default 8)", positiveNumber)
    .option("--frequency-range <low:high>", "the lowest and highest frequency", numberRange)
    .option("--scales <list>", "scales in samples, such as 2,4,8", numberList)
    .option("--frequencies <list>", "frequencies, such as 50,60", numberList)
    .addOption(
      choice("--boundary <name>", "the ends (default zero)", [
        "zero",
        "symmetric",
        "reflect",
        "periodic",
      ]),
    )
    .addOption(choice("--method <name>", "the algorithm (default fft)", ["fft", "filter-bank"]));
  withReadingFlags(command).action(async (file: string | undefined, flags: CwtFlags) => {
    const { runCwt } = await import("../signals/cwt.js");
    await runCwt(file, flags);
  });
}

function addDenoise(program: Command): void {
  const command = columnCommand(program, "denoise", "remove white noise from evenly spaced samples")
    .option("--wavelet <name>", "a PyWavelets name (default sym4)")
    .option("--mode <name>", MODE_HELP)
    .option("--level <count>", "levels", positiveInteger)
    .option("--sigma <deviation>", "the noise's standard deviation (default: estimated)", magnitude)
    .option("--threshold <rule>", "universal (default), sure, bayes, or a number", ruleOrMagnitude)
    .addOption(
      choice("--shrink <kind>", "how details are thresholded", ["soft", "hard", "garrote"]),
    )
    .addOption(
      choice("--transform <name>", "swt (default) averages over all shifts", ["swt", "dwt"]),
    );
  withReadingFlags(command).action(async (file: string | undefined, flags: DenoiseFlags) => {
    const { runDenoise } = await import("../signals/denoise.js");
    await runDenoise(file, flags);
  });
}

function addSmooth(program: Command): void {
  const input = "columns x and y in CSV, TSV, plain text or JSON";
  const command = signalCommand(program, "smooth", "smooth unevenly spaced samples", input)
    .option("--x <column>", "the column of places, by name or by number from 1")
    .option("--y <column>", "the column of values")
    .option("--weights <column>", "a column of weights, 1 / variance")
    .option("--order <order>", "the spline's degree + 1 (default 4)", positiveInteger)
    .option("--level <count>", "levels; each one more is smoother", positiveInteger)
    .option("--sigma <deviation>", "the noise's standard deviation (default: estimated)", magnitude)
    .addOption(
      choice("--shrink <kind>", "how details are thresholded (default soft)", [
        "soft",
        "hard",
        "none",
      ]),
    )
    .option("--points <count>", "report on an even grid, not at the samples", positiveInteger);
  withReadingFlags(command).action(async (file: string | undefined, flags: SmoothFlags) => {
    const { runSmooth } = await import("../signals/smooth.js");
    await runSmooth(file, flags);
  });
}

export function addSignalCommands(program: Command): void {
  for (const add of [addDwt, addIdwt, addCwt, addDenoise, addSmooth]) add(program);
}
