import { InputError } from "@dyadic/core";
import { all } from "./tables/all.js";
import type { Wavelet } from "./wavelet.js";

const families = ["haar", "db", "sym", "coif", "bior", "rbio", "dmey"] as const;

export type WaveletFamily = (typeof families)[number];

/** The names of the built-in wavelets, or of one family's, by rising order. */
export function wavelist(family?: WaveletFamily): string[] {
  if (family === undefined) {
    return families.flatMap((each) => wavelist(each));
  }
  if (!families.includes(family)) {
    const known = families.join(", ");
    throw new InputError("unknown-name", `Unknown family "${family}". Choose from ${known}.`);
  }
  return all.map(({ name }) => name).filter((name) => name.startsWith(family));
}

/** The wavelet with a PyWavelets name, such as `db4` or `bior4.4`. It brings all 106 to a bundle. */
export function wavelet(name: string): Wavelet {
  const wanted = String(name).toLowerCase();
  const found = all.find((each) => each.name === wanted);
  if (found !== undefined) {
    return found;
  }
  const family = families.find((each) => wanted.startsWith(each));
  const choices = family === undefined ? families.map(span) : wavelist(family);
  throw new InputError(
    "unknown-name",
    `Unknown wavelet "${name}". Choose from ${choices.join(", ")}.`,
  );
}

function span(family: WaveletFamily): string {
  const names = wavelist(family);
  return names.length === 1 ? family : `${names[0]} to ${names.at(-1)}`;
}
