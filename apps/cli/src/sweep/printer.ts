import type { Sweep, SweepRow } from "@dyadic/solve";
import { printable } from "../io/terminal.js";
import { progressLine } from "../solve/progress.js";
import { csvRows, jsonRows, type RowWriter, textRows } from "./formats.js";
import type { Job } from "./job.js";

export type Format = "text" | "csv" | "jsonl" | "json";

function writerFor(job: Job, format: Format | undefined): RowWriter | undefined {
  if (format === "text") return textRows(job);
  if (format === "csv") return csvRows(job);
  return format === "jsonl" ? jsonRows : undefined;
}

/** What a person should know once the rows are out. */
function summary({ rows, message }: Sweep): string[] {
  const folds = rows
    .filter(({ fold }) => fold)
    .flatMap(({ parameters }) => Object.entries(parameters))
    .map(([name, value]) => `Fold at ${name} = ${Number(value.toPrecision(10))}.`);
  const failed = rows.filter(({ status }) => status === "invalid" || status === "not-converged");
  const failures = failed.length > 0 ? [`${failed.length} of ${rows.length} were not solved.`] : [];
  return [...folds, ...failures, ...(message === undefined ? [] : [message])];
}

/** Prints the rows in order, each as soon as those before it are known; or else the progress. */
export class Printer {
  readonly #format?: Format;
  readonly #writer?: RowWriter;
  readonly #count?: number;
  readonly #progress = progressLine();
  #next: number;

  constructor(job: Job, format: Format | undefined) {
    this.#format = format;
    this.#writer = writerFor(job, format);
    this.#count = job.range && job.range[1] - job.range[0];
    this.#next = job.range?.[0] ?? 0;
    process.stdout.write(this.#writer?.header ?? "");
  }

  advance(found: ReadonlyMap<number, SweepRow>): void {
    if (this.#writer === undefined) {
      const fraction = this.#count && found.size / this.#count;
      this.#progress.show({ stage: "sweeping", size: found.size, fraction });
      return;
    }
    for (let row = found.get(this.#next); row !== undefined; row = found.get(++this.#next)) {
      process.stdout.write(this.#writer.line(row));
    }
  }

  finish(result: Sweep): void {
    this.#progress.clear();
    const lines = printable(
      summary(result)
        .map((line) => `${line}\n`)
        .join(""),
    );
    if (this.#format === "json") process.stdout.write(`${JSON.stringify(result)}\n`);
    else if (this.#format === "text") process.stdout.write(lines && `\n${lines}`);
    else process.stderr.write(lines);
  }
}
