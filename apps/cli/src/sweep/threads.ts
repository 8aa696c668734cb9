import { join } from "node:path";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { InputError } from "@dyadic/core";
import type { SweepRow } from "@dyadic/solve";
import { WORKER_COMMAND } from "../commands/sweep.js";
import { loadPlugins } from "../solve/plugins.js";
import { type Checkpoint, type Job, type RowListener, runTask, type Task } from "./job.js";

/** A thread sends each row, and nothing to ask for the next task. */
type Message = { readonly row: SweepRow; readonly checkpoint?: Checkpoint } | null;

/** The work of one thread. */
export async function serve(): Promise<void> {
  const port = parentPort;
  if (port === null) throw new InputError("bad-value", "This command is for dyadic sweep alone.");
  const job: Job = workerData;
  const bases = await loadPlugins(job.plugins);
  const send = (message: Message): void => port.postMessage(message);
  port.on("message", (task: Task) => {
    runTask(job, task, { bases }, (row, checkpoint) => send({ row, checkpoint }));
    send(null);
  });
  send(null);
}

/** Shares the tasks among threads, and hands on their rows as they come. */
export async function runInThreads(
  job: Job,
  tasks: readonly Task[],
  count: number,
  signal: { readonly aborted: boolean },
  listener: RowListener,
): Promise<void> {
  // `__filename` is that of the bundle, in dist.
  const script = join(__filename, "../../bin/dyadic.js");
  const workers = Array.from(
    { length: count },
    () => new Worker(script, { argv: [WORKER_COMMAND], workerData: job }),
  );
  let next = 0;
  const finished = (worker: Worker): Promise<void> =>
    new Promise((resolve, reject) => {
      worker.on("error", reject);
      worker.on("exit", (code) => reject(new Error(`A thread ended early, with code ${code}.`)));
      worker.on("message", (message: Message) => {
        try {
          if (signal.aborted) resolve();
          else if (message !== null) listener(message.row, message.checkpoint);
          else if (next < tasks.length) worker.postMessage(tasks[next++]);
          else resolve();
        } catch (error) {
          reject(error);
        }
      });
    });
  try {
    await Promise.all(workers.map(finished));
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
