import { InputError } from "@dyadic/core";
import { cwt } from "@dyadic/cwt";
import { type DenoiseOptions, denoise } from "@dyadic/dwt";
import { type HeatPanel, type PlottedSignal, scalogramPanel } from "@dyadic/plot";
import { type Column, decodeText, readSignal, readTable, type TableOptions } from "@dyadic/table";

export interface SignalJob {
  readonly bytes: Uint8Array;
  readonly reading: Omit<TableOptions, "spellOption"> & { readonly column?: number };
  /** The wavelet of the scalogram. */
  readonly analysing: string;
  readonly denoising: Pick<DenoiseOptions, "threshold"> & { readonly wavelet: string };
}

export interface Analysis {
  readonly signal: Required<PlottedSignal>;
  readonly scalogram: HeatPanel;
  readonly sigma: number;
  readonly notes: readonly string[];
}

export type SignalReply = { readonly columns: readonly Column[] } | Analysis;

const MOST_SAMPLES = 2 ** 20;

/** The reader's advice names the page's controls. */
function spellOption(option: string, value: string | number | boolean): string {
  const label = option[0].toUpperCase() + option.slice(1).replace("Line", " line");
  return `“${label}: ${typeof value === "boolean" ? (value ? "yes" : "no") : value}”`;
}

/** Fewer scales to an octave for a long signal, so that the transform fits in memory. */
function voicesFor(length: number): number {
  return Math.max(1, Math.min(8, Math.floor(2 ** 20 / length)));
}

export function analyse(job: SignalJob, reply: (reply: SignalReply) => void): void {
  const text = decodeText(job.bytes, "This");
  const options = { ...job.reading, spellOption };
  reply({ columns: readTable(text, options).columns });
  const { name, samples, time, notes } = readSignal(text, options);
  if (samples.length > MOST_SAMPLES) {
    const message =
      `The page takes up to ${MOST_SAMPLES} samples, and this has ${samples.length}. ` +
      "Set “Last line”, or use the commands dyadic cwt and dyadic denoise.";
    throw new InputError("limit", message);
  }
  const even = time?.step === undefined ? undefined : time;
  const uneven =
    time && !even ? [`“${time.name}” is not evenly spaced, so samples are counted.`] : [];
  const [times, clock] = even ? [even.values, even.name] : [samples.map((_, i) => i), "sample"];

  const { values: denoised, sigma, warnings } = denoise(samples, job.denoising);
  const transform = cwt(samples, {
    wavelet: job.analysing,
    dt: even?.step,
    voices: voicesFor(samples.length),
    boundary: "symmetric",
  });
  reply({
    signal: { name, samples, times, clock, denoised },
    scalogram: scalogramPanel(transform, times, clock),
    sigma,
    notes: [...notes, ...uneven, ...warnings, ...transform.warnings],
  });
}
