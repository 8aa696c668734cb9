import type { Eigenvalue, Solution } from "@dyadic/solve";
import { formatTable, printable } from "../io/terminal.js";
import { type Column, columns } from "./output.js";
import { evenGrid, grid, type Point } from "./points.js";
import { CURVE_SAMPLES, curvePlot, MAP_SAMPLES, mapPlot, shortNumber } from "./terminal-plot.js";

const MOST_PLOTS = 4;
const SNAPSHOTS = 5;

export const roughly = (value: number): string =>
  Number.isFinite(value) ? value.toExponential(1) : "unknown";

/** The digits that an error estimate supports, and one more. */
export function digitsFor(errorEstimate: number): number {
  return Math.max(4, Math.min(12, Math.ceil(-Math.log10(errorEstimate)) + 1));
}

function formatEigenvalue(value: Eigenvalue, digits: number): string {
  if (typeof value === "number") return shortNumber(value, digits);
  const imaginary = shortNumber(Math.abs(value.im), digits);
  return `${shortNumber(value.re, digits)} ${value.im < 0 ? "-" : "+"} ${imaginary}i`;
}

export function summary(solution: Solution): string {
  const { method, seconds, errorEstimate, conditionNumber } = solution;
  const trueError = solution.trueError();
  const rows = [
    ["status", solution.status],
    ["method", `${method.basis}, ${method.scheme}, ${method.solver}`],
    ["size", String(solution.size)],
    ["iterations", String(solution.iterations)],
    ["error estimate", roughly(errorEstimate)],
  ];
  if (trueError !== undefined) rows.push(["true error", roughly(trueError)]);
  if (conditionNumber !== undefined) rows.push(["condition number", roughly(conditionNumber)]);
  rows.push(["seconds", shortNumber(seconds, 2)]);
  for (const [name, value] of Object.entries(solution.details)) {
    if (name === "cause" || (name === "iterations" && value === solution.iterations)) continue;
    rows.push([name, typeof value === "number" ? shortNumber(value, 7) : String(value)]);
  }
  for (const [name, value] of Object.entries(solution.scalars)) {
    rows.push([name, shortNumber(value, digitsFor(errorEstimate))]);
  }
  return formatTable(rows, "left");
}

function eigenvalueTable({ modes, problem }: Solution): string {
  const rows = modes.map(({ eigenvalue, errorEstimate }, k) => [
    String(k + 1),
    formatEigenvalue(eigenvalue, digitsFor(errorEstimate)),
    roughly(errorEstimate),
  ]);
  return formatTable([["mode", problem.eigenvalue ?? "", "error estimate"], ...rows]);
}

function valueTable(
  solution: Solution,
  table: readonly Column[],
  points: readonly Point[],
): string {
  const digits = digitsFor(solution.errorEstimate);
  const cells = table.map((column) => {
    const values = column.values(points);
    const size = values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
    const isRounding = (value: number): boolean => Math.abs(value) < 1e-14 * size;
    return values.map((value) => shortNumber(isRounding(value) ? 0 : value, digits));
  });
  const header = [...solution.domain.map(({ name }) => name), ...table.map(({ label }) => label)];
  const rows = points.map((point, i) => [
    ...point.map((x) => shortNumber(x, 8)),
    ...cells.map((column) => column[i]),
  ]);
  return formatTable([header, ...rows]);
}

/** A curve; snapshots of a curve in time; a map; or a map of the last time or the middle plane. */
function plot(solution: Solution, { label, values }: Column): string {
  const { domain } = solution;
  if (domain.length === 1) {
    return `${label}\n${curvePlot([values(grid(solution, [CURVE_SAMPLES]))], domain[0])}`;
  }
  const time = domain.findIndex(({ name }) => name === solution.problem.time);
  if (domain.length === 2 && time >= 0) {
    const points = grid(solution, [CURVE_SAMPLES, CURVE_SAMPLES].with(time, SNAPSHOTS));
    const times = [...new Set(points.map((point) => point[time]))];
    const curves = times.map((t) => values(points.filter((point) => point[time] === t)));
    const heading = `${label} at ${domain[time].name} = ${times.map((t) => shortNumber(t)).join(", ")}`;
    return `${heading}\n${curvePlot(curves, domain[1 - time])}`;
  }
  if (domain.length === 2) {
    return `${label}\n${mapPlot(values(grid(solution, MAP_SAMPLES)), domain[0], domain[1])}`;
  }
  const held = time >= 0 ? time : 2;
  const [start, end] = domain[held].interval;
  const level = time >= 0 ? end : (start + end) / 2;
  const counts = Array.from<number>(MAP_SAMPLES).toSpliced(held, 0, 1);
  const points = grid(solution, counts).map((point) => point.with(held, level));
  const [across, up] = domain.toSpliced(held, 1);
  const heading = `${label} at ${domain[held].name} = ${shortNumber(level)}`;
  return `${heading}\n${mapPlot(values(points), across, up)}`;
}

export function plots(solution: Solution, table: readonly Column[]): string[] {
  return table.slice(0, MOST_PLOTS).map((column) => plot(solution, column));
}

/** What a person wants to see of a solution. */
export function textReport(solution: Solution, asked?: readonly Point[]): string {
  const table = columns(solution);
  const hasModes = solution.modes.length > 0;
  const sections = [solution.problem.title, summary(solution), solution.message];
  if (hasModes) sections.push(eigenvalueTable(solution));
  if (table.length > 0 && (asked !== undefined || !hasModes)) {
    sections.push(valueTable(solution, table, asked ?? evenGrid(solution, [11, 3, 3])));
  }
  sections.push(...plots(solution, table));
  return printable(sections.filter((section) => section).join("\n\n"));
}
