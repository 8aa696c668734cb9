import type { ModelResult } from "@dyadic/solve";
import { formatTable, printable } from "../io/terminal.js";
import { columns, jsonReport } from "./output.js";
import { evenGrid, type Point } from "./points.js";
import { shortNumber } from "./terminal-plot.js";
import { digitsFor, plots, roughly, summary } from "./text-report.js";

const CURVES = ["deflection", "slope", "moment", "shear"] as const;

type Shape = Partial<Record<(typeof CURVES)[number], (...point: never[]) => number>>;

/** Each curve that a shape has, at the points. */
function curvesOf(shape: Shape, points: readonly Point[]): Record<string, number[]> {
  const curves: Record<string, number[]> = {};
  for (const name of CURVES) {
    const curve = shape[name] as ((...point: number[]) => number) | undefined;
    if (curve !== undefined) curves[name] = points.map((point) => curve(...point));
  }
  return curves;
}

/** The report of the model's problem, with the results in an engineer's terms added. */
export function modelJson(result: ModelResult, asked?: readonly Point[]): object {
  const { solution, ...facts } = result;
  const points = asked ?? evenGrid(solution, [11, 5, 3]);
  const report = { ...jsonReport(solution, points), ...facts };
  if (result.analysis === "static") return { ...report, ...curvesOf(result, points) };
  const modes = result.modes.map((mode) => ({ ...mode, ...curvesOf(mode, points) }));
  return result.analysis === "vibration"
    ? { ...report, frequencies: result.modes.map(({ hertz }) => hertz), modes }
    : { ...report, loads: result.modes.map(({ load }) => load), modes };
}

function modeTable(result: Exclude<ModelResult, { analysis: "static" }>): string {
  const rows = result.modes.map((mode, k) => {
    const show = (value: number): string => shortNumber(value, digitsFor(mode.errorEstimate));
    const error = roughly(mode.errorEstimate);
    if ("load" in mode) {
      return [`${k + 1}`, show(mode.load), show(mode.parameter), `${mode.halfWaves}`, error];
    }
    const parameter = "kSquared" in mode ? mode.kSquared : mode.parameter;
    const note = mode.rigid ? "rigid" : mode.repeated ? "repeated" : "";
    return [`${k + 1}`, ...[mode.hertz, mode.omega, parameter].map(show), error, note];
  });
  const header =
    result.analysis === "buckling"
      ? ["load (N)", "load L^2/EI", "half-waves"]
      : ["frequency (Hz)", "omega (rad/s)", "rigidity" in result ? "parameter" : "k^2"];
  return rows.length > 0 ? formatTable([["mode", ...header, "error estimate"], ...rows]) : "";
}

function curveTable(heading: readonly string[], shape: Shape, points: readonly Point[]): string {
  const curves = curvesOf(shape, points);
  const cells = Object.values(curves).map((values) => {
    const size = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    return values.map((value) => shortNumber(Math.abs(value) < 1e-11 * size ? 0 : value, 8));
  });
  const rows = points.map((point, i) => [
    ...point.map((x) => shortNumber(x, 8)),
    ...cells.map((column) => column[i]),
  ]);
  return formatTable([[...heading, ...Object.keys(curves)], ...rows]);
}

/** What a person wants to see of a structure. The units are named for a model in SI units. */
export function modelText(result: ModelResult, asked?: readonly Point[]): string {
  const { solution, message, warnings } = result;
  const sections = [solution.problem.title, summary(solution), message, ...warnings];
  const names = solution.domain.map(({ name }) => name);
  if (result.analysis === "static") {
    const rows = result.reactions.map(({ at, force, couple }) =>
      [at, force, couple].map((value) => shortNumber(value, 8)),
    );
    sections.push(formatTable([["support at", "force (N)", "couple (N m)"], ...rows]));
    sections.push(curveTable(names, result, asked ?? evenGrid(solution, [11, 3, 3])));
  } else {
    sections.push(modeTable(result));
    if ("ratio" in result && result.ratio !== undefined) {
      sections.push(
        `The critical load is ${shortNumber(result.ratio, 7)} times the classical one.`,
      );
    }
    for (const [k, mode] of result.modes.entries()) {
      if (asked !== undefined) sections.push(`mode ${k + 1}\n${curveTable(names, mode, asked)}`);
    }
  }
  sections.push(...plots(solution, columns(solution)));
  return printable(sections.filter((section) => section).join("\n\n"));
}
