import type { CurvePanel, HeatPanel } from "../panel.js";

/** What a picture needs of the result of `cwt` in `@dyadic/cwt`. */
export interface PlottedTransform {
  readonly scales: ArrayLike<number>;
  readonly frequencies: ArrayLike<number>;
  readonly real: readonly ArrayLike<number>[];
  readonly imaginary?: readonly ArrayLike<number>[];
  readonly coneOfInfluence: ArrayLike<number>;
}

const MOST_COLUMNS = 512;

/**
 * The magnitudes by time and frequency, faded where the signal's ends affect them. A column that
 * stands for several samples shows their largest, so that a brief event is not lost.
 */
export function scalogramPanel(
  { scales, frequencies, real, imaginary, coneOfInfluence }: PlottedTransform,
  times: ArrayLike<number>,
  timeLabel = "time",
): HeatPanel {
  const ascending = Array.from(frequencies, (_, s) => s).sort(
    (a, b) => frequencies[a] - frequencies[b],
  );
  const ys = ascending.map((s) => frequencies[s]);
  // A lone frequency is drawn as a band.
  const rows = ys.length === 1 ? [0, 0] : ascending;
  const columns = Math.min(times.length, MOST_COLUMNS);
  const spacing = (times.length - 1) / Math.max(1, columns - 1);
  const centres = Array.from({ length: columns }, (_, column) => Math.round(column * spacing));

  const values = new Float64Array(columns * rows.length);
  rows.forEach((s, j) => {
    for (let i = 0; i < times.length; i++) {
      const at = (Math.round(i / spacing) || 0) * rows.length + j;
      values[at] = Math.max(values[at], Math.hypot(real[s][i], imaginary?.[s][i] ?? 0));
    }
  });
  return {
    kind: "heat",
    x: { label: timeLabel },
    y: { label: "frequency", log: true },
    colour: { label: "|W|" },
    xs: centres.map((i) => times[i]),
    ys: ys.length === 1 ? [ys[0] / 1.1, ys[0] * 1.1] : ys,
    values,
    veil: centres.map((i) => (frequencies[0] * scales[0]) / coneOfInfluence[i]),
  };
}

export interface PlottedSignal {
  readonly name: string;
  readonly samples: ArrayLike<number>;
  readonly times: ArrayLike<number>;
  /** What the times are called. */
  readonly clock: string;
  readonly denoised?: ArrayLike<number>;
}

/** A signal, to stand above its scalogram. */
export function signalPanel({ name, samples, times, clock, denoised }: PlottedSignal): CurvePanel {
  const panel = { kind: "curves", x: { label: clock }, y: { label: name } } as const;
  if (denoised === undefined) return { ...panel, height: 120, series: [{ x: times, y: samples }] };
  return {
    ...panel,
    height: 190,
    series: [
      { label: "samples", x: times, y: samples, style: "faint", colour: 7 },
      { label: "denoised", x: times, y: denoised, colour: 0 },
    ],
  };
}
