import type { CurvePanel, Series } from "../panel.js";

export interface ConvergenceRow {
  readonly label: string;
  readonly size: number;
  readonly error?: number;
}

export interface ParameterRow {
  readonly parameters: Readonly<Record<string, number>>;
  readonly values: Readonly<Record<string, number>>;
  readonly fold?: boolean;
}

function grouped<Row>(rows: readonly Row[], key: (row: Row) => string): [string, Row[]][] {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const name = key(row);
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name)?.push(row);
  }
  return [...groups];
}

/** Error against size for each method, from the rows of `compare`. */
export function convergencePanel(rows: readonly ConvergenceRow[]): CurvePanel {
  const solved = rows.filter(({ error }) => Number.isFinite(error));
  return {
    kind: "curves",
    x: { label: "functions per variable", log: true },
    y: { label: "relative error", log: true },
    series: grouped(solved, ({ label }) => label).map(([label, group]) => ({
      label,
      x: group.map(({ size }) => size),
      // A logarithmic axis has no place for an error of zero.
      y: group.map(({ error = 0 }) => Math.max(error, Number.EPSILON / 2)),
      style: "marked",
    })),
  };
}

/**
 * Each recorded expression against the last of the `varied` parameters, from the rows of `sweep`.
 * There is a curve for each setting of the others, and a ring at each fold.
 */
export function sweepPanels(
  rows: readonly ParameterRow[],
  varied: readonly string[],
  record: readonly string[],
): CurvePanel[] {
  const along = varied[varied.length - 1];
  const setting = ({ parameters }: ParameterRow): string =>
    varied
      .slice(0, -1)
      .map((name) => `${name} = ${Number(parameters[name].toPrecision(10))}`)
      .join(", ");
  const groups = grouped(rows, setting);
  const folds = rows.filter(({ fold }) => fold);
  const places = rows.map(({ parameters }) => parameters[along]);
  const isGeometric = folds.length === 0 && looksGeometric([...new Set(places)]);

  return record.map((expression) => {
    const points = (list: readonly ParameterRow[]): Pick<Series, "x" | "y"> => ({
      x: list.map(({ parameters }) => parameters[along]),
      y: list.map(({ values }) => values[expression] ?? Number.NaN),
    });
    const series = groups.map(
      ([label, group]): Series => ({
        ...points(group),
        label: label || undefined,
        style: "marked",
      }),
    );
    for (const fold of folds) {
      const label = `fold at ${along} = ${Number(fold.parameters[along].toPrecision(10))}`;
      series.push({ ...points([fold]), label, style: "rings" });
    }
    return {
      kind: "curves",
      x: { label: along, log: isGeometric },
      y: { label: expression },
      series,
      height: record.length > 1 ? 170 : undefined,
    };
  });
}

/** Whether positive values span decades, with half of them crowded at the low end. */
function looksGeometric(values: number[]): boolean {
  values.sort((a, b) => a - b);
  const [least, median, greatest] = [0, (values.length - 1) >> 1, values.length - 1].map(
    (i) => values[i],
  );
  return least > 0 && greatest >= 100 * least && median <= greatest / 10;
}
