import type { DecimalMark, TableOptions } from "./api.js";
import { isNumber, provenMark } from "./numbers.js";
import { faultOn, hint, quote, type Source } from "./source.js";

/** One column's text, and the line of each cell. */
export interface Cells {
  readonly name: string;
  readonly texts: readonly string[];
  readonly lines: readonly number[];
}

/** A column's decimal mark. `elsewhere` holds the marks that the whole table is known to use. */
export function findDecimalMark(
  { texts, lines }: Cells,
  elsewhere: ReadonlySet<DecimalMark | undefined>,
  source: Source,
  options: TableOptions,
): DecimalMark {
  if (options.decimal !== undefined) return options.decimal;
  const comma = texts.findIndex((text) => text.includes(",") && isNumber(text));
  if (comma < 0 && !elsewhere.has("comma")) {
    if (!texts.some((text) => /\..*\./.test(text) && isNumber(text))) return "point";
  }
  const [byPoint, byComma] = (["point", "comma"] as const).map((mark) =>
    texts.findIndex((text) => provenMark(text) === mark),
  );
  if (byPoint >= 0 && byComma >= 0) {
    const [first, second] = [Math.min(byPoint, byComma), Math.max(byPoint, byComma)];
    const message =
      `${quote(texts[second])} has another decimal mark than ${quote(texts[first])} on ` +
      `${source.unit} ${lines[first]}. Correct one of them.`;
    throw faultOn(lines[second], message, "syntax", source.unit);
  }
  if (byPoint >= 0) return "point";
  if (byComma >= 0) return "comma";

  // Every mark left has three digits after it, as in 1,234 or 1.234.
  const point = texts.findIndex((text) => text.includes(".") && isNumber(text));
  if (point < 0 && comma < 0) return "point";
  const commaIsUsual = elsewhere.has("comma") || source.prefersDecimalComma;
  if (point < 0 && commaIsUsual && !elsewhere.has("point")) return "comma";
  const doubtful = comma >= 0 ? comma : point;
  const message =
    `the mark in ${quote(texts[doubtful])} may start a fraction or may separate thousands. Name the ` +
    `decimal mark with ${hint(options, "decimal", "comma")} or ${hint(options, "decimal", "point")}.`;
  throw faultOn(lines[doubtful], message, "syntax", source.unit);
}
