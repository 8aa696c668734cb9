import type { Cell } from "./cells/cell.js";
import type { ExtensionMode } from "./extension.js";
import { fusedCascade, fusedLevels } from "./fused.js";
import { type Cascade, decimated } from "./step.js";

/** `level` levels of the decimated transform: the first few in one pass, and then the rest. */
export function decimatedCascade(
  cell: Cell,
  mode: ExtensionMode,
  length: number,
  level: number,
): Cascade {
  const taken = Math.min(level, fusedLevels(cell, length));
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
