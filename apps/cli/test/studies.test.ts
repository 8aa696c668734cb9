import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  appendFileSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import Papa from "papaparse";
import { afterAll, describe, expect, test } from "vitest";

// These run the built command.
const BIN = fileURLToPath(new URL("../bin/dyadic.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "dyadic-studies-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const write = (name, text) => writeFileSync(join(cwd, name), text);
const read = (name) => (existsSync(join(cwd, name)) ? readFileSync(join(cwd, name), "utf8") : "");
const table = (text) =>
  Papa.parse(text, { header: true, skipEmptyLines: true, dynamicTyping: true }).data;
const dyadic = (line) =>
  spawnSync(process.execPath, [BIN, ...line.split(" ")], { cwd, encoding: "utf8" });

/** Kills the command, with no chance to tidy up, as soon as `isTime` says so. */
async function interrupt(line, isTime) {
  const child = spawn(process.execPath, [BIN, ...line.split(" ")], { cwd, stdio: "ignore" });
  const ended = once(child, "exit");
  while (child.exitCode === null && !isTime()) await sleep(2);
  child.kill("SIGKILL");
  await ended;
}

const bratu = (more = "") => `domain: { x: [0, 1] }
parameters: { a: 1, b: 0 }
equations: u'' + a*exp(u) = b
conditions: [u(0) = 0, u(1) = 0]
${more}`;
write("bratu.yaml", bratu());
// This guess leads to the upper branch only where a is small.
write("upper.yaml", bratu("guess: if(a < 0.6, 20, 0)*x*(1 - x)"));

describe("compare", () => {
  test("CSV has a row for each method and size, refused or not", () => {
    const run = dyadic("compare bratu.yaml --basis haar,spline:3 --sizes 16,20,32 --format csv");
    const rows = table(run.stdout);
    expect([run.status, rows.length]).toEqual([0, 6]);
    expect(rows[1]).toMatchObject({
      status: "refused",
      message: expect.stringContaining("16 or 32"),
    });
    expect(rows[2]).toMatchObject({ basis: "haar", observedOrder: expect.closeTo(2, 1) });
    expect(rows[5]).toMatchObject({ basis: "spline", order: 3, reference: "converged" });
  });

  test("a title stays text in every format", () => {
    write("odd.yaml", bratu('title: "<b>[a](b)|\\\\input{x}_50%\\e[2J"'));
    const latex = dyadic(
      "compare odd.yaml --basis haar --sizes 8 --format latex --out t.md",
    ).stdout;
    expect(latex).toContain(
      "\\textless{}b\\textgreater{}{[}a](b)\\textbar{}\\textbackslash{}input\\{x\\}\\_50\\%",
    );
    expect(read("t.md")).toContain("\\<b\\>\\[a\\](b)\\|\\\\input{x}\\_50%");
    const text = dyadic("compare odd.yaml --basis haar --sizes 8 --out t.json").stdout;
    expect(text).toMatch(/haar +8 +7\.92e-4/);
    expect(text + latex + read("t.md")).not.toContain("\x1b");
    expect(JSON.parse(read("t.json")).title).toContain("\\input{x}");
  });
});

describe("sweep", () => {
  const grid = "sweep upper.yaml --vary b=0:0.3:4 --vary a=0.5:3:12";
  let whole: string;
  const uninterrupted = () => {
    whole ??= dyadic(`${grid} --workers 1 --format csv`).stdout;
    return whole;
  };

  test("--arclength finds Bratu's fold and both branches", () => {
    const { status, stdout } = dyadic(
      "sweep bratu.yaml --vary a=1:4:4 --arclength --record u(0.5)",
    );
    expect(status).toBe(0);
    expect(stdout).toContain("Fold at a = 3.513830719.");
    expect(stdout).toMatch(/ 1 +0\.1405392144 .* 1 +4\.091467246 /s);
  });

  test("threads that are killed resume to the same file, torn line and all", async () => {
    const line = `${grid} --workers 2 --out grid.csv`;
    // On a busy machine the sweep may finish before the kill; it is then run again.
    let kept = 48;
    for (let attempt = 0; attempt < 20 && kept === 48; attempt++) {
      await interrupt(`${line} --restart`, () => read("grid.csv").split("\n").length > 6);
      kept = table(read("grid.csv")).length;
      if (kept === 48) rmSync(join(cwd, "grid.csv"));
    }
    expect(kept).toBeLessThan(48);
    appendFileSync(join(cwd, "grid.csv"), "47,0.3,3,0,1.9,converged,1e-1");
    const { status, stderr } = dyadic(line);
    expect([status, stderr]).toEqual([0, expect.stringContaining(`has ${kept} rows`)]);
    expect(read("grid.csv")).toBe(uninterrupted());
    expect(table(read("grid.csv")).filter((row) => row["max(u)"] > 1.2)).toHaveLength(48);
  });

  test("a long line resumes from a saved solution, on the same branch", async () => {
    const line = "sweep upper.yaml --vary a=0.5:3:100000 --record u(0.5) --out long.jsonl";
    const rows = () => read("long.jsonl").split("\n").slice(0, -1);
    await interrupt(line, () => read("long.jsonl.resume").includes("solution"));
    const before = rows();
    await interrupt(line, () => rows().length > before.length + 2);
    expect(rows().slice(0, before.length)).toEqual(before);
    expect(rows().length).toBeGreaterThan(before.length + 2);
    const parsed = rows().map((row) => JSON.parse(row));
    expect(parsed.map(({ index }) => index)).toEqual([...parsed.keys()]);
    expect(parsed.at(-1).values["u(0.5)"]).toBeGreaterThan(1.2);
  });

  test("shards that split lines add up to the whole grid", () => {
    const parts = [1, 2, 3].map((k) => dyadic(`${grid} --shard ${k}/3 --workers 1 --format csv`));
    expect(parts.flatMap(({ stdout }) => table(stdout))).toEqual(table(uninterrupted()));
  });

  test("a file from another problem, grid or program is left alone", () => {
    const line = "sweep bratu.yaml --vary a=1,2 --out kept.csv";
    dyadic(line);
    const kept = read("kept.csv");
    expect(dyadic(line.replace("bratu", "upper")).stderr).toContain("another problem");
    expect(dyadic(line.replace("1,2", "1,3")).stderr).toContain("other values of --vary");
    expect(read("kept.csv")).toBe(kept);
    write("kept.csv", kept.replace("\n0,1,", "\n0,#N/A,"));
    expect(dyadic(line).stderr).toContain("line 2 is not as this sweep wrote it");
    expect(dyadic(`${line.replace("1,2", "3")} --restart`).status).toBe(0);
    expect(table(read("kept.csv"))).toMatchObject([{ a: 3 }]);
    write("mine.csv", "x\n1\n");
    expect([dyadic(line.replace("kept", "mine")).status, read("mine.csv")]).toEqual([2, "x\n1\n"]);
  });

  test("values may have equal ratios, and one without a solution gives exit code 3", () => {
    const { status, stdout } = dyadic("sweep bratu.yaml --vary a=1e-2:10:4:log --json");
    const { rows } = JSON.parse(stdout);
    expect(rows.map(({ parameters }) => parameters.a)).toEqual([0.01, 0.1, 1, 10]);
    expect([status, rows[3].status]).toEqual([3, "not-converged"]);
  });
});

test.each([
  ["compare bratu.yaml --basis harr", "Did you mean"],
  ["compare bratu.yaml --sizes 8,,16", "one comma"],
  ["sweep bratu.yaml --vary a=0:4:0.1", "counts the values"],
  ["sweep bratu.yaml --vary a=0:1:2000 --vary b=0:1:2000", "--shard"],
  ["sweep bratu.yaml --vary a=1,2 --shard 0/2", "1/16"],
])("dyadic %s is invalid", (line, words) => {
  const { status, stdout } = dyadic(`${line} --json`);
  expect([status, JSON.parse(stdout).message]).toEqual([2, expect.stringContaining(words)]);
});
