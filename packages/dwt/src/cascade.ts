import type { Cell } from "./cells/cell.js";
import type { ExtensionMode, Samples } from "./extension.js";
import { fusedCascade, fusedLevels } from "./fused.js";
import { bandLengths, type Cascade, decimated } from "./step.js";

/** `level` levels of the decimated transform: the first few in one pass, and then the rest. */
export function decimatedCascade(
  cell: Cell,
  mode: ExtensionMode,
  length: number,
  level: number,
): Cascade {
  const taken = Math.min(level, fusedLevels(cell, length));
  if (taken === 1 && level > 1 && length / 2 + cell.taps <= cell.block) {
    return inOneBuffer(cell, mode, length, level);
  }
  const step = decimated(cell, mode)(length, 0);
  const first: Cascade =
    taken > 1
      ? fusedCascade(cell, mode, length, taken, (shorter) =>
          decimatedCascade(cell, mode, shorter, taken),
        )
      : {
          bandLengths: [step.bandLength, step.bandLength],
          forward: (signal, [low, high]) => step.split(signal, low, high),
          inverse: ([low, high], signal) => step.merge(low, high, signal),
        };
  if (taken === level) {
    return first;
  }
  const rest = decimatedCascade(cell, mode, first.bandLengths[0], level - taken);
  let between: Float64Array | undefined;
  return {
    bandLengths: [...rest.bandLengths, ...first.bandLengths.slice(1)],
    forward(signal, bands) {
      between ??= new Float64Array(first.bandLengths[0]);
      first.forward(signal, [between, ...bands.slice(-taken)]);
      rest.forward(between, bands.slice(0, -taken));
    },
    inverse(bands, signal) {
      between ??= new Float64Array(first.bandLengths[0]);
      rest.inverse(bands.slice(0, -taken), between);
      first.inverse([between, ...bands.slice(-taken)], signal);
    },
  };
}

/**
 * A level that fits in one block is read whole before any of it is written, so all approximations
 * can share a buffer. For a short signal, a buffer for each would cost more than the arithmetic.
 */
function inOneBuffer(cell: Cell, mode: ExtensionMode, length: number, level: number): Cascade {
  const lengths = bandLengths(length, cell.taps, mode, level);
  const buffer = new Float64Array(Math.max(...lengths));
  const scheme = decimated(cell, mode);
  return {
    bandLengths: lengths,
    forward(signal, bands) {
      let finer: Samples = signal;
      for (let band = level; band >= 1; band--) {
        const low = band === 1 ? bands[0] : buffer.subarray(0, lengths[band]);
        scheme(finer.length, level - band).split(finer, low, bands[band]);
        finer = low;
      }
    },
    inverse(bands, signal) {
      let low = bands[0];
      for (let band = 1; band <= level; band++) {
        const finer = band === level ? signal : buffer.subarray(0, lengths[band + 1]);
        scheme(finer.length, level - band).merge(low, bands[band], finer);
        low = finer;
      }
    },
  };
}
