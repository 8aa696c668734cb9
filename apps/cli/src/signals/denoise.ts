import { type DenoiseOptions, denoise } from "@dyadic/dwt";
import { type ColumnFlags, loadSignal } from "./input.js";
import { columnRows, type OutputFlags, report } from "./output.js";

export type DenoiseFlags = ColumnFlags & OutputFlags & DenoiseOptions;

export function runDenoise(file: string | undefined, flags: DenoiseFlags): Promise<void> {
  return report(file, flags, () => {
    const { name, samples, time, notes } = loadSignal(file, flags);
    const { values, wavelet, level, sigma, thresholds, warnings } = denoise(samples, flags);
    const times = time ? [[time.name, time.values] as const] : [];
    return {
      json: { wavelet: wavelet.name, level, sigma, thresholds, values },
      rows: () => columnRows([...times, [name, samples], ["denoised", values]]),
      summary: `Noise level ${sigma.toPrecision(3)}; ${wavelet.name}, level ${level}, on ${values.length} samples.`,
      warnings: [...notes, ...warnings],
    };
  });
}
