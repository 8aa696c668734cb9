import { expect, test } from "vitest";
import { chooser } from "../../../packages/core/test/random.js";
import { InputError } from "../src/index.js";
import { checkProblem } from "../src/problem/check.js";
import { readProblem } from "../src/text.js";

const TEXT = `domain: { x: [0, 1], y: [0, max(1, 2)] }
define: { k(x, y): if(x < y, 1, 2) }
equations: k*u_xx + u_yy = 1
conditions: [u(0, y) = 0, u(x, 0) = 0]
`;

function faultIn(text) {
  let source: ReturnType<typeof readProblem> | undefined;
  try {
    source = readProblem(text);
    checkProblem(source.problem);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return source?.locate(error) ?? error;
  }
  return undefined;
}

test("commas within brackets do not end an item of an inline list", () => {
  expect(readProblem(TEXT).problem).toEqual({
    domain: { x: [0, 1], y: [0, "max(1, 2)"] },
    define: { "k(x, y)": "if(x < y, 1, 2)" },
    equations: "k*u_xx + u_yy = 1",
    conditions: ["u(0, y) = 0", "u(x, 0) = 0"],
  });
});

test("JSON, a byte-order mark, CRLF, hard spaces and a Markdown fence change nothing", () => {
  const { problem } = readProblem(TEXT);
  const forms = [
    JSON.stringify(problem, null, "\t"),
    `\ufeff${TEXT.replaceAll("\n", "\r\n")}`,
    TEXT.replaceAll(" ", "\u00a0"),
    ["```yaml", "// pasted", TEXT, "```"].join("\n"),
  ];
  for (const form of forms) expect(readProblem(form).problem).toEqual(problem);
});

const HEAD = "domain: { x: [0, 1] }\n";

test.each([
  [`${HEAD}equations: u'' + sinn(x) = 0`, 2, 18],
  [`${HEAD}equations:\n  - "u'' + sinn(x) = 0"`, 3, 12],
  [`${HEAD}equations: 'u'''' + sinn(x) = 0'`, 2, 21],
  [`${HEAD}equations: >\n  u'' +\n  2*sinn(x) = 0`, 4, 5],
  [`${HEAD}equations: u' = 0\nconditions: u(0) = 0, u(1) = b`, 3, 30],
  [`${HEAD}equations: u' = 0\ntolerence: 1`, 3, 1],
  [`${HEAD}equations: u' = 0\nmethod: { size: -1 }`, 3, 11],
  [`${HEAD}equations: u' = 0\nequations: u' = 1`, 3, 1],
  [`${HEAD}equations:\n\t- u' = 0`, 3, 1],
  ['{"domain": {"x": [0, 1]},\n "equations": ["u\' = )"]}', 2, 22],
])("the fault in %j is at line %i, column %i", (text, line, column) => {
  expect(faultIn(text).place).toMatchObject({ line, column, text: text.split("\n")[line - 1] });
});

test("aliases work, but not a flood of them, nor deep nesting, nor a huge text", () => {
  expect(readProblem("domain: { x: &unit [0, 1], y: *unit }").problem.domain.y).toEqual([0, 1]);
  const level = (n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`;
  const flood = ["a0: &a0 [1]", ...Array.from({ length: 9 }, (_, n) => level(n))].join("\n");
  expect(() => readProblem(flood)).toThrow(/alias/i);
  expect(() => readProblem(`a: ${"[".repeat(100_000)}`)).toThrow("nested");
  expect(() => readProblem(`a:\n ${"- ".repeat(50_000)}1`)).toThrow(InputError);
  expect(() => readProblem("#".repeat(2 ** 21))).toThrow("at most");
  expect(faultIn(`${HEAD}equations: &self [*self]`)).toBeInstanceOf(InputError);
});

test("a damaged file gives only InputErrors", () => {
  const below = chooser(7);
  const marks = [..."[]{}(),:-&*!|>'\"#%@? \n\t0x", ""];
  let refused = 0;
  for (let run = 0; run < 600; run++) {
    const characters = [...TEXT];
    for (let n = below(3); n >= 0; n--) characters[below(TEXT.length)] = marks[below(marks.length)];
    if (faultIn(characters.join("")) !== undefined) refused++;
  }
  expect(refused).toBeGreaterThan(400);
});
