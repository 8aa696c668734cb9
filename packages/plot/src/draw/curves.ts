import type { CurvePanel, Series } from "../panel.js";
import type { Drawing, Placing } from "./drawing.js";
import { extent, isShown, padded } from "./scale.js";
import { element, pixels } from "./svg.js";
import type { Theme } from "./theme.js";

type Point = readonly [x: number, y: number];

const MOST_DOTS = 200;

/** The unbroken stretches of a series, in pixels. */
function stretches({ x, y }: Series, panel: CurvePanel, place: Placing): Point[][] {
  const found: Point[][] = [[]];
  for (let i = 0; i < x.length; i++) {
    const last = found[found.length - 1];
    if (isShown(x[i], panel.x.log) && isShown(y[i], panel.y.log)) {
      last.push([pixels(place.x(x[i])), pixels(place.y(y[i]))]);
    } else if (last.length > 0) {
      found.push([]);
    }
  }
  return found.filter((stretch) => stretch.length > 0);
}

/** Of the points in each column of pixels, only the first, last, lowest and highest show. */
function thinned(points: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (let first = 0, next = 0; first < points.length; first = next) {
    let [low, high] = [first, first];
    for (; next < points.length && Math.abs(points[next][0] - points[first][0]) < 1; next++) {
      if (points[next][1] < points[low][1]) low = next;
      if (points[next][1] > points[high][1]) high = next;
    }
    const chosen = new Set([first, Math.min(low, high), Math.max(low, high), next - 1]);
    for (const i of chosen) kept.push(points[i]);
  }
  return kept;
}

function seriesMarks(parts: Point[][], style: Series["style"], colour: string): string[] {
  const dots = (points: Point[], r: number, paint: Record<string, string>): string[] =>
    points.map(([cx, cy]) => element("circle", { cx, cy, r, ...paint }));
  if (style === "rings") {
    return dots(parts.flat(), 5, { fill: "none", stroke: colour, "stroke-width": "1.8" });
  }
  const line = element("path", {
    d: parts.map((part) => `M${thinned(part).join(" ")}`).join(""),
    fill: "none",
    stroke: colour,
    "stroke-width": style === "faint" ? 1 : 2,
    "stroke-opacity": style === "faint" ? 0.4 : undefined,
    "stroke-linejoin": "round",
  });
  const isMarked = style === "marked" && parts.flat().length <= MOST_DOTS;
  const dotted = isMarked ? parts : parts.filter((part) => part.length === 1);
  return [line, ...dots(dotted.flat(), 2.8, { fill: colour })];
}

export function drawCurves(panel: CurvePanel, { palette }: Theme): Drawing {
  const { x, y, series } = panel;
  const colours = series.map(({ colour }, i) => palette[(colour ?? i) % palette.length]);
  const [across, upright] = (["x", "y"] as const).map((axis) =>
    extent(
      series.map((each) => each[axis]),
      panel[axis].log,
    ),
  );
  const hasDots = series.some(({ style }) => style === "marked" || style === "rings");
  return {
    x: { log: x.log, range: x.range ?? (hasDots ? padded(across, x.log) : across) },
    y: { log: y.log, range: padded(y.range ?? upright, y.log) },
    yLabel: y.label,
    grid: true,
    legend: series.flatMap(({ label, style }, i) =>
      label === undefined ? [] : [{ label, colour: colours[i], ring: style === "rings" }],
    ),
    size: (width) => [width, Math.min(280, Math.max(170, 0.42 * width))],
    marks: (place) =>
      series.flatMap((each, i) =>
        seriesMarks(stretches(each, panel, place), each.style, colours[i]),
      ),
  };
}
