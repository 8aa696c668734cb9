import { InputError } from "@dyadic/core";
import { filterBank, type Wavelet } from "@dyadic/filters";
import type { Cell } from "./cells/cell.js";
import { type ExtensionMode, type Mode, modes } from "./extension.js";
import { readChoice, refuse, show } from "./input.js";
import type { DwtPlan, PlanRequest } from "./plan.js";

/** A PyWavelets name, or a wavelet from `@dyadic/filters`. */
export type WaveletLike = string | Wavelet;

/** How the filters are applied. `auto` takes the fastest way, which may also be a lattice. */
export type Algorithm = "auto" | "direct" | "fft";

export interface FilteringOptions {
  readonly algorithm?: Algorithm;
}

/**
 * The heavy parts, which the transforms are handed and never import. Each entry point has its own
 * kit, and that alone decides what a bundle holds.
 */
export interface Kit {
  named(name: string): Wavelet;
  cell(wavelet: Wavelet, length: number, algorithm: Algorithm): Cell;
  lengthPreserving(request: PlanRequest): DwtPlan;
}

export function readWavelet(kit: Kit, wavelet: WaveletLike): Wavelet {
  if (typeof wavelet === "string") {
    return kit.named(wavelet);
  }
  if (typeof wavelet !== "object" || wavelet?.recLo === undefined) {
    refuse("wavelet", `The wavelet must be a name or a filter bank, not ${show(wavelet)}.`);
  }
  const checked = filterBank(wavelet);
  const complete = wavelet.name !== undefined && wavelet.decHi?.length === checked.decHi.length;
  return complete ? wavelet : checked;
}

export function readCell(
  kit: Kit,
  wavelet: Wavelet,
  length: number,
  { algorithm = "auto", mode }: FilteringOptions & { readonly mode?: Mode },
): Cell {
  const asked = readChoice(algorithm, ["auto", "direct", "fft"], "algorithm");
  // These modes make huge coefficients at the ends, whose rounding an FFT would spread inwards.
  const extrapolates = mode === "smooth" || mode === "antireflect";
  return kit.cell(wavelet, length, asked === "auto" && extrapolates ? "direct" : asked);
}

export function readMode(mode: Mode = "symmetric"): Mode {
  return readChoice(mode, modes, "mode");
}

export function readExtensionMode(mode?: Mode): ExtensionMode {
  const known = readMode(mode);
  if (known === "length-preserving") {
    throw new InputError(
      "unsupported",
      "The length-preserving mode is for the decimated transform of one signal. " +
        "Here, periodization keeps the number of coefficients.",
      { path: ["mode"] },
    );
  }
  return known;
}
