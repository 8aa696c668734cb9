import type { Cell, RowCell } from "./cells/cell.js";
import { copy, modulo, type Samples } from "./extension.js";
import { analyse, refuseOverflow, synthesise } from "./filtering.js";
import type { Scheme, Step } from "./step.js";

/** A step before scaling: `merge` adds twice the signal to what is there. */
type Unscaled = Pick<Step, "split" | "merge">;

/**
 * The à trous transform of a periodic signal of any length, with every level scaled by `gain`. Its
 * two ways give the same bits.
 */
export function undecimated(cell: Cell, gain: number): Scheme {
  return (length, depth) => {
    const stride = 2 ** depth % length;
    let cycles: Unscaled | undefined;
    function way(): Unscaled {
      const rows = cell.rows?.(Math.min(length, 512));
      if (rows !== undefined) {
        return byRows(rows, length, stride);
      }
      cycles ??= byCycles(cell, length, stride, Math.min(2 ** depth, length & -length));
      return cycles;
    }
    return {
      length,
      bandLength: length,
      split(signal, low, high) {
        way().split(signal, low, high);
        scale(low, gain);
        scale(high, gain);
      },
      merge(low, high, signal) {
        way().merge(low, high, signal.fill(0));
        scale(signal, 0.5 / gain);
      },
    };
  };
}

function scale(values: Float64Array, factor: number): void {
  for (let i = 0; factor !== 1 && i < values.length; i++) {
    values[i] *= factor;
  }
}

/** Each tap meets a shifted copy of a block, and the copies are combined as rows. */
function byRows(rows: RowCell, length: number, stride: number): Unscaled {
  const { ring, output } = rows;
  const width = output[0].length;
  function read(source: Samples, start: number, tap: number, row: Float64Array): void {
    const from = modulo(start + stride * (tap + 1 - ring.length / 2), length);
    const before = Math.min(width, length - from);
    copy(source, from, row, 0, before);
    copy(source, 0, row, before, width - before);
  }
  return {
    split(signal, low, high) {
      for (let start = 0; start < length; start += width) {
        for (const [tap, row] of ring.entries()) {
          read(signal, start, tap, row);
        }
        refuseOverflow(rows.analyse(0));
        copy(output[0], 0, low, start, Math.min(width, length - start));
        copy(output[1], 0, high, start, Math.min(width, length - start));
      }
    },
    merge(low, high, signal) {
      for (let start = 0; start < length; start += width) {
        for (let tap = 0; tap < ring.length; tap += 2) {
          read(low, start, tap, ring[tap]);
          read(high, start, tap, ring[tap + 1]);
        }
        refuseOverflow(rows.synthesise(0));
        const count = Math.min(width, length - start);
        scatter(output[0], count, signal, start, 1);
        scatter(output[1], count, signal, start + stride, 1);
      }
    },
  };
}

/**
 * Steps of `stride` part the indices into cycles. Each goes through the undilated cell twice, for
 * its even and its odd outputs, so any cell will do.
 */
function byCycles(cell: Cell, length: number, stride: number, cycles: number): Unscaled {
  const half = cell.taps / 2;
  const cycle = new Float64Array(length / cycles);
  // Synthesis reads past both ends of an odd cycle, where the two phases trade places.
  const buffers = [0, 1].map(() => new Float64Array(Math.ceil(cycle.length / 2) + 2 * half));
  const phases = [0, 1].map((phase) =>
    buffers.map((buffer) => buffer.subarray(0, (cycle.length + 1 - phase) >> 1)),
  );
  return {
    split(signal, low, high) {
      low.fill(0);
      high.fill(0);
      for (let start = 0; start < cycles; start++) {
        gather(signal, start, stride, cycle);
        for (const [phase, [lowPhase, highPhase]] of phases.entries()) {
          analyse(cell, cycle, "periodic", half + phase, lowPhase, highPhase);
          scatter(lowPhase, lowPhase.length, low, start + phase * stride, 2 * stride);
          scatter(highPhase, highPhase.length, high, start + phase * stride, 2 * stride);
        }
      }
    },
    merge(low, high, signal) {
      for (let start = 0; start < cycles; start++) {
        for (let phase = 0; phase < 2; phase++) {
          const first = start + (phase - 2 * half) * stride;
          gather(low, first, 2 * stride, buffers[0]);
          gather(high, first, 2 * stride, buffers[1]);
          synthesise(cell, buffers[0], buffers[1], "zero", phase - half, cycle);
          scatter(cycle, cycle.length, signal, start, stride);
        }
      }
    },
  };
}

/** Fills `line` from every `stride`-th sample of a periodic signal. */
function gather(signal: Samples, start: number, stride: number, line: Float64Array): void {
  const { length } = signal;
  const step = (stride % length) | 0;
  for (let i = 0, at = modulo(start, length) | 0; i < line.length; i++) {
    line[i] = signal[at];
    at += at + step < length ? step : step - length;
  }
}

/** Adds `count` entries of `line` to every `stride`-th sample of a periodic signal. */
function scatter(
  line: Float64Array,
  count: number,
  signal: Float64Array,
  start: number,
  stride: number,
): void {
  const { length } = signal;
  const step = (stride % length) | 0;
  for (let i = 0, at = modulo(start, length) | 0; i < count; i++) {
    signal[at] += line[i];
    at += at + step < length ? step : step - length;
  }
}
