/** Users' text with nothing in it that a terminal would take for a command. */
export function printable(text: string): string {
  // The control characters, by their ranges: a Unicode property is slow to look up.
  return text.replace(/[^\n -~\u00a0-\uffff]/g, "\ufffd");
}

/** Rows of text in aligned columns. */
export function formatTable(
  rows: readonly (readonly string[])[],
  align: "left" | "right" = "right",
): string {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [j, cell] of row.entries()) widths[j] = Math.max(widths[j] ?? 0, cell.length);
  }
  const pad = (cell: string, j: number): string =>
    align === "left" ? cell.padEnd(widths[j]) : cell.padStart(widths[j]);
  return rows.map((row) => `  ${row.map(pad).join("   ")}`.trimEnd()).join("\n");
}
