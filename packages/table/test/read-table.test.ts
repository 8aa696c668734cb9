import { InputError } from "@dyadic/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readTable, type TableOptions } from "../src/index.js";

function read(text: string, options: TableOptions = {}) {
  const table = readTable(text, options);
  const keys = table.columns.filter(({ numeric }) => numeric).map(({ position }) => position);
  const { names, values, notes } = table.read(keys);
  return { columns: Object.fromEntries(names.map((name, c) => [name, [...values[c]]])), notes };
}

describe("the same table is read from", () => {
  test.each([
    ["commas", "t,y\n0,1.5\n1,-2\n2,3.25\n"],
    ["commas and spaces", "t, y\n0, 1.5\n1, -2\n2, 3.25"],
    ["semicolons and decimal commas", "t;y\n0;1,5\n1;-2\n2;3,25\n"],
    ["tabs and decimal commas", "t\ty\n0\t1,5\n1\t-2\n2\t3,25\n"],
    ["spaces and decimal commas", "t y\n0 1,5\n1 -2\n2 3,25\n"],
    ["aligned columns under a ruler", "  t      y\n---   ----\n  0    1.5\n  1   -2\n  2   3.25\n"],
    ["spaces and tabs mixed", "t y\n0 1.5\n1\t-2\n2 \t 3.25\n"],
    ["quoted decimal commas", '"t","y"\n"0","1,5"\n"1","-2"\n"2","3,25"\n'],
    ["a byte-order mark and Windows line ends", "\ufefft,y\r\n0,1.5\r\n1,-2\r\n2,3.25\r\n"],
    ["old Mac and mixed line ends", "t,y\r0,1.5\r1,-2\n2,3.25\r\n\r\n"],
    ["a title and export details", "Run 3, cold\nRate,100\n\nt,y\n0,1.5\n1,-2\n2,3.25\n"],
    ["details right above the header", "Rate,100\nt,y\n0,1.5\n1,-2\n2,3.25\n"],
    ["a padded title and bare separators", "Run;;\n;;\nt;y;\n0;1,5;\n1;-2;\n2;3,25;\n;;\n"],
    ["a row of units", "t,y\ns,mV\n0,1.5\n1,-2\n2,3.25\n"],
    ["Excel's sep line", "sep=;\nt;y\n0;1.5\n1;-2\n2;3.25\n"],
    ["NumPy's commented header", "# made today\n# t y\n0.0e+00 1.5e+00\n1e0 -2e0\n2 3.25\n"],
    ["Fortran exponents and a typographic minus", "t y\n0 0.15D+01\n1 −2\n2 3.25\n"],
    ["a total below", "t,y\n0,1.5\n1,-2\n2,3.25\nTotal,2.75\n"],
    ["a Markdown table", "| t | y |\n|---|---|\n| 0 | 1.5 |\n| 1 | -2 |\n| 2 | 3.25 |\n"],
    ["labels with commas and line breaks", 't,note,y\n0,"a, ""b""",1.5\n1,"c\nd",-2\n2,e,3.25\n'],
    [
      "dates beside the numbers",
      "day,t,y\n2024-01-01 10:00,0,1.5\n2024-01-02 10:00,1,-2\nlater,2,3.25",
    ],
    ["JSON records", '[{"t":0,"y":1.5},{"y":-2,"t":1},{"t":2,"y":3.25}]'],
    ["JSON lines", '{"t":0,"y":1.5}\n{"t":1,"y":-2}\n{"t":2,"y":3.25}\n'],
    ["JSON columns", '{"title":"run","t":[0,1,2],"y":[1.5,-2,"3.25"]}'],
    ["JSON rows", '[["t","y"],[0,1.5],[1,-2],[2,3.25]]'],
  ])("%s", (_, text) => {
    expect(read(text).columns).toEqual({ t: [0, 1, 2], y: [1.5, -2, 3.25] });
  });
});

test.each([
  ["1\n2\n3\n", { "column 1": [1, 2, 3] }],
  ["7", { "column 1": [7] }],
  ["1, 2, 3.5", { "column 1": [1, 2, 3.5] }],
  ["1,2,3,4", { "column 1": [1, 2, 3, 4] }],
  ["1 2 3", { "column 1": [1, 2, 3] }],
  ["[1, 2.125, 3e-7]", { "column 1": [1, 2.125, 3e-7] }],
  ["Sea level (m)\n1.125\n2.125\n", { "Sea level (m)": [1.125, 2.125] }],
  ["Channel 1\n1\n2\n", { "Channel 1": [1, 2] }],
  ["Wert\n1,5\n2,5\n", { Wert: [1.5, 2.5] }],
  ["1,05\n2,5\n", { "column 1": [1.05, 2.5] }],
  ["3,5\n2\n-1,25\n", { "column 1": [3.5, 2, -1.25] }],
  ["a,b\n1,5\n2,5\n", { a: [1, 2], b: [5, 5] }],
  ["1,5\n2,-5\n", { "column 1": [1, 2], "column 2": [5, -5] }],
  ["0,1.5\n1,2.125\n", { "column 1": [0, 1], "column 2": [1.5, 2.125] }],
  ["day,n\nJan 1,5\nJan 2,7\n", { n: [5, 7] }],
  [",0\n0,1.5\n1,2.5\n", { "column 1": [0, 1], "0": [1.5, 2.5] }],
  ['a,b\n1,"1,234.5"\n2,7\n', { a: [1, 2], b: [1234.5, 7] }],
  ["a;b\n1;1.234,5\n2;1\u00a0000\n", { a: [1, 2], b: [1234.5, 1000] }],
  ["a;b\n1;1,234\n2;2,345\n", { a: [1, 2], b: [1.234, 2.345] }],
  ["time (s) height (m)\n0 1\n1 2\n", { "time (s)": [0, 1], "height (m)": [1, 2] }],
  ["Results of the run\n0 1\n1 2\n", { "column 1": [0, 1], "column 2": [1, 2] }],
  ['Report\n""\nv\n1\n2\n', { v: [1, 2] }],
  ["Run;\na;1\nb;2\n", { "column 2": [1, 2] }],
  ["t,v\ns,-\n0,1\n1,2\n", { t: [0, 1], v: [1, 2] }],
  ["```json\n[1, 2]\n```\n", { "column 1": [1, 2] }],
  ["2024 results\nv\n1\n2\n", { v: [1, 2] }],
  ["[Data]\nv\n1\n2\n", { v: [1, 2] }],
])("%j is read", (text, columns) => {
  expect(read(text).columns).toEqual(columns);
});

describe("a doubt names its line, and an option settles it", () => {
  test.each<[string, RegExp, TableOptions, number[][]]>([
    ["1,5\n2,7\n", /Line 1.*decimal.*delimiter/, { decimal: "comma" }, [[1.5, 2.7]]],
    [
      "1,5\n2,7\n",
      /Line 1/,
      { delimiter: "comma" },
      [
        [1, 2],
        [5, 7],
      ],
    ],
    ["v\n12\n1,234\n", /Line 3.*"1,234"/, { decimal: "point" }, [[12, 1234]]],
    [
      "a;b\n0,5;1.234\n1,5;2\n",
      /Line 2.*"1.234"/,
      { decimal: "comma" },
      [
        [0.5, 1.5],
        [1234, 2],
      ],
    ],
    [
      "a,b\n0,1\n1,\n2,3\n",
      /Line 3: "b" has a gap/,
      { gaps: "drop" },
      [
        [0, 2],
        [1, 3],
      ],
    ],
    [
      "a,b\n0,\n1,2\n2,3\n",
      /Line 2: "b" has a gap/,
      { gaps: "drop" },
      [
        [1, 2],
        [2, 3],
      ],
    ],
    [
      "a,b\n0,1\n1\n2,3\n",
      /Line 3: "b" has a gap/,
      { gaps: "drop" },
      [
        [0, 2],
        [1, 3],
      ],
    ],
    [
      "0,1\n1\n2,3\n",
      /Line 1/,
      { delimiter: "comma", gaps: "drop" },
      [
        [0, 2],
        [1, 3],
      ],
    ],
    ["NaN\n1\n#N/A\n#DIV/0!\n4\n", /Line 1.*3 rows/, { gaps: "interpolate" }, [[1, 1, 2, 3, 4]]],
    ['v\n1\n""\n3\n', /Line 3/, { gaps: "interpolate" }, [[1, 2, 3]]],
    ["1\n1e999\n3\n", /Line 2.*too large/, { gaps: "drop" }, [[1, 3]]],
    ["1\n2\nabc\n4\n", /Line 3.*"abc", which is not a number/, { gaps: "drop" }, [[1, 2, 4]]],
    ["[1, null, NaN, 4]", /Row 2/, { gaps: "interpolate" }, [[1, 2, 3, 4]]],
    [
      "0 1\n1\n2 3\n4 5\n",
      /Line 2.*1 cell where/,
      { gaps: "drop" },
      [
        [0, 2, 4],
        [1, 3, 5],
      ],
    ],
    ["0,1.5\n1,2,5\n2,3.5\n3,1.5", /Line 2.*3 cells/, { lastLine: 1 }, [[0, 1.5]]],
    [
      "a,b\nabout 0,1\n1,2\n2,3\n",
      /Line 2: "a" holds "about 0"/,
      { gaps: "drop" },
      [
        [1, 2],
        [2, 3],
      ],
    ],
    [
      "a,b\n0,oops\n1,2\n2,3\n",
      /Line 2: "b" holds "oops"/,
      { gaps: "drop" },
      [
        [1, 2],
        [2, 3],
      ],
    ],
    ["v\nabout 1.5\n2\n3\n", /Line 2.*header or a faulty/, { skip: 2 }, [[2, 3]]],
    ["1.5x\n2\n3\n", /Line 1.*header or a faulty/, { header: true }, [[2, 3]]],
    [
      "t,400,500\n0,1,2\n1,3,4\n",
      /Line 1/,
      { header: true },
      [
        [0, 1],
        [1, 3],
        [2, 4],
      ],
    ],
    [
      "t,y\n0,1,5\n1,2,5\n",
      /Line 1.*names 2 columns/,
      { skip: 1 },
      [
        [0, 1],
        [1, 2],
        [5, 5],
      ],
    ],
  ])("%j", (text, message, options, columns) => {
    expect(() => read(text)).toThrow(message);
    const table = readTable(text, options);
    const { values } = table.read(table.columns.map(({ position }) => position));
    expect(values.map((column) => [...column])).toEqual(columns);
  });
});

test.each([
  ["", /empty/],
  ["[]", /empty/],
  ["a,b\n", /no numbers/],
  ["v\n1,5\n2.5\n", /Line 3.*another decimal mark.*line 2/],
  ['a,b\n1,"2\n3,4\n', /Line 2.*never closed/],
  ["[1,\n2,\n3 4]", /Line 3.*not valid JSON/],
  ['{"a": 1}', /no list/],
  ["PK\x03\x04abc", /not text/],
])("%j is refused", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test.each(["2024-01-01", "Monday"])(
  "a gap beside the label %s in the first row is no title",
  (label) => {
    for (const gap of ["", "NaN", "#DIV/0!"]) {
      const text = `day,v\n${label},${gap}\n${label},2.5\n${label},3.5\n`;
      expect(() => read(text)).toThrow(/Line 2: "v" has a gap/);
    }
    expect(() => read(`${label},NaN\n${label},2.5\n${label},3.5\n`)).toThrow(/Line 1/);
  },
);

test("every line left out is noted", () => {
  expect(read("Run\n\nv\n1\n\n2\n# pause\n3\nSum 6\n\n").notes).toEqual([
    "Left out the text above the data: line 1.",
    "Left out empty rows within the data: line 5.",
    "Left out comments within the data: line 7.",
    "Left out the summary below the data: line 9.",
  ]);
  expect(read("1\nNA\n3\n", { gaps: "drop" }).notes).toEqual(["Left out rows with gaps: line 2."]);
});

test("a column is found by name, by number, or without its case and unit", () => {
  const table = readTable("Time (s),a,a,Höhe\n0,1,,5\n1,2,4,6\n");
  expect(table.read(["time", 2, "4", "höhe"]).names).toEqual(["Time (s)", "a", "Höhe", "Höhe"]);
  expect(() => table.read(["a"])).toThrow(/Columns 2 and 3/);
  expect(() => table.read(["b"])).toThrow(/no column "b".*"Time \(s\)"/);
});

test("any numbers come back exactly, however they are saved", () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const rows = fc.array(fc.tuple(number, number), { minLength: 1, maxLength: 8 });
  const style = fc.constantFrom([",", "."], [";", ","], [";", "."], ["\t", "."], ["  ", "."]);
  const property = fc.property(rows, style, (pairs, [separator, mark]) => {
    const lines = pairs.map((pair) => pair.map((v) => `${v}`.replace(".", mark)).join(separator));
    const { columns } = read([`a${separator}b`, ...lines].join("\n"));
    expect(columns).toEqual({ a: pairs.map(([a]) => a), b: pairs.map(([, b]) => b) });
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("any text gives finite numbers or an InputError", () => {
  const unit = fc.constantFrom(...'112,,;. \t\n\n\n"#a-e[]{}', "NaN", "Total");
  const gaps = fc.constantFrom("refuse" as const, "drop" as const, "interpolate" as const);
  const property = fc.property(
    fc.string({ unit, maxLength: 30, size: "max" }),
    gaps,
    (text, rule) => {
      let values: Float64Array;
      try {
        [values] = readTable(text, { gaps: rule }).read([1]).values;
      } catch (error) {
        return error instanceof InputError;
      }
      return values.length > 0 && values.every(Number.isFinite);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
