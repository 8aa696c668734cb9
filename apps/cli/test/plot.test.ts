import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";

const fromHere = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "dyadic-plot-"));
afterAll(() => rmSync(folder, { recursive: true }));

const example = (name) => readFileSync(fromHere(`../../../examples/${name}`), "utf8");

function run(line, input) {
  const command = [fromHere("../bin/dyadic.js"), ...line.split(" ")];
  return spawnSync(process.execPath, command, { cwd: folder, input, encoding: "utf8" });
}

/** The words of a picture. */
function labels(name) {
  const svg = readFileSync(join(folder, name), "utf8");
  return Array.from(svg.matchAll(/<text[^>]*>([^<]*)</g), ([, words]) => words);
}

test("solve draws the curve and its details, and leaves its JSON alone", () => {
  const { status, stdout } = run("solve - --json --plot layer.svg", example("layer.yaml"));
  expect([status, JSON.parse(stdout).status]).toEqual([0, "converged"]);
  const wanted = ["A shock layer", "x", "u", "level", "Wavelet details of u"];
  expect(labels("layer.svg")).toEqual(expect.arrayContaining(wanted));
});

test("a failed solve says so, in a file of its own", () => {
  const blowUp = "domain: { t: [0, 2] }\ntime: t\nequations: u' = u^2\nconditions: u(0) = 1";
  expect(run("solve - --plot pole.svg", blowUp).status).toBe(3);
  expect(existsSync(join(folder, "pole.svg"))).toBe(false);
  expect(labels("pole.not-converged.svg")[0]).toMatch(/^not-converged/);
});

test("a solve that found nothing draws nothing", () => {
  const pastFold = example("bratu.yaml").replace("a: 1", "a: 4");
  expect(run("solve - --plot fold.svg", pastFold).stderr).toContain("nothing to draw");
  expect(existsSync(join(folder, "fold.not-converged.svg"))).toBe(false);
});

test("cwt draws the scalogram in place of printing it", () => {
  const { status, stdout } = run("cwt - --plot chirp.svg", example("chirp.csv"));
  expect([status, stdout]).toEqual([0, ""]);
  expect(labels("chirp.svg")).toEqual(expect.arrayContaining(["time", "voltage", "frequency"]));
});

test("compare draws a curve for each basis", () => {
  const line = "compare - --basis haar,legendre --sizes 16,32 --plot errors.svg";
  expect(run(line, example("bratu.yaml")).status).toBe(0);
  const wanted = ["haar", "legendre", "relative error", "functions per variable"];
  expect(labels("errors.svg")).toEqual(expect.arrayContaining(wanted));
});

test("sweep draws a branch with its fold", () => {
  const line = "sweep - --vary a=2:4:5 --arclength --record u(0.5) --plot branch.svg";
  expect(run(line, example("bratu.yaml")).status).toBe(0);
  const wanted = ["a", "u(0.5)", "fold at a = 3.513830719"];
  expect(labels("branch.svg")).toEqual(expect.arrayContaining(wanted));
});

test.each([
  ["solve - --plot picture.png", "ends in .svg"],
  ["cwt - --plot missing/picture.svg", "Cannot write"],
])("%s is refused before any work", (line, message) => {
  const { status, stderr } = run(line, "");
  expect(status).toBe(2);
  expect(stderr).toContain(message);
});
