import { availableParallelism } from "node:os";
import { InputError } from "@dyadic/core";
import {
  type BasisFamily,
  checkSweep,
  type Problem,
  type Sweep,
  type SweepRow,
  sweep,
} from "@dyadic/solve";
import { EXIT_CODES } from "../failure.js";
import { printable } from "../io/terminal.js";
import { checkPlot, type PlotFlags, writePlot } from "../plot/file.js";
import { loadPlugins } from "../solve/plugins.js";
import { type ProblemFlags, withProblemFile } from "../solve/problem-file.js";
import { type Job, planTasks, type RowListener, runTask } from "./job.js";
import { Journal } from "./journal.js";
import { type Format, Printer } from "./printer.js";
import { runInThreads } from "./threads.js";
import { MOST_ROWS, readShard, readVary } from "./values.js";

export interface SweepFlags extends ProblemFlags, PlotFlags {
  readonly vary: readonly string[];
  readonly record?: readonly string[];
  readonly arclength?: boolean;
  readonly maxSteps?: number;
  readonly out?: string;
  readonly restart?: boolean;
  readonly workers?: number;
  readonly shard?: string;
  readonly format?: Format;
  readonly json?: boolean;
  readonly maxSeconds?: number;
  readonly plugin?: readonly string[];
}

const MOST_WORKERS = 256;

/** A reader such as `head` has closed the pipe, so that further rows would go nowhere. */
const readerLeft = {
  get aborted(): boolean {
    return !process.stdout.writable;
  },
};

function checkFlags({ arclength, maxSteps, shard, out, restart, workers = 1 }: SweepFlags): void {
  const faults = [
    maxSteps !== undefined && !arclength && "--max-steps needs --arclength.",
    shard !== undefined && arclength && "A branch is followed whole, and has no shards.",
    restart && out === undefined && "--restart needs --out.",
    workers > MOST_WORKERS && `--workers may be at most ${MOST_WORKERS}.`,
  ];
  for (const fault of faults) if (fault) throw new InputError("bad-value", fault);
}

function jobOf(problem: Problem, flags: SweepFlags, bases: readonly BasisFamily[]): Job {
  const { arclength, maxSteps, maxSeconds, shard = "1/1", plugin: plugins = [] } = flags;
  const vary = readVary(flags.vary);
  const options = { vary, arclength, maxSteps, maxSeconds };
  const record = checkSweep(problem, { ...options, record: flags.record, bases });
  const count = Object.values(vary).reduce((product, { length }) => product * length, 1);
  const range = arclength ? undefined : readShard(shard, count);
  if (range !== undefined && range[1] - range[0] > MOST_ROWS) {
    const message = `The grid has ${count} points, and one run takes at most ${MOST_ROWS}. Split it with --shard.`;
    throw new InputError("limit", message);
  }
  return { ...options, problem, record, plugins, range };
}

function exitCode({ rows, ending }: Sweep): number {
  const failed = rows.filter(({ status }) => status === "invalid" || status === "not-converged");
  if (ending !== "stuck" && failed.length === 0) return EXIT_CODES.converged;
  return EXIT_CODES[rows.every(({ status }) => status === "invalid") ? "invalid" : "not-converged"];
}

export async function runSweep(file: string, flags: SweepFlags): Promise<void> {
  checkFlags(flags);
  checkPlot(flags, [file]);
  const { out, restart = false, workers = availableParallelism() } = flags;
  const bases = await loadPlugins(flags.plugin);
  const job = withProblemFile(file, flags, (problem) => jobOf(problem, flags, bases));
  const journal = out === undefined ? undefined : new Journal(out, job, file, restart);
  const found = new Map<number, SweepRow>(journal?.earlier);
  if (found.size > 0) process.stderr.write(`Resuming ${out}, which has ${found.size} rows.\n`);

  const printer = new Printer(
    job,
    flags.json ? "json" : (flags.format ?? (journal ? undefined : "text")),
  );
  printer.advance(found);
  const take: RowListener = (row, checkpoint) => {
    if (found.has(row.index)) return;
    found.set(row.index, row);
    journal?.add(row, checkpoint);
    printer.advance(found);
  };
  const signal = journal ? { aborted: false } : readerLeft;
  let ending: Pick<Sweep, "ending" | "message"> = { ending: "complete" };
  if (job.arclength) {
    ending = sweep(job.problem, { ...job, bases, signal, onRow: (row) => take(row) });
  } else {
    const tasks = planTasks(job, (index) => found.has(index), journal?.checkpoints ?? new Map());
    const threads = Math.min(workers, tasks.length);
    if (threads > 1) await runInThreads(job, tasks, threads, signal, take);
    else for (const task of tasks) if (!signal.aborted) runTask(job, task, { bases, signal }, take);
  }

  const rows = [...found.values()].sort((a, b) => a.index - b.index);
  const result: Sweep = { ...ending, record: job.record, rows };
  journal?.finish(rows);
  printer.finish(result);
  if (out !== undefined) process.stderr.write(`Wrote ${rows.length} rows to ${printable(out)}\n`);
  await writePlot(flags, ({ sweepPanels }) => {
    const solved = rows.filter(({ status }) => status === "converged" || status === "fixed-size");
    return {
      title: job.problem.title?.toString(),
      caption: `${solved.length} of ${rows.length} points solved`,
      panels: solved.length > 0 ? sweepPanels(rows, Object.keys(job.vary), job.record) : [],
    };
  });
  process.exitCode = exitCode(result);
}
