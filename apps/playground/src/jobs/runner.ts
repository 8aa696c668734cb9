/** Why a job has no result. */
export interface Fault {
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

/** What a worker posts: any number of replies, and then one ending. */
export type Envelope<Reply> = { readonly reply: Reply } | { readonly fault: Fault | undefined };

export interface Listener<Reply> {
  onReply(reply: Reply): void;
  /** Not called for a job that was cancelled, or that a later one has overtaken. */
  onEnd(fault: Fault | undefined): void;
}

/** How long a job may hold up a later one before its worker, with all that it compiled, is dropped. */
const PATIENCE_MS = 600;

/** Runs jobs in a worker, one at a time. Of those that wait, only the latest is kept. */
export class Runner<Job, Reply> {
  readonly #spawn: () => Worker;
  #worker?: Worker;
  #running?: Listener<Reply>;
  #waiting?: { job: Job; listener: Listener<Reply> };
  #deadline?: ReturnType<typeof setTimeout>;

  constructor(spawn: () => Worker) {
    this.#spawn = spawn;
  }

  get busy(): boolean {
    return this.#running !== undefined;
  }

  run(job: Job, listener: Listener<Reply>): void {
    this.#waiting = { job, listener };
    if (!this.busy) this.#next();
    else this.#deadline ??= setTimeout(() => this.#restart(), PATIENCE_MS);
  }

  /** A solve blocks its thread, so the one sure way to stop it is to end the worker. */
  cancel(): void {
    this.#waiting = undefined;
    if (this.busy) this.#restart();
  }

  #restart(): void {
    this.#drop();
    this.#next();
  }

  #drop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  #next(): void {
    clearTimeout(this.#deadline);
    const next = this.#waiting;
    [this.#running, this.#waiting, this.#deadline] = [next?.listener, undefined, undefined];
    if (next === undefined) return;
    this.#worker ??= this.#start();
    this.#worker.postMessage(next.job);
  }

  #start(): Worker {
    const worker = this.#spawn();
    worker.onmessage = ({ data }: MessageEvent<Envelope<Reply>>) => {
      if (worker !== this.#worker) return;
      if ("reply" in data) this.#running?.onReply(data.reply);
      else this.#end(data.fault);
    };
    worker.onerror = ({ message }) => {
      if (worker !== this.#worker) return;
      this.#drop();
      this.#end({ message: `The worker stopped: ${message || "it could not be loaded"}.` });
    };
    return worker;
  }

  #end(fault: Fault | undefined): void {
    const listener = this.#waiting === undefined ? this.#running : undefined;
    this.#next();
    listener?.onEnd(fault);
  }
}
