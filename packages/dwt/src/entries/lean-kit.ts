import { InputError } from "@dyadic/core";
import { timeDomainCell } from "../cells/direct.js";
import type { Kit } from "../kit.js";

function leftOut(part: string, mend = ""): never {
  const message = `@dyadic/dwt/lean leaves out ${part}. ${mend}The whole library is @dyadic/dwt.`;
  throw new InputError("unsupported", message);
}

/** Filtering in the time domain with the wavelet passed in, and nothing else. */
export const leanKit: Kit = {
  named: (name) => leftOut(`names such as "${name}"`, "Pass a wavelet from @dyadic/filters. "),
  cell: (wavelet, length, algorithm) =>
    algorithm === "fft"
      ? leftOut("FFT filtering")
      : timeDomainCell(wavelet, length, algorithm === "auto"),
  lengthPreserving: () => leftOut("the length-preserving mode"),
};
