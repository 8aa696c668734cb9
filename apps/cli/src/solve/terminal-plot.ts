import type { Interval } from "@dyadic/core";

const WIDTH = 60;
const CURVE_HEIGHT = 12;
const MAP_HEIGHT = 18;
const SHADES = " .:-=+*#%@";
/** The bit of each dot of a Braille character, by row and column. */
const DOTS = [
  [0x01, 0x08],
  [0x02, 0x10],
  [0x04, 0x20],
  [0x40, 0x80],
];

/** How many evenly spaced values a curve takes, and a map across and up. */
export const CURVE_SAMPLES = 2 * WIDTH + 1;
export const MAP_SAMPLES = [WIDTH, MAP_HEIGHT] as const;

export interface PlotAxis {
  readonly name: string;
  readonly interval: Interval;
}

/** A number in at most `digits` digits, with an exponent where that is shorter. */
export function shortNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return "-";
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential() : String(rounded);
}

/** The range of the finite values, widened where they differ by rounding alone. */
function range(values: readonly number[]): Interval {
  const finite = values.filter(Number.isFinite);
  const [low, high] = [Math.min(...finite), Math.max(...finite)];
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (high - low <= 1e-12 * size) return [low - (size || 1), high + (size || 1)];
  const tidy = (end: number): number => (Math.abs(end) < 1e-9 * size ? 0 : end);
  return [tidy(low), tidy(high)];
}

function frame(rows: readonly string[], across: PlotAxis, [bottom, top]: Interval): string {
  const labels = new Map([
    [0, shortNumber(top)],
    [rows.length - 1, shortNumber(bottom)],
  ]);
  const margin = 2 + Math.max(...[...labels.values()].map((label) => label.length));
  const lines = rows.map((row, i) => {
    const label = (labels.get(i) ?? "").padStart(margin);
    return `${label} ${labels.has(i) ? "┤" : "│"}${row}`.trimEnd();
  });
  const [left, right] = across.interval.map((end) => shortNumber(end));
  const ticks = (left.padEnd(WIDTH / 2) + across.name).padEnd(WIDTH - right.length) + right;
  const indent = " ".repeat(margin);
  return [...lines, `${indent} └${"─".repeat(WIDTH)}`, `${indent}  ${ticks}`].join("\n");
}

/** Curves of `CURVE_SAMPLES` values each, drawn in Braille dots. */
export function curvePlot(curves: readonly (readonly number[])[], across: PlotAxis): string {
  const [low, high] = range(curves.flat());
  const cells = Array.from({ length: CURVE_HEIGHT }, () => new Uint8Array(WIDTH));
  const rowOf = (value: number): number =>
    Math.round(((high - value) / (high - low)) * (4 * CURVE_HEIGHT - 1));
  for (const curve of curves) {
    for (let x = 0; x < 2 * WIDTH; x++) {
      const [from, to] = [rowOf(curve[x]), rowOf(curve[x + 1])];
      if (!Number.isFinite(from + to)) continue;
      for (let y = Math.min(from, to); y <= Math.max(from, to); y++) {
        cells[y >> 2][x >> 1] |= DOTS[y & 3][x & 1];
      }
    }
  }
  const character = (bits: number): string => (bits ? String.fromCharCode(0x2800 + bits) : " ");
  const rows = cells.map((row) => Array.from(row, character).join(""));
  return frame(rows, across, [low, high]);
}

/** A surface in shades, from its values on a grid of `MAP_SAMPLES` with `up` running fastest. */
export function mapPlot(values: readonly number[], across: PlotAxis, up: PlotAxis): string {
  const [low, high] = range(values);
  const shade = (value: number): string =>
    SHADES[Math.round(((value - low) / (high - low)) * (SHADES.length - 1))] ?? "?";
  const rows = Array.from({ length: MAP_HEIGHT }, (_, j) => {
    const row = Array.from({ length: WIDTH }, (_, i) => values[(i + 1) * MAP_HEIGHT - 1 - j]);
    return row.map(shade).join("");
  });
  const legend = `  ${up.name} upwards; from ${shortNumber(low)} [${SHADES}] to ${shortNumber(high)}`;
  return `${frame(rows, across, up.interval)}\n${legend}`;
}
