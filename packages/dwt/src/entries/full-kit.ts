import { type Wavelet, wavelet } from "@dyadic/filters";
import type { Cell } from "../cells/cell.js";
import { directCell, simdCell } from "../cells/direct.js";
import { fftCell } from "../cells/fft.js";
import type { Algorithm, Kit } from "../kit.js";
import { lengthPreservingPlan } from "../length-preserving/plan.js";

export const fullKit: Kit = { named: wavelet, cell, lengthPreserving: lengthPreservingPlan };

// The filter lengths from which the FFT was measured to win, against each kind of direct cell.
const fftBeatsSimd = 512;
const fftBeatsPlain = 40;

function cell(wavelet: Wavelet, length: number, algorithm: Algorithm): Cell {
  if (algorithm !== "auto") {
    return algorithm === "fft" ? fftCell(wavelet, length) : directCell(wavelet, length);
  }
  const taps = wavelet.decLo.length;
  const simd = simdCell(wavelet);
  // A short signal does not repay the filters' spectra.
  const fftWins =
    taps >= (simd ? fftBeatsSimd : fftBeatsPlain) && length >= Math.max(8192, 64 * taps);
  return fftWins ? fftCell(wavelet, length) : (simd ?? directCell(wavelet, length));
}
