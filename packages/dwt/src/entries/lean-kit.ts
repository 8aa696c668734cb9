import { InputError } from "@dyadic/core";
import { directCell } from "../cells/direct.js";
import type { Kit } from "../kit.js";

function leftOut(part: string, mend = ""): never {
  const message = `@dyadic/dwt/lean leaves out ${part}. ${mend}The whole library is @dyadic/dwt.`;
  throw new InputError("unsupported", message);
}

/** Direct filtering with the wavelet passed in, and nothing else. */
export const leanKit: Kit = {
  named: (name) => leftOut(`names such as "${name}"`, "Pass a wavelet from @dyadic/filters. "),
  cell: (wavelet, length, algorithm) =>
    algorithm === "fft" ? leftOut("FFT filtering") : directCell(wavelet, length),
  lengthPreserving: () => leftOut("the length-preserving mode"),
};
