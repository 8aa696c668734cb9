import type { Comparison, ComparisonRow, Reference } from "@dyadic/solve";
import { csvLine } from "../io/csv.js";
import { formatTable } from "../io/terminal.js";
import { latexText, markdownText, oneLine } from "./escape.js";

export type Format = "text" | "csv" | "markdown" | "latex" | "json";

export interface TitledComparison extends Comparison {
  readonly title?: string;
}

/** How one format writes the pieces of a table for people. */
interface Style {
  text(text: string): string;
  scientific(value: number, decimals: number): string;
}

interface Layout {
  /** The heading comes first. */
  readonly cells: readonly (readonly string[])[];
  /** What the errors are measured against, and then the numbered reasons. */
  readonly notes: readonly string[];
}

function referenceNote(reference: Reference): string {
  if (reference.kind === "exact") return "Errors are relative, against the exact solution.";
  if (reference.kind === "converged") {
    const own = reference.errorEstimate.toExponential(0);
    return `Errors are relative, against a converged solution whose own error is about ${own}.`;
  }
  return `Errors are each method's own estimate, for want of a converged solution. ${reference.message}`;
}

function layOut({ rows, reference }: Comparison, { text, scientific }: Style): Layout {
  const reasons = [...new Set(rows.flatMap(({ message }) => message ?? []))];
  const errorCell = ({ error, atFloor, status, message }: ComparisonRow): string => {
    if (message !== undefined) return text(`${status} (${reasons.indexOf(message) + 1})`);
    if (error === undefined || !Number.isFinite(error)) return "unknown";
    return atFloor ? `(${scientific(error, 0)})` : scientific(error, 2);
  };
  const cells = rows.map((row) => [
    text(row.label),
    String(row.size),
    errorCell(row),
    row.observedOrder?.toFixed(2) ?? "",
    row.conditionNumber === undefined ? "" : scientific(row.conditionNumber, 1),
    row.seconds === undefined ? "" : (1000 * row.seconds).toFixed(row.seconds < 0.01 ? 2 : 1),
  ]);
  const notes = [referenceNote(reference)];
  if (rows.some(({ atFloor }) => atFloor))
    notes.push("An error in brackets is too small to measure.");
  notes.push(...reasons.map((reason, i) => `(${i + 1}) ${reason}`));
  const heading = ["method", "size", "error", "order", "condition", "time (ms)"];
  return { cells: [heading, ...cells], notes: notes.map(text) };
}

const plainScientific = (value: number, decimals: number): string => value.toExponential(decimals);

function latexScientific(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return "$\\infty$";
  const [mantissa, exponent] = value.toExponential(decimals).split("e");
  return value === 0 ? "$0$" : `$${mantissa} \\times 10^{${Number(exponent)}}$`;
}

function asText(table: TitledComparison): string {
  const { cells, notes } = layOut(table, { text: oneLine, scientific: plainScientific });
  const width = Math.max(...cells.map(([label]) => label.length));
  const body = formatTable(cells.map(([label, ...rest]) => [label.padEnd(width), ...rest]));
  return [oneLine(table.title ?? ""), body, notes.join("\n")].filter(Boolean).join("\n\n");
}

function asMarkdown(table: TitledComparison): string {
  const { cells, notes } = layOut(table, { text: markdownText, scientific: plainScientific });
  const rule = cells[0].map((_, column) => (column === 0 ? "---" : "---:"));
  const lines = cells.toSpliced(1, 0, rule).map((row) => `| ${row.join(" | ")} |`);
  const title = markdownText(table.title ?? "");
  return [title && `**${title}**`, lines.join("\n"), ...notes].filter(Boolean).join("\n\n");
}

/** It needs no package. */
function asLatex(table: TitledComparison): string {
  const { cells, notes } = layOut(table, { text: latexText, scientific: latexScientific });
  const lines = cells.flatMap((row, i) => {
    const line = `${row.join(" & ")} \\\\`;
    return i < 2 || row[0] !== cells[i - 1][0] ? ["\\hline", line] : [line];
  });
  const title = latexText(table.title ?? "");
  return [
    "\\begin{table}",
    "\\centering",
    ...(title ? [`\\caption{${title}}`] : []),
    "\\begin{tabular}{lrrrrr}",
    ...lines,
    "\\hline",
    "\\end{tabular}",
    "",
    `{\\footnotesize ${notes.join(" ")}\\par}`,
    "\\end{table}",
  ].join("\n");
}

const CSV_METHOD = ["basis", "scheme", "solver", "order"] as const;
const CSV_RESULT = [
  "size",
  "status",
  "error",
  "observedOrder",
  "conditionNumber",
  "seconds",
  "message",
] as const;

function asCsv({ rows, reference }: Comparison): string {
  const lines = rows.map((row) => [
    ...CSV_METHOD.map((key) => row.method[key]),
    ...CSV_RESULT.map((key) => row[key]),
    reference.kind,
  ]);
  return [[...CSV_METHOD, ...CSV_RESULT, "reference"], ...lines].map(csvLine).join("");
}

/** The whole output, with its last line end. */
export function formatComparison(table: TitledComparison, format: Format): string {
  if (format === "csv") return asCsv(table);
  const writers = { text: asText, markdown: asMarkdown, latex: asLatex };
  return `${format === "json" ? JSON.stringify(table) : writers[format](table)}\n`;
}
