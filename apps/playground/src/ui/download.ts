import { type FigureOptions, figure, type Panel } from "@dyadic/plot";
import { create } from "./dom.js";

export type Row = readonly (string | number | undefined)[];

function save(title: string, extension: string, type: string, content: string): void {
  const words = title.toLowerCase().match(/[\p{L}\d]+/gu) ?? ["dyadic"];
  const download = `${words.join("-").slice(0, 60)}.${extension}`;
  const href = URL.createObjectURL(new Blob([content], { type }));
  create("a", { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export async function saveCsv(title: string, rows: Row[]): Promise<void> {
  const { default: papa } = await import("papaparse");
  const text = papa.unparse(rows, { escapeFormulae: /^[=+\-@\t\r]/, newline: "\n" });
  save(title, "csv", "text/csv", `${text}\n`);
}

export function saveSvg(panels: readonly Panel[], options: FigureOptions): void {
  save(options.title ?? "", "svg", "image/svg+xml", figure(panels, options));
}
