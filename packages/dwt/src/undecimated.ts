import type { Cell } from "./cells/cell.js";
import { modulo, type Samples } from "./extension.js";
import { analyse, synthesise } from "./filtering.js";
import type { Scheme } from "./step.js";

/**
 * The à trous transform of a periodic signal of any length. Steps of 2^depth part the indices into
 * cycles, and each cycle goes through the undilated cell twice, for its even and its odd outputs.
 * Every level is scaled by `gain`.
 */
export function undecimated(cell: Cell, gain: number): Scheme {
  const half = cell.taps / 2;
  return (length, depth) => {
    const stride = 2 ** depth % length;
    const cycles = Math.min(2 ** depth, length & -length);
    const period = length / cycles;
    const cycle = new Float64Array(period);
    // Synthesis reads past both ends of an odd cycle, where the two phases trade places.
    const lead = half;
    const padded = Math.ceil(period / 2) + 2 * lead;
    const buffers = [new Float64Array(padded), new Float64Array(padded)];
    const phases = [0, 1].map((phase) =>
      buffers.map((buffer) => buffer.subarray(0, (period + 1 - phase) >> 1)),
    );
    const ring = new Ring(length, stride);

    function split(signal: Samples, low: Float64Array, high: Float64Array): void {
      for (let start = 0; start < cycles; start++) {
        ring.gather(signal, start, 1, gain, cycle);
        for (let phase = 0; phase < 2; phase++) {
          const [lowPhase, highPhase] = phases[phase];
          analyse(cell, cycle, "periodic", half + phase, lowPhase, highPhase);
          ring.scatter(lowPhase, start + phase * stride, 2, low, false);
          ring.scatter(highPhase, start + phase * stride, 2, high, false);
        }
      }
    }

    function merge(low: Samples, high: Samples, signal: Float64Array): void {
      for (let start = 0; start < cycles; start++) {
        for (let phase = 0; phase < 2; phase++) {
          const first = start + (phase - 2 * lead) * stride;
          ring.gather(low, first, 2, 0.5 / gain, buffers[0]);
          ring.gather(high, first, 2, 0.5 / gain, buffers[1]);
          synthesise(cell, buffers[0], buffers[1], "zero", half + phase - 2 * lead, cycle);
          ring.scatter(cycle, start, 1, signal, phase === 1);
        }
      }
    }

    return { length, bandLength: length, split, merge };
  };
}

/** Walks round a periodic signal, `hop` strides at a time. */
class Ring {
  constructor(
    private readonly length: number,
    private readonly stride: number,
  ) {}

  gather(source: Samples, start: number, hop: number, scale: number, line: Float64Array): void {
    const { length } = this;
    const step = ((hop * this.stride) % length) | 0;
    let at = modulo(start, length) | 0;
    for (let i = 0; i < line.length; i++) {
      line[i] = scale * source[at];
      at += at + step < length ? step : step - length;
    }
  }

  scatter(
    line: Float64Array,
    start: number,
    hop: number,
    target: Float64Array,
    add: boolean,
  ): void {
    const { length } = this;
    const step = ((hop * this.stride) % length) | 0;
    let at = modulo(start, length) | 0;
    for (let i = 0; i < line.length; i++) {
      target[at] = add ? target[at] + line[i] : line[i];
      at += at + step < length ? step : step - length;
    }
  }
}
