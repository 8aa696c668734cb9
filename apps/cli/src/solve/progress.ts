import type { Progress } from "@dyadic/core";

const QUIET_MILLISECONDS = 300;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = "\r\x1b[K";

export interface ProgressLine {
  show(progress: Progress): void;
  clear(): void;
}

/** One line on standard error, redrawn in place, for a solve that is not over at once. */
export function progressLine(): ProgressLine {
  const start = Date.now();
  let next = start + QUIET_MILLISECONDS;
  let drawn = false;
  return {
    show({ stage, size, errorEstimate, fraction }) {
      const now = Date.now();
      if (now < next || !process.stderr.isTTY) return;
      next = now + REDRAW_MILLISECONDS;
      const parts = [stage, `size ${size}`, `${((now - start) / 1000).toFixed(1)} s`];
      if (fraction !== undefined) parts.push(`${Math.round(100 * fraction)}%`);
      if (Number.isFinite(errorEstimate)) parts.push(`error ${errorEstimate?.toExponential(1)}`);
      process.stderr.write(CLEAR_LINE + parts.join(", "));
      drawn = true;
    },
    clear() {
      if (drawn) process.stderr.write(CLEAR_LINE);
    },
  };
}
