import type { Interval, Status } from "@dyadic/core";
import { extent, formatNumber } from "../draw/scale.js";
import type { CurvePanel, HeatPanel, Panel, Series } from "../panel.js";
import type { SampledFunction, SampledMode, Samples } from "./sample.js";

/** One instant of an animation. */
export interface Moment {
  /** Which point of the first variable, where the samples are `framed`. */
  readonly frame?: number;
  /** Which mode, from 0, and its phase in radians. */
  readonly mode?: number;
  readonly phase?: number;
}

type Variable = Samples["variables"][number];

const MOST_PANELS = 6;
const MOST_MODE_CURVES = 8;
/** Unknowns whose sizes differ by more than this get axes of their own. */
const SHARED_SCALE = 12;

function formatEigenvalue(value: SampledMode["eigenvalue"]): string {
  const digits = 6;
  if (typeof value === "number") return formatNumber(value, digits);
  const sign = value.im < 0 ? "−" : "+";
  return `${formatNumber(value.re, digits)} ${sign} ${formatNumber(Math.abs(value.im), digits)} i`;
}

function modeLabel({ symbol, eigenvalue }: SampledMode, index: number): string {
  const subscript = [...String(index + 1)].map((digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]).join("");
  const name = symbol === "omega2" ? `ω${subscript}²` : symbol.replace(/^lambda$/, "λ") + subscript;
  return `${name} = ${formatEigenvalue(eigenvalue)}`;
}

function curves(x: Variable, label: string, series: Series[], range?: Interval): CurvePanel {
  return { kind: "curves", x: { label: x.name }, y: { label, range }, series };
}

function map([x, y]: readonly Variable[], each: SampledFunction, range?: Interval): HeatPanel {
  return {
    kind: "heat",
    x: { label: x.name },
    y: { label: y.name },
    colour: { label: each.name, range },
    xs: x.points,
    ys: y.points,
    values: each.values,
    trueShape: true,
  };
}

function reach(lists: readonly ArrayLike<number>[]): number {
  return Math.max(...extent(lists).map(Math.abs));
}

function plainCurves({ variables: [x], functions }: Samples): Panel[] {
  const series = functions.map(({ name, values }, colour) => ({
    label: name,
    x: x.points,
    y: values,
    colour,
  }));
  const sizes = functions.map(({ values }) => reach([values]));
  const isShared = Math.max(...sizes) <= SHARED_SCALE * Math.min(...sizes);
  if (series.length > 1 && (isShared || series.length > MOST_PANELS)) {
    return [curves(x, functions.map(({ name }) => name).join(", "), series)];
  }
  const height = series.length > 1 ? 130 : undefined;
  return series.map(({ label, ...line }) => ({ ...curves(x, label, [line]), height }));
}

function stillModes({ variables, functions, modes }: Samples): Panel[] {
  const panels = functions.flatMap(({ name }, k): Panel[] => {
    const label = modes.some((mode) => mode.functions[k].imaginary) ? `Re ${name}` : name;
    if (variables.length > 1) {
      return modes.map((mode, i) => {
        const { values } = mode.functions[k];
        const size = reach([values]);
        const panel = map(variables, { name: label, values }, [-size, size]);
        return { ...panel, title: modeLabel(mode, i) };
      });
    }
    const series = modes.slice(0, MOST_MODE_CURVES).map((mode, i) => ({
      label: modeLabel(mode, i),
      x: variables[0].points,
      y: mode.functions[k].values,
    }));
    return [curves(variables[0], label, series)];
  });
  return panels.slice(0, MOST_PANELS);
}

function movingMode({ variables, modes }: Samples, index: number, phase: number): Panel[] {
  const title = modeLabel(modes[index], index);
  return modes[index].functions.slice(0, MOST_PANELS).map(({ name, values, imaginary }) => {
    const envelope = imaginary ? values.map((re, i) => Math.hypot(re, imaginary[i])) : values;
    const size = reach([envelope]);
    const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
    const now = values.map((re, i) => re * cos - (imaginary?.[i] ?? 0) * sin);
    if (variables.length > 1)
      return { ...map(variables, { name, values: now }, [-size, size]), title };
    const line = { x: variables[0].points, colour: index };
    const series: Series[] = [
      { ...line, y: envelope, style: "faint" },
      { ...line, y: envelope.map((value) => -value), style: "faint" },
      { ...line, y: now },
    ];
    return { ...curves(variables[0], name, series, [-size, size]), title };
  });
}

function framePanels({ variables, functions }: Samples, frame: number | undefined): Panel[] {
  const [leading, ...others] = variables;
  const last = leading.points.length - 1;
  const label = (i: number): string => `${leading.name} = ${formatNumber(leading.points[i])}`;
  const spread = (count: number): number[] =>
    Array.from({ length: count }, (_, i) => Math.round((i * last) / (count - 1)));

  return functions.slice(0, MOST_PANELS / 2).flatMap(({ name, values }): Panel[] => {
    const size = values.length / (last + 1);
    const slice = (i: number): Float64Array => values.subarray(i * size, (i + 1) * size);
    const range = extent([values]);
    if (others.length > 1) {
      return (frame === undefined ? spread(4) : [frame]).map((i) => ({
        ...map(others, { name, values: slice(i) }, range),
        title: label(i),
      }));
    }
    const [x] = others;
    const history = { ...map(variables, { name, values }), trueShape: false };
    if (frame === undefined) {
      const series = spread(5).map((i) => ({ label: label(i), x: x.points, y: slice(i) }));
      return [curves(x, name, series), history];
    }
    const series: Series[] = [
      { x: x.points, y: slice(0), style: "faint", colour: 0 },
      { x: x.points, y: slice(frame), colour: 0 },
    ];
    return [
      { ...curves(x, name, series, range), title: label(frame), height: 190 },
      { ...history, cursor: leading.points[frame], height: 150 },
    ];
  });
}

/** The panels that suit a solution: all of it at a glance, or one moment of an animation. */
export function solutionPanels(samples: Samples, { frame, mode, phase = 0 }: Moment = {}): Panel[] {
  const { variables, functions, modes } = samples;
  if (functions.length === 0) return [];
  if (modes.length > 0) {
    return mode === undefined ? stillModes(samples) : movingMode(samples, mode, phase);
  }
  if (samples.framed) return framePanels(samples, frame);
  if (variables.length === 1) return plainCurves(samples);
  return functions.slice(0, MOST_PANELS).map((each) => map(variables, each));
}

/** How far to trust a picture, in one line. */
export function solutionCaption(solution: {
  readonly status: Status;
  readonly size: number;
  readonly errorEstimate: number;
}): string {
  const estimate = formatNumber(solution.errorEstimate, 2);
  return `${solution.status} · error estimate ${estimate} · ${solution.size} coefficients`;
}
