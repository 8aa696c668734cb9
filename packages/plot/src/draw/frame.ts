import type { Panel } from "../panel.js";
import type { Drawing } from "./drawing.js";
import { drawHeader } from "./header.js";
import { type Span, scale, type Tick, ticks } from "./scale.js";
import { element, shorten, text, textWidth } from "./svg.js";
import type { Theme } from "./theme.js";

const RIGHT = 18;
const BELOW = 42;

function uprightTicks(drawing: Drawing, height: number): readonly Tick[] {
  return drawing.yTicks ?? ticks(drawing.y, Math.max(3, Math.floor(height / 34)));
}

function widest(list: readonly Tick[]): number {
  return Math.max(0, ...list.map(({ label }) => textWidth(label)));
}

/** As many ticks as have room for their labels. */
function levelTicks(span: Span, width: number): Tick[] {
  for (let most = Math.max(2, Math.floor(width / 56)); ; most--) {
    const list = ticks(span, most);
    if (most === 2 || list.length * (widest(list) + 14) <= width) return list;
  }
}

/** The room that the upright axis needs. */
export function leftMargin(panel: Panel, drawing: Drawing, width: number): number {
  const height = panel.height ?? drawing.size(width - 70)[1];
  return 34 + Math.max(20, widest(uprightTicks(drawing, height)));
}

/** A drawing with its axes and header. The top left corner is the origin. */
export function drawFrame(
  panel: Panel,
  drawing: Drawing,
  room: { readonly width: number; readonly margin: number },
  theme: Theme,
): { marks: string[]; height: number } {
  const available = room.width - room.margin - RIGHT;
  // On whole pixels, the lower bands of a map leave no fringe along its edges.
  const [width, natural] = drawing.size(available).map(Math.round);
  const height = panel.height ?? natural;
  const left = Math.round(room.margin + (available - width) / 2);
  const header = drawHeader(panel.title, drawing, { left: room.margin, width: available }, theme);
  const [top, right, bottom] = [header.height, left + width, header.height + height];
  const place = { x: scale(drawing.x, left, right), y: scale(drawing.y, bottom, top) };

  const line = (x1: number, y1: number, x2: number, y2: number, stroke: string): string =>
    element("line", { x1, y1, x2, y2, stroke });
  const across = levelTicks(drawing.x, width).flatMap(({ value, label }) => {
    const x = place.x(value);
    const centre = Math.min(x, room.width - textWidth(label) / 2);
    return [
      drawing.grid ? line(x, top, x, bottom, theme.grid) : "",
      line(x, bottom, x, bottom + 4, theme.muted),
      text(label, { x: centre, y: bottom + 17, "text-anchor": "middle" }),
    ];
  });
  const upright = uprightTicks(drawing, height).flatMap(({ value, label }) => {
    const y = place.y(value);
    return [
      drawing.grid ? line(left, y, right, y, theme.grid) : "",
      text(label, { x: left - 7, y: y + 4, "text-anchor": "end" }),
    ];
  });
  const name = (label: string, length: number, transform: string): string =>
    text(shorten(label, length), {
      transform,
      fill: theme.ink,
      "text-anchor": "middle",
      "font-size": 13,
      "font-style": label.length <= 2 ? "italic" : undefined,
    });
  const cursor = panel.cursor === undefined ? undefined : place.x(panel.cursor);
  const marks = [
    ...header.marks,
    ...across,
    ...upright,
    line(left, bottom, right, bottom, theme.muted),
    ...drawing.marks(place),
    cursor === undefined
      ? ""
      : element("g", { "stroke-dasharray": "4 3" }, [line(cursor, top, cursor, bottom, theme.ink)]),
    name(
      panel.x.label,
      width,
      `translate(${Math.round(left + width / 2)} ${Math.round(bottom + 34)})`,
    ),
    name(
      drawing.yLabel,
      height + BELOW,
      `translate(${Math.round(left - room.margin + 18)} ${Math.round(top + height / 2)}) rotate(-90)`,
    ),
  ];
  return { marks, height: bottom + BELOW };
}
