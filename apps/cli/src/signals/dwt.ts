import { type Bands, type WavedecOptions, wavedec, waverec } from "@dyadic/dwt";
import type { Cell } from "../io/csv.js";
import { inputName } from "../io/read.js";
import { type ColumnFlags, loadSignal, readInput } from "./input.js";
import { columnRows, type OutputFlags, report } from "./output.js";
import { loadBands, saveBands } from "./saved-bands.js";

export type DwtFlags = ColumnFlags & OutputFlags & WavedecOptions & { readonly wavelet: string };

export function runDwt(file: string | undefined, flags: DwtFlags): Promise<void> {
  return report(file, flags, () => {
    const { samples, notes } = loadSignal(file, flags);
    const bands = wavedec(samples, flags.wavelet, { mode: flags.mode, level: flags.level });
    return {
      json: saveBands(bands),
      rows: () => bandRows(bands),
      summary: `${bands.wavelet.name}, ${bands.mode} mode, level ${bands.level}, of ${bands.length} samples.`,
      warnings: [...notes, ...bands.warnings],
    };
  });
}

function* bandRows({ coefficients, level }: Bands): Generator<Cell[]> {
  yield ["band", "index", "coefficient"];
  for (const [b, band] of coefficients.entries()) {
    const name = b === 0 ? `a${level}` : `d${level + 1 - b}`;
    for (let i = 0; i < band.length; i++) yield [name, i, band[i]];
  }
}

export function runIdwt(file: string | undefined, flags: OutputFlags): Promise<void> {
  return report(file, flags, () => {
    const values = waverec(loadBands(readInput(file), inputName(file ?? "-")));
    return {
      json: { values },
      rows: () => columnRows([["value", values]]),
      summary: `${values.length} samples.`,
      warnings: [],
    };
  });
}
