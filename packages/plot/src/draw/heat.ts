import type { HeatPanel } from "../panel.js";
import { outline } from "./contour.js";
import type { Drawing, Placing } from "./drawing.js";
import { extent, formatNumber } from "./scale.js";
import { element, pixels } from "./svg.js";
import { shade, type Theme } from "./theme.js";

/** Odd, so that zero lies within a band and rounding errors draw no pattern. */
const BANDS = 21;
const TALLEST = 340;

function size(panel: HeatPanel, width: number, aspect: number): [number, number] {
  const isStrip = aspect < 1 / 5 || aspect > 3;
  if (!panel.trueShape || isStrip) return [width, Math.min(260, Math.max(160, 0.38 * width))];
  const height = Math.min(TALLEST, aspect * width);
  return [height / aspect, height];
}

function veilMark({ xs, ys, veil }: HeatPanel, place: Placing, theme: Theme): string[] {
  if (veil === undefined) return [];
  const [bottom, top] = [ys[0], ys[ys.length - 1]];
  const point = (x: number, y: number): string => `${pixels(place.x(x))},${pixels(place.y(y))}`;
  const edge = Array.from(xs, (x, i) => point(x, Math.max(bottom, Math.min(top, veil[i]))));
  const d = `M${point(xs[0], bottom)} ${edge.join(" ")} ${point(xs[xs.length - 1], bottom)}Z`;
  return [element("path", { d, fill: theme.paper, "fill-opacity": 0.4 })];
}

/** Filled contours: each band is painted over those below it. */
export function drawHeat(panel: HeatPanel, theme: Theme): Drawing {
  const { xs, ys, values } = panel;
  const [least, greatest] = panel.colour.range ?? extent([values]);
  const reach = Math.max(-least, greatest);
  const hasBothSigns = Math.min(-least, greatest) > reach / 5;
  const [low, high] = hasBothSigns ? [-reach, reach] : [least, greatest];
  const ramp = hasBothSigns ? theme.diverging : theme.sequential;
  const colours = Array.from({ length: BANDS }, (_, band) => shade(ramp, band / (BANDS - 1)));
  const digits = Math.min(14, 3 + Math.max(0, Math.floor(Math.log10(reach / (high - low)))));
  const label = (end: number): string =>
    formatNumber(Math.abs(end) < 1e-3 * (high - low) ? 0 : end, digits);

  const x = { log: panel.x.log, range: panel.x.range ?? extent([xs], panel.x.log) };
  const y = { log: panel.y.log, range: panel.y.range ?? extent([ys], panel.y.log) };
  return {
    x,
    y,
    yLabel: panel.y.label,
    key: { label: panel.colour.label, colours, ends: [label(low), label(high)] },
    size: (width) => size(panel, width, (y.range[1] - y.range[0]) / (x.range[1] - x.range[0])),
    marks(place) {
      const grid = { xs: Array.from(xs, place.x), ys: Array.from(ys, place.y), values };
      const bands = colours.flatMap((fill, band) => {
        const d = outline(grid, band === 0 ? -Infinity : low + ((high - low) * band) / BANDS);
        return d === "" ? [] : [element("path", { d, fill, "fill-rule": "evenodd" })];
      });
      return [...bands, ...veilMark(panel, place, theme)];
    },
  };
}
