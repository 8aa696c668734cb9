import { createHash } from "node:crypto";
import { appendFileSync, existsSync, readFileSync, statSync } from "node:fs";
import { extname } from "node:path";
import { InputError } from "@dyadic/core";
import { loadSolution, type SweepRow } from "@dyadic/solve";
import { fileError } from "../io/file-error.js";
import { parseJson } from "../io/read.js";
import { checkWritable, writeAtomically } from "../io/write.js";
import { csvRows, jsonRows, type RowFormat } from "./formats.js";
import { type Checkpoint, type Job, lineOf } from "./job.js";

const FORMAT = "dyadic-sweep";
const VERSION = 1;
const RESTART = "Name another file, or add --restart to discard its rows.";

/** What is kept beside a file of rows, so that the sweep can be resumed. */
interface State {
  readonly format: typeof FORMAT;
  readonly version: number;
  /** A digest of each thing that decides the rows, by the name that a message gives it. */
  readonly digests: Readonly<Record<string, string>>;
  readonly checkpoints: readonly Checkpoint[];
}

function digestsOf(job: Job): State["digests"] {
  const parts = {
    "another problem or method": { ...job.problem, title: undefined, $schema: undefined },
    "other values of --vary": job.vary,
    "other expressions for --record": job.record,
    "another --shard or --arclength": job.range ?? null,
    "another --plugin or --max-seconds": [job.plugins, job.maxSeconds],
  };
  return Object.fromEntries(
    Object.entries(parts).map(([name, part]) => [
      name,
      createHash("sha256").update(JSON.stringify(part)).digest("hex"),
    ]),
  );
}

function formatOf(path: string, job: Job): RowFormat {
  const extension = extname(path).toLowerCase();
  if (extension === ".csv") return csvRows(job);
  if (extension === ".jsonl") return jsonRows;
  throw new InputError("bad-value", `The rows go to a .csv or .jsonl file, not to ${path}.`);
}

function contentsOf(path: string): string {
  try {
    if (!existsSync(path)) return "";
    if (statSync(path).isFile()) return readFileSync(path, "utf8").replace(/^\ufeff/, "");
  } catch (error) {
    throw fileError(error, "read", path);
  }
  throw new InputError("bad-value", `Cannot keep a sweep in ${path}: it is not a plain file.`);
}

/** A damaged checkpoint costs only time: its line is worked up to from the start. */
function isUsable(checkpoint: Checkpoint): boolean {
  try {
    loadSolution(JSON.parse(checkpoint.solution));
    return Number.isInteger(checkpoint.index);
  } catch {
    return false;
  }
}

/** A file that takes rows as they come, and from which an interrupted sweep goes on. */
export class Journal {
  /** The rows that the file held when it was opened. */
  readonly earlier = new Map<number, SweepRow>();
  /** The latest of each line that is under way. */
  readonly checkpoints = new Map<number, Checkpoint>();
  readonly #path: string;
  readonly #statePath: string;
  readonly #job: Job;
  readonly #format: RowFormat;
  readonly #digests: State["digests"];

  constructor(path: string, job: Job, input: string, restart: boolean) {
    this.#path = path;
    this.#statePath = `${path}.resume`;
    this.#job = job;
    this.#format = formatOf(path, job);
    this.#digests = digestsOf(job);
    for (const own of [path, this.#statePath]) checkWritable(own, [input]);
    const text = contentsOf(path);
    if (!restart && text !== "") {
      this.#readState();
      this.#readRows(text);
    }
    // In this order, no interruption leaves old rows beside the state of a new sweep.
    this.#writeRows([...this.earlier.values()]);
    this.#writeState();
  }

  add(row: SweepRow, checkpoint?: Checkpoint): void {
    try {
      appendFileSync(this.#path, this.#format.line(row));
    } catch (error) {
      throw fileError(error, "write", this.#path);
    }
    const line = lineOf(this.#job, row.index);
    if (lineOf(this.#job, row.index + 1) !== line) {
      this.checkpoints.delete(line);
    } else if (checkpoint !== undefined) {
      this.checkpoints.set(line, checkpoint);
      this.#writeState();
    }
  }

  /** Leaves the file with all the rows in order. */
  finish(rows: readonly SweepRow[]): void {
    this.#writeRows(rows);
    this.checkpoints.clear();
    this.#writeState();
  }

  #refuse(cause: string): never {
    throw new InputError("bad-value", `Cannot resume ${this.#path}: ${cause}. ${RESTART}`);
  }

  #readState(): void {
    const text = contentsOf(this.#statePath);
    if (text === "") this.#refuse(`there is no ${this.#statePath} to say what it holds`);
    const state = parseJson(text, this.#statePath) as Partial<State> | null;
    if (
      state?.format !== FORMAT ||
      state.version !== VERSION ||
      !Array.isArray(state.checkpoints)
    ) {
      this.#refuse(`${this.#statePath} is damaged, or from a later release`);
    }
    for (const [name, digest] of Object.entries(this.#digests)) {
      if (state.digests?.[name] !== digest) this.#refuse(`it was made with ${name}`);
    }
    for (const checkpoint of state.checkpoints.filter(isUsable)) {
      this.checkpoints.set(lineOf(this.#job, checkpoint.index), checkpoint);
    }
  }

  #readRows(text: string): void {
    // What follows the last line end was torn by the interruption.
    const lines = text.split(/\r?\n/).slice(0, -1);
    const [from, to] = this.#job.range ?? [0, Number.POSITIVE_INFINITY];
    for (const [i, line] of lines.entries()) {
      if (line === "" || `${line}\n` === this.#format.header) continue;
      const row = this.#format.read(line);
      if (row === undefined || row.index < from || row.index >= to) {
        this.#refuse(`line ${i + 1} is not as this sweep wrote it`);
      }
      this.earlier.set(row.index, row);
    }
  }

  #writeRows(rows: readonly SweepRow[]): void {
    writeAtomically(this.#path, [this.#format.header, ...rows.map(this.#format.line)]);
  }

  #writeState(): void {
    const checkpoints = [...this.checkpoints.values()];
    const state: State = { format: FORMAT, version: VERSION, digests: this.#digests, checkpoints };
    writeAtomically(this.#statePath, `${JSON.stringify(state)}\n`);
  }
}
