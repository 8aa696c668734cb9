import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";

/** One line of the table of figures. A suite exports `run`, which returns its lines. */
export interface Figure {
  readonly work: string;
  readonly measured: string;
  readonly target?: string;
  readonly met?: boolean;
}

/** The median time of a warm call, in seconds. */
export function warmSeconds(work: () => unknown, budget = 0.5): number {
  const sample = (least: number): number[] => {
    const times: number[] = [];
    const end = performance.now() + 500 * budget;
    while (times.length < least || performance.now() < end) {
      const start = performance.now();
      work();
      times.push((performance.now() - start) / 1000);
    }
    return times;
  };
  sample(1);
  const times = sample(3).sort((a, b) => a - b);
  return times[times.length >> 1];
}

export function formatSeconds(seconds: number): string {
  const [value, unit] = seconds >= 1 ? [seconds, "s"] : [1000 * seconds, "ms"];
  return `${Number(value.toPrecision(3))} ${unit}`;
}

/** Runs a script of `peers/` on one thread. It reads JSON on its input and prints JSON. */
export function runPeer<Result>(script: string, module: string, input: unknown): Result {
  const candidates = [process.env.PYTHON ?? "python3", "/usr/bin/python3"];
  const python = candidates.find(
    (name) => spawnSync(name, ["-c", `import ${module}`]).status === 0,
  );
  if (python === undefined) {
    throw new Error(`No Python with ${module} was found. Install it, or set PYTHON.`);
  }
  // A forced OpenBLAS core type would slow the peer.
  const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...inherited } = process.env;
  const output = execFileSync(python, [join("peers", script)], {
    input: JSON.stringify(input),
    env: { ...inherited, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" },
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return JSON.parse(output) as Result;
}
