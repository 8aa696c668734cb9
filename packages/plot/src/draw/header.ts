import type { ColourKey, Drawing, LegendEntry } from "./drawing.js";
import { element, shorten, text, textWidth } from "./svg.js";
import type { Theme } from "./theme.js";

/** Something in a header. It draws itself from a left edge, on a baseline. */
interface Item {
  readonly width: number;
  readonly atRight?: boolean;
  draw(x: number, y: number): string[];
}

const LINE = 19;
const NARROW = 360;
const GAP = 12;
const MOST_ENTRIES = 16;

function wordsItem(words: string, room: number, fill: string, weight?: number): Item {
  const shown = shorten(words, room);
  return {
    width: textWidth(shown),
    draw: (x, y) => [text(shown, { x, y, fill, "font-weight": weight })],
  };
}

function legendItem({ label, colour, ring }: LegendEntry, room: number, theme: Theme): Item {
  const words = wordsItem(label, room - 19, theme.ink);
  const sample = (x: number, y: number): string =>
    ring
      ? element("circle", { cx: x + 8, cy: y - 4, r: 4, fill: "none", stroke: colour })
      : element("rect", { x, y: y - 5.5, width: 14, height: 3, rx: 1.5, fill: colour });
  return { width: words.width + 19, draw: (x, y) => [sample(x, y), ...words.draw(x + 19, y)] };
}

function keyItem({ label, colours, ends }: ColourKey, room: number): Item {
  const opening = `${shorten(label, room / 2.5)}\u2002\u2002${ends[0]}`;
  const [before, after] = [textWidth(opening) + 5, textWidth(ends[1]) + 5];
  const bar = Math.max(30, Math.min(105, room - before - after));
  const width = bar / colours.length;
  return {
    width: before + bar + after,
    atRight: true,
    draw: (x, y) => [
      text(opening, { x: x + before - 5, y, "text-anchor": "end" }),
      ...colours.map((fill, i) => {
        const left = x + before + i * width;
        return element("rect", { x: left, y: y - 9, width: width + 0.6, height: 9, fill });
      }),
      text(ends[1], { x: x + before + bar + 5, y }),
    ],
  };
}

/** A panel's title, legend and colour bar, wrapped into the width above its axes. */
export function drawHeader(
  title: string | undefined,
  { legend = [], key }: Drawing,
  box: { readonly left: number; readonly width: number },
  theme: Theme,
): { marks: string[]; height: number } {
  const room = box.width;
  const items = legend.slice(0, MOST_ENTRIES).map((entry) => legendItem(entry, room, theme));
  const unlisted = legend.length - MOST_ENTRIES;
  if (unlisted > 0) items.push(wordsItem(`and ${unlisted} more`, room, theme.muted));
  if (title !== undefined) items.unshift(wordsItem(title, room, theme.ink, 600));
  if (key !== undefined) items.push(keyItem(key, room));

  let [used, baseline] = [0, 14];
  const marks = items.flatMap(({ width, atRight, draw }) => {
    // In narrow panels the bar always has a line to itself, so that neighbours line up.
    const wraps = used + width > room || (atRight && room < NARROW);
    if (used > 0 && wraps) [used, baseline] = [0, baseline + LINE];
    const x = box.left + (atRight ? room - width : used);
    used += width + GAP;
    return draw(x, baseline);
  });
  return { marks, height: items.length === 0 ? 8 : baseline + 10 };
}
