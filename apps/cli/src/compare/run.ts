import { extname } from "node:path";
import { InputError } from "@dyadic/core";
import { type ComparedMethod, type ComparisonRow, compare } from "@dyadic/solve";
import { EXIT_CODES } from "../failure.js";
import { checkWritable, writeAtomically } from "../io/write.js";
import { checkPlot, type PlotFlags, writePlot } from "../plot/file.js";
import { loadPlugins } from "../solve/plugins.js";
import { withProblemFile } from "../solve/problem-file.js";
import { progressLine } from "../solve/progress.js";
import { type Format, formatComparison } from "./formats.js";

export interface CompareFlags extends PlotFlags {
  readonly basis?: readonly string[];
  readonly sizes?: readonly number[];
  readonly scheme?: readonly string[];
  readonly solver?: readonly string[];
  readonly order?: readonly number[];
  readonly tol?: number;
  readonly format?: Format;
  readonly json?: boolean;
  readonly out?: string;
  readonly conditionNumber: boolean;
  readonly maxSeconds?: number;
  readonly plugin?: readonly string[];
}

const DEFAULT_SIZES = [8, 16, 32, 64];
const CAPTIONS = {
  exact: "against the exact solution",
  converged: "against a converged solution",
  estimate: "each method's own estimate",
};
const EXTENSIONS = new Map<string, Format>([
  [".txt", "text"],
  [".csv", "csv"],
  [".md", "markdown"],
  [".tex", "latex"],
  [".json", "json"],
]);

/** Every combination of the flags' lists. */
function methodsOf(flags: CompareFlags): ComparedMethod[] {
  const each = <T>(list: readonly T[] | undefined): readonly (T | undefined)[] =>
    list ?? [undefined];
  return each(flags.basis).flatMap((entry) => {
    const [, basis = entry, own] = /^(.*):(\d+)$/.exec(entry ?? "") ?? [];
    return each(own === undefined ? flags.order : [Number(own)]).flatMap((order) =>
      each(flags.scheme).flatMap((scheme) =>
        each(flags.solver).map((solver) => ({ basis, order, scheme, solver })),
      ),
    );
  });
}

function formatOfFile(path: string, named: Format | undefined): Format {
  const format = EXTENSIONS.get(extname(path).toLowerCase()) ?? named;
  if (format !== undefined) return format;
  const endings = [...EXTENSIONS.keys()].join(", ");
  throw new InputError("bad-value", `Give --format, or end ${path} with one of ${endings}.`);
}

function exitCode(rows: readonly ComparisonRow[]): number {
  if (rows.every(({ status }) => status === "refused")) return EXIT_CODES.invalid;
  const hasFailed = rows.some(({ status }) => status === "not-converged");
  return EXIT_CODES[hasFailed ? "not-converged" : "fixed-size"];
}

export async function runCompare(file: string, flags: CompareFlags): Promise<void> {
  const { out, sizes = DEFAULT_SIZES, conditionNumber, maxSeconds } = flags;
  const named = flags.json ? "json" : flags.format;
  const saved = out === undefined ? undefined : { path: out, format: formatOfFile(out, named) };
  if (saved) checkWritable(saved.path, [file]);
  checkPlot(flags, [file, out]);
  const bases = await loadPlugins(flags.plugin);
  const methods = methodsOf(flags);
  const progress = progressLine();
  let done = 0;
  const onRow = ({ size }: ComparisonRow): void =>
    progress.show({ stage: "comparing", size, fraction: ++done / (methods.length * sizes.length) });

  const table = withProblemFile(file, { tol: flags.tol }, (problem) => {
    try {
      const options = { methods, sizes, bases, conditionNumber, maxSeconds, onRow };
      return { title: problem.title?.toString(), ...compare(problem, options) };
    } finally {
      progress.clear();
    }
  });
  process.stdout.write(formatComparison(table, named ?? "text"));
  if (saved) {
    writeAtomically(saved.path, formatComparison(table, saved.format));
    process.stderr.write(`Wrote ${saved.path}\n`);
  }
  await writePlot(flags, ({ convergencePanel }) => ({
    title: table.title,
    caption: CAPTIONS[table.reference.kind],
    panels: [convergencePanel(table.rows)].filter(({ series }) => series.length > 0),
  }));
  process.exitCode = exitCode(table.rows);
}
