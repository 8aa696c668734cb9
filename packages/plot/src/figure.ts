import { InputError } from "@dyadic/core";
import { drawCurves } from "./draw/curves.js";
import type { Drawing } from "./draw/drawing.js";
import { drawFrame, leftMargin } from "./draw/frame.js";
import { drawHeat } from "./draw/heat.js";
import { scale } from "./draw/scale.js";
import { element, shorten, text, wrap } from "./draw/svg.js";
import { THEMES, type Theme } from "./draw/theme.js";
import { drawTree } from "./draw/tree.js";
import type { Panel } from "./panel.js";

export interface FigureOptions {
  readonly title?: string;
  /** A line under the title. */
  readonly caption?: string;
  /** In pixels; 720 by default. The text keeps its size at any width. */
  readonly width?: number;
  readonly theme?: "light" | "dark";
}

const NARROWEST = 200;
/** Maps stand two abreast in a figure this wide. */
const TWO_COLUMNS = 560;

function draw(panel: Panel, theme: Theme): Drawing {
  for (const range of [panel.x.range, panel.kind === "tree" ? undefined : panel.y.range]) {
    if (range === undefined || (range[0] < range[1] && range.every(Number.isFinite))) continue;
    throw new InputError("bad-value", `An axis must run upwards, unlike [${range.join(", ")}].`);
  }
  if (panel.kind === "curves") return drawCurves(panel, theme);
  return panel.kind === "heat" ? drawHeat(panel, theme) : drawTree(panel, theme);
}

function summary(panel: Panel): string {
  if (panel.kind === "tree") return `Wavelet coefficients by level and ${panel.x.label}`;
  if (panel.kind === "curves") return `${panel.y.label} against ${panel.x.label}`;
  return `${panel.colour.label} over ${panel.x.label} and ${panel.y.label}`;
}

/** The indices of the panels in each row. */
function arrange(panels: readonly Panel[], width: number): number[][] {
  const isMap = (panel?: Panel): boolean => panel?.kind === "heat" && panel.trueShape === true;
  const rows: number[][] = [];
  for (let i = 0; i < panels.length; i += rows[rows.length - 1].length) {
    const isPair = width >= TWO_COLUMNS && isMap(panels[i]) && isMap(panels[i + 1]);
    rows.push(isPair ? [i, i + 1] : [i]);
  }
  return rows;
}

function svg(width: number, height: number, theme: Theme, label: string, marks: string[]): string {
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    viewBox: `0 0 ${width} ${height}`,
    width,
    height,
    role: "img",
    "aria-label": label,
    fill: theme.muted,
    "font-family": "system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif",
    "font-size": 12,
  };
  const paper = element("rect", { width, height, fill: theme.paper });
  return `${element("svg", attributes, [paper, ...marks])}\n`;
}

/** The panels from top to bottom, as an SVG document that needs no other file. */
export function figure(panels: readonly Panel[], options: FigureOptions = {}): string {
  const { title, caption, width = 720 } = options;
  if (!(width >= NARROWEST && width <= 1e5)) {
    throw new InputError(
      "bad-value",
      `A figure is ${NARROWEST} to 100000 pixels wide, not ${width}.`,
    );
  }
  const theme = THEMES[options.theme ?? "light"];
  const drawings = panels.map((panel) => draw(panel, theme));
  const rows = arrange(panels, width);
  // One margin for all, so that panels over the same variable line up.
  const margins = rows.flatMap((row) =>
    row.map((i) => leftMargin(panels[i], drawings[i], width / row.length)),
  );
  const margin = Math.max(54, ...margins);

  const marks: string[] = [];
  let top = title || caption ? 12 : 0;
  for (const line of title ? wrap(title, width - margin - 30, 16, 3) : []) {
    const style = { fill: theme.ink, "font-size": 16, "font-weight": 600 };
    marks.push(text(line, { x: margin, y: top + 16, ...style }));
    top += 24;
  }
  if (caption) {
    marks.push(text(shorten(caption, width - margin), { x: margin, y: top + 12 }));
    top += 24;
  }
  for (const row of rows) {
    const room = { width: Math.floor(width / row.length), margin };
    const frames = row.map((i) => drawFrame(panels[i], drawings[i], room, theme));
    frames.forEach((frame, column) => {
      const transform = `translate(${column * room.width} ${top})`;
      marks.push(element("g", { transform }, frame.marks));
    });
    top += Math.ceil(Math.max(...frames.map(({ height }) => height)));
  }
  const label = [title, caption, ...panels.map(summary)].filter(Boolean).join(". ");
  return svg(width, top + 4, theme, label, marks);
}

/** A panel's marks alone, with no axes or words. */
export function thumbnail(
  panel: Panel,
  [width, height]: readonly [number, number],
  themeName: FigureOptions["theme"] = "light",
): string {
  const theme = THEMES[themeName];
  const drawing = draw(panel, theme);
  const inset = panel.kind === "heat" ? 0 : 10;
  const x = scale(drawing.x, inset, width - inset);
  const y = scale(drawing.y, height - inset, inset);
  return svg(width, height, theme, summary(panel), drawing.marks({ x, y }));
}
