import { formatNumber } from "@dyadic/plot";
import type { ModelResult, Solution } from "@dyadic/solve";
import { eigenvalueDigits, toDigits } from "./digits.js";
import type { ResultTable } from "./messages.js";

function modeTable<Mode extends { readonly errorEstimate: number }>(
  names: readonly string[],
  modes: readonly Mode[],
  cells: (mode: Mode) => string[],
): ResultTable {
  return {
    ofModes: true,
    header: ["mode", ...names, "error estimate"],
    rows: modes.map((mode, k) => [`${k + 1}`, ...cells(mode), formatNumber(mode.errorEstimate, 2)]),
  };
}

function modelTable(analysis: ModelResult): ResultTable {
  if (analysis.analysis === "static") {
    const rows = analysis.reactions.map(({ at, force, couple }) =>
      [at, force, couple].map((value) => formatNumber(value, 6)),
    );
    return { header: ["support at", "force", "couple"], rows };
  }
  if (analysis.analysis === "buckling") {
    return modeTable(["buckling load", "half-waves"], analysis.modes, (mode) => [
      toDigits(mode.load, mode.errorEstimate),
      `${mode.halfWaves}`,
    ]);
  }
  const modes: readonly { hertz: number; omega: number; errorEstimate: number }[] = analysis.modes;
  return modeTable(["frequency (Hz)", "ω (rad/s)"], modes, ({ hertz, omega, errorEstimate }) =>
    [hertz, omega].map((value) => toDigits(value, errorEstimate)),
  );
}

/** The numbers that a solve found: eigenvalues, unknown constants, or an engineer's results. */
export function tablesOf(solution: Solution, analysis?: ModelResult): ResultTable[] {
  const modes = analysis
    ? modelTable(analysis)
    : modeTable(["eigenvalue"], solution.modes, ({ eigenvalue, errorEstimate }) => [
        eigenvalueDigits(eigenvalue, errorEstimate, solution.eigenvalues),
      ]);
  const scalars = Object.entries(solution.scalars).map(([name, value]) => [
    name,
    toDigits(value, solution.errorEstimate),
  ]);
  const tables = [modes, { header: ["unknown constant", "value"], rows: scalars }];
  return tables.filter(({ rows }) => rows.length > 0);
}
