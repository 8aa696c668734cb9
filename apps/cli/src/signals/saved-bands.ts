import { InputError } from "@dyadic/core";
import type { Bands, Mode } from "@dyadic/dwt";
import { parseJson } from "../io/read.js";

const VERSION = 1;

/** Saved coefficients. An object without a `version` is of version 1. */
export type SavedBands = {
  readonly version?: number;
  readonly wavelet: string;
  readonly mode?: Mode;
  readonly length?: number;
  readonly shift?: number;
  readonly coefficients: readonly ArrayLike<number>[];
};

export function saveBands({ wavelet, mode, length, shift, coefficients }: Bands): SavedBands {
  return { version: VERSION, wavelet: wavelet.name, mode, length, shift, coefficients };
}

/** Checks the outline only. The inverse transform checks each name, length and number. */
export function loadBands(text: string, name: string): SavedBands {
  const expected = 'the JSON object that "dyadic dwt --json" prints';
  if (!text.trimStart().startsWith("{")) {
    throw new InputError("syntax", `Expected ${expected}, which ${name} does not hold.`);
  }
  const saved = parseJson(text, name) as SavedBands & { status?: unknown; message?: unknown };
  if (saved.status === "invalid") {
    throw new InputError("bad-value", `The input is an earlier command's error: ${saved.message}`);
  }
  if (saved.version !== undefined && typeof saved.version !== "number") {
    throw new InputError("bad-value", '"version" must be a number.', { path: ["version"] });
  }
  if ((saved.version ?? VERSION) !== VERSION) {
    const message = `The coefficients are saved in format ${saved.version}, and this release reads format ${VERSION}. Update Dyadic.`;
    throw new InputError("unsupported", message, { path: ["version"] });
  }
  if (typeof saved.wavelet !== "string" || !Array.isArray(saved.coefficients)) {
    const message = `Expected ${expected}, with a "wavelet" name and a list of "coefficients".`;
    throw new InputError("bad-value", message);
  }
  return saved;
}
