import { type Wavelet, wavelet } from "@dyadic/filters";
import type { Cell } from "../cells/cell.js";
import { timeDomainCell } from "../cells/direct.js";
import { fftCell } from "../cells/fft.js";
import type { Algorithm, Kit } from "../kit.js";
import { lengthPreservingPlan } from "../length-preserving/plan.js";

export const fullKit: Kit = { named: wavelet, cell, lengthPreserving: lengthPreservingPlan };

function cell(wavelet: Wavelet, length: number, algorithm: Algorithm): Cell {
  const taps = wavelet.decLo.length;
  // Measured, with SIMD and without. A short signal does not repay the filters' spectra.
  const fftWins = taps >= 64 && taps * length >= 2 ** 21;
  return algorithm === "fft" || (algorithm === "auto" && fftWins)
    ? fftCell(wavelet, length)
    : timeDomainCell(wavelet, length, algorithm === "auto");
}
