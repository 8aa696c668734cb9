import { loadSolution, type Problem, type SweepOptions, type SweepRow, sweep } from "@dyadic/solve";

/** Everything that decides the rows of a sweep, in a form that a thread can be sent. */
export interface Job extends Pick<SweepOptions, "arclength" | "maxSteps" | "maxSeconds"> {
  readonly problem: Problem;
  readonly vary: Readonly<Record<string, readonly number[]>>;
  readonly record: readonly string[];
  readonly plugins: readonly string[];
  /** The rows of a grid that are this run's. */
  readonly range?: readonly [from: number, to: number];
}

/** A row's solution, from which the rows after it can be resumed. */
export interface Checkpoint {
  readonly index: number;
  /** As `JSON.stringify` writes it. */
  readonly solution: string;
}

/** Consecutive rows of one line of the grid. */
export interface Task {
  readonly range: readonly [from: number, to: number];
  readonly checkpoint?: Checkpoint;
}

export type RowListener = (row: SweepRow, checkpoint?: Checkpoint) => void;

/** The most work that has to be done again to resume a line, besides the solve that was cut off. */
const CHECKPOINT_MILLISECONDS = 1000;

const lineLength = ({ vary }: Job): number => Object.values(vary).at(-1)?.length ?? 1;

/** The number of the line that a row is in. Along a line, only the last parameter changes. */
export function lineOf(job: Job, index: number): number {
  return Math.floor(index / lineLength(job));
}

/** The rows that are still to do. */
export function planTasks(
  job: Job,
  isDone: (index: number) => boolean,
  checkpoints: ReadonlyMap<number, Checkpoint>,
): Task[] {
  const [start, end] = job.range ?? [0, 0];
  const tasks: Task[] = [];
  for (let from = start; from < end; from++) {
    if (isDone(from)) continue;
    const line = lineOf(job, from);
    let to = from + 1;
    while (to < end && !isDone(to) && lineOf(job, to) === line) to++;
    tasks.push({ range: [from, to], checkpoint: checkpoints.get(line) });
    from = to - 1;
  }
  return tasks;
}

/** The values of one line alone, so that a task costs nothing for the rest of a large grid. */
function valuesOfLine({ vary }: Job, line: number): Job["vary"] {
  const axes = Object.entries(vary);
  for (let axis = axes.length - 2, rest = line; axis >= 0; axis--) {
    const [name, values] = axes[axis];
    axes[axis] = [name, [values[rest % values.length]]];
    rest = Math.floor(rest / values.length);
  }
  return Object.fromEntries(axes);
}

export function runTask(
  job: Job,
  { range: [from, to], checkpoint }: Task,
  options: Pick<SweepOptions, "bases" | "signal">,
  listener: RowListener,
): void {
  const line = lineOf(job, from);
  const offset = line * lineLength(job);
  let saved = Date.now();
  sweep(job.problem, {
    ...options,
    vary: valuesOfLine(job, line),
    record: job.record,
    maxSeconds: job.maxSeconds,
    range: [from - offset, to - offset],
    after: checkpoint && {
      index: checkpoint.index - offset,
      solution: loadSolution(JSON.parse(checkpoint.solution)),
    },
    onRow(inLine, solution) {
      const row = { ...inLine, index: offset + inLine.index };
      const isSolved = solution !== undefined && row.status !== "not-converged";
      if (!isSolved || Date.now() - saved < CHECKPOINT_MILLISECONDS) return listener(row);
      saved = Date.now();
      listener(row, { index: row.index, solution: JSON.stringify(solution) });
    },
  });
}
