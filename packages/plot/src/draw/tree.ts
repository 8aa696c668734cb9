import type { TreeCell, TreePanel } from "../panel.js";
import type { Drawing, Placing } from "./drawing.js";
import { extent, formatNumber, roundStep } from "./scale.js";
import { element } from "./svg.js";
import { shade, type Theme } from "./theme.js";

const DECADES = 12;
/** A narrower cell is widened to this many pixels, so that a deep, thin spike shows. */
const NARROWEST = 2;

/** Where cells of one level share a pixel, the one with the largest detail. */
function visible(cells: readonly TreeCell[], place: Placing): TreeCell[] {
  const chosen = new Map<string, TreeCell>();
  for (const cell of cells) {
    const spot = `${cell.level} ${Math.round(place.x(cell.left) / NARROWEST)}`;
    const rival = chosen.get(spot);
    if (rival === undefined || (cell.detail ?? -1) > (rival.detail ?? -1)) chosen.set(spot, cell);
  }
  return [...chosen.values()].sort((a, b) => (a.detail ?? -1) - (b.detail ?? -1));
}

function cellMark({ level, left, right, detail }: TreeCell, place: Placing, theme: Theme): string {
  const [start, end] = [place.x(left), place.x(right)];
  const [top, bottom] = [place.y(level - 0.5), place.y(level + 0.5)];
  const width = Math.max(NARROWEST, end - start - 1.5);
  const height = Math.max(0.8 * (bottom - top), bottom - top - 2);
  const paint =
    detail === undefined
      ? { fill: "none", stroke: theme.muted, "stroke-opacity": 0.4 }
      : { fill: shade(theme.weight, 1 + Math.log10(detail) / DECADES) };
  const corner = { x: (start + end - width) / 2, y: (top + bottom - height) / 2 };
  return element("rect", { ...corner, width, height, rx: 1.5, ...paint });
}

/** Coarse levels are at the top. A cell that was halved is filled, and a leaf is an outline. */
export function drawTree(panel: TreePanel, theme: Theme): Drawing {
  const { cells } = panel;
  const deepest = cells.reduce((most, { level }) => Math.max(most, level), panel.deepest ?? 1);
  const step = Math.max(1, roundStep(deepest / 5));
  const levels = Array.from({ length: Math.floor(deepest / step) + 1 }, (_, i) => i * step);
  return {
    x: { range: panel.x.range ?? extent(cells.map(({ left, right }) => [left, right])) },
    y: { range: [deepest + 0.6, -0.6] },
    yLabel: "level",
    yTicks: levels.map((value) => ({ value, label: String(value) })),
    key: {
      label: "relative size",
      colours: Array.from({ length: DECADES + 1 }, (_, i) => shade(theme.weight, i / DECADES)),
      ends: [formatNumber(10 ** -DECADES), "1"],
    },
    size: (width) => [width, Math.min(150, Math.max(56, 15 * (deepest + 1)))],
    marks: (place) => visible(cells, place).map((cell) => cellMark(cell, place, theme)),
  };
}
