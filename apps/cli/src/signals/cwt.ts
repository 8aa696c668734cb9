import { type CwtOptions, cwt, magnitudes } from "@dyadic/cwt";
import { type ColumnFlags, loadSignal } from "./input.js";
import { columnRows, type OutputFlags, report } from "./output.js";

export type CwtFlags = ColumnFlags & OutputFlags & CwtOptions;

export function runCwt(file: string | undefined, flags: CwtFlags): Promise<void> {
  return report(file, flags, () => {
    const { name, samples, time, notes } = loadSignal(file, flags);
    const transform = cwt(samples, { ...flags, dt: flags.dt ?? time?.step });
    const { wavelet, warnings, dt, frequencies } = transform;
    const fileTimes = flags.dt === undefined && time?.step !== undefined ? time.values : undefined;
    const times = fileTimes ?? samples.map((_, i) => i * dt);
    const label = (s: number): string => `${Number(frequencies[s].toPrecision(6))}`;
    return {
      json: { ...transform, wavelet: wavelet.name, times },
      rows: () =>
        columnRows([
          ["time", times],
          ...magnitudes(transform).map((row, s) => [`f=${label(s)}`, row] as const),
        ]),
      picture: ({ scalogramPanel, signalPanel }) => {
        const isCounted = flags.dt === undefined && fileTimes === undefined;
        const clock = isCounted ? "sample" : ((fileTimes && time?.name) ?? "time");
        return {
          title: `Scalogram of ${name}`,
          caption: `${wavelet.name} wavelet · faded where the ends of the signal affect it`,
          panels: [
            signalPanel({ name, samples, times, clock }),
            scalogramPanel(transform, times, clock),
          ],
        };
      },
      summary:
        `Magnitudes with ${wavelet.name}: ${samples.length} samples by ${frequencies.length} ` +
        `frequencies, from ${label(0)} to ${label(frequencies.length - 1)}.`,
      warnings: [...notes, ...warnings],
    };
  });
}
