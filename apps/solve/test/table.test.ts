import { readFileSync, writeFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { InputError, listMethods, solve } from "../src/index.js";
import { EIGENVALUES, PROBLEMS } from "./table-problems.js";

// Runs every basis on every kind of problem, and checks the tables of docs/choosing-a-method.md.
// To rewrite those: UPDATE_DOCS=1 npx vitest run apps/solve/test/table

const DOC = new URL("../../../docs/choosing-a-method.md", import.meta.url);
const TABLES = /(?<=<!-- table -->\n).*(?=<!-- end of table -->)/s;
const isUpdate = Boolean(process.env.UPDATE_DOCS);
const SIZE = 16;
const MOST_DIGITS = 10;
const REFUSED = "–";

const methods = listMethods();
const bases = [...new Set(["legendre", ...methods.map(({ basis }) => basis)])];
const isGeneral = (name) =>
  methods.some(({ basis, kinds }) => basis === name && kinds.includes("integral"));
const groups = [bases.filter(isGeneral), bases.filter((basis) => !isGeneral(basis))];
const found = new Map();

function errorOf(kind, solution) {
  const errors = EIGENVALUES[kind]?.map((value, k) =>
    Math.abs(solution.eigenvalues[k] / value - 1),
  );
  return errors === undefined ? solution.trueError() : Math.max(...errors);
}

/** The digits that a basis gets right. Whatever it does, it must say so truly. */
function cellOf(kind, basis) {
  let solution: ReturnType<typeof solve>;
  try {
    solution = solve({ ...PROBLEMS[kind], method: { basis, size: SIZE } });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect([error.code, error.message]).toEqual(["unsupported", expect.stringContaining(basis)]);
    return REFUSED;
  }
  const { status, method, errorEstimate, message } = solution;
  expect(method.basis).toBe(basis);
  expect(status, `${basis}: ${message}`).not.toBe("not-converged");
  const error = errorOf(kind, solution);
  expect(error, basis).toBeLessThan(0.2);
  expect(error, basis).toBeLessThan(Math.max(2 * errorEstimate, 1e-12));
  const digits = String(Math.min(MOST_DIGITS, Math.round(-Math.log10(error))));
  if (errorEstimate < Math.max(100 * error, 1e-5)) return digits;
  expect([errorEstimate, message], basis).toEqual([Infinity, expect.stringContaining("estimate")]);
  return `${digits}?`;
}

function documented(kind) {
  const rows = TABLES.exec(readFileSync(DOC, "utf8"))[0]
    .split("\n")
    .map((line) => line.split("|").map((cell) => cell.trim()));
  const across = (first) =>
    rows.filter((row) => row[1] === first).flatMap((row) => row.slice(2, -1));
  const cells = across(kind);
  return Object.fromEntries(
    across("problem").map((name, i) => [name.replaceAll("`", ""), cells[i]]),
  );
}

/** An error near a half power of ten may round either way. */
function agree(cell, written = "") {
  const [digits, others] = [cell, written].map((text) => Number.parseInt(text, 10));
  return Math.abs(digits - others) <= 1 && cell.endsWith("?") === written.endsWith("?");
}

test.each(Object.keys(PROBLEMS))("%s: every basis does as the manual says", (kind) => {
  const row = Object.fromEntries(bases.map((basis) => [basis, cellOf(kind, basis)]));
  found.set(kind, row);
  expect(row.legendre).toMatch(/^\d+$/);
  if (isUpdate) return;
  const written = documented(kind);
  const rounded = bases.map((basis) => [
    basis,
    agree(row[basis], written[basis]) ? written[basis] : row[basis],
  ]);
  expect(Object.fromEntries(rounded)).toEqual(written);
});

function tableOf(group) {
  const rows = [
    ["problem", ...group.map((basis) => `\`${basis}\``)],
    ["---", ...group.map(() => "---:")],
    ...[...found].map(([kind, row]) => [kind, ...group.map((basis) => row[basis])]),
  ];
  return rows.map((cells) => `| ${cells.join(" | ")} |\n`).join("");
}

afterAll(() => {
  if (!isUpdate || found.size < Object.keys(PROBLEMS).length) return;
  const tables = `\n${groups.map(tableOf).join("\n")}\n`;
  writeFileSync(DOC, readFileSync(DOC, "utf8").replace(TABLES, tables));
});
