import type { Delimiter, TableOptions } from "./api.js";
import { isMissing, isNumber, isText } from "./numbers.js";
import { filledWidth, isComment, SEPARATORS, splitCells } from "./rows.js";
import { commonest, faultOn, hint, mostly, quote } from "./source.js";

const SAMPLE = 500;

/** How some lines look when cut at one delimiter. */
interface Reading {
  readonly delimiter: Delimiter;
  /** The cells of the lines that hold a number. */
  readonly rows: readonly (readonly string[])[];
  /** How many characters belong to numbers. */
  readonly coverage: number;
}

function read(lines: readonly string[], delimiter: Delimiter): Reading {
  const rows = lines
    .map((line) => splitCells(line, delimiter) ?? [])
    .filter((cells) => cells.some(isNumber));
  const coverage = rows.flat().reduce((sum, cell) => sum + (isNumber(cell) ? cell.length : 0), 0);
  return { delimiter, rows, coverage };
}

function isAllNumbers({ rows }: Reading): boolean {
  return mostly(rows, (cells) => !cells.some(isText));
}

/** The delimiter that makes numbers of the most text, from the line of index `start` on. */
export function findDelimiter(
  lines: readonly string[],
  start: number,
  options: TableOptions,
): Delimiter {
  const content = lines.filter(
    (line, i) => i >= start && /[\d０-９]/.test(line) && !isComment(line),
  );
  const stride = Math.ceil(content.length / SAMPLE);
  const sample = content.filter((_, i) => i % stride === 0);
  const spaces = read(sample, "space");
  const [best] = (["tab", "semicolon", "bar", "comma"] as const)
    .filter((delimiter) => sample.some((line) => line.includes(SEPARATORS[delimiter])))
    .map((delimiter) => read(sample, delimiter))
    .filter(({ rows }) => rows.some((cells) => cells.length > 1))
    .sort((a, b) => b.coverage - a.coverage);
  if (best === undefined) return "space";
  if (best.coverage >= spaces.coverage) return best.delimiter;
  if (best.delimiter === "comma") return commaOrSpace(lines, start, best, spaces, options);
  return isAllNumbers(spaces) ? "space" : best.delimiter;
}

/** `1,5` is one number or two. The header or the shape of the rows may tell which. */
function commaOrSpace(
  lines: readonly string[],
  start: number,
  commas: Reading,
  spaces: Reading,
  options: TableOptions,
): Delimiter {
  const widthOf = ({ rows }: Reading): number => commonest(rows.map(filledWidth));
  const hasInnerComma = (cells: readonly string[]): boolean =>
    cells.some((cell) => isNumber(cell) && cell.includes(","));
  if (!spaces.rows.some(hasInnerComma)) return isAllNumbers(spaces) ? "space" : "comma";
  if (options.decimal === "comma" || (widthOf(spaces) > 1 && isAllNumbers(spaces))) return "space";

  const isData = (line: string): boolean =>
    line.split(",").some((cell) => isNumber(cell.trim())) &&
    (widthOf(spaces) > 1 ? line.split(/\s+/).some(isNumber) : !/\p{L}{2}/u.test(line));
  const first = lines.findIndex((line, i) => i >= start && !isComment(line) && isData(line));
  const above = first > start ? lines[first - 1].trim() : "";
  if (!isMissing(above)) {
    const names = filledWidth(splitCells(above, "comma") ?? []);
    if (names > 1 && names >= widthOf(commas)) return "comma";
    if (names === 1 && !isComment(above)) return "space";
  }
  if (options.decimal === "point") return "comma";
  // Nobody pads a second column with zeros, as in 1,05, or leaves it out as often as not.
  const padded = spaces.rows.some((cells) => cells.some((cell) => /,0\d+$/.test(cell)));
  const bare = spaces.rows.filter((cells) => !hasInnerComma(cells)).length;
  if (padded || (bare > 0 && !/,/.test(above) && !countsUp(commas))) return "space";
  // Two columns of whole numbers show themselves by a sign or a point after the comma.
  if (
    commas.rows.some((cells) => cells.length > 1 && isText(cells.join(",")) && !cells.some(isText))
  ) {
    return "comma";
  }

  const index = lines.findIndex((line, i) => i >= first && line.includes(",") && isData(line));
  const text = lines[Math.max(index, 0)].trim();
  const message =
    `the comma in ${quote(text)} may be part of a number or may separate ` +
    `columns. Choose ${hint(options, "decimal", "comma")} or ${hint(options, "delimiter", "comma")}.`;
  throw faultOn(index + 1, message);
}

/** Whether the first cells could be times or row numbers. */
function countsUp({ rows }: Reading): boolean {
  return rows.every((cells, i) => i === 0 || Number(cells[0]) > Number(rows[i - 1][0]));
}
