import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { csvLine } from "../src/io/csv.js";
import { readText } from "../src/io/read.js";
import { checkWritable, writeAtomically } from "../src/io/write.js";

const folder = mkdtempSync(join(tmpdir(), "dyadic-io-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("a missing file and a huge one are refused by name", () => {
  expect(() => readText(join(folder, "none"), 1)).toThrow("no such file");
  writeFileSync(join(folder, "huge"), Buffer.alloc(2 ** 20 + 1, "a"));
  expect(() => readText(join(folder, "huge"), 1)).toThrow("limit of 1 MB");
});

test("a write that fails half way leaves the old file and nothing else", () => {
  const own = mkdtempSync(join(folder, "out-"));
  const path = join(own, "out.csv");
  writeAtomically(path, ["old", "\n"]);
  function* failing() {
    yield "x".repeat(1 << 17);
    throw new Error("interrupted");
  }
  expect(() => writeAtomically(path, failing())).toThrow("interrupted");
  expect(readFileSync(path, "utf8")).toBe("old\n");
  expect(readdirSync(own)).toEqual(["out.csv"]);
  expect(() => checkWritable(path, [path])).toThrow("also an input");
  expect(() => checkWritable(join(own, "none", "out.csv"))).toThrow("no such");
});

test("CSV keeps text as text, and numbers as numbers", () => {
  expect(csvLine(["=1+1", 'a "b", c', -1.5, Number.NaN])).toBe(`'=1+1,"a ""b"", c",-1.5,\n`);
});
