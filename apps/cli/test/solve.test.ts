import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";

// These run the built command.
const BIN = fileURLToPath(new URL("../bin/dyadic.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "dyadic-solve-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const write = (name, text) => writeFileSync(join(cwd, name), text);
const read = (name) => readFileSync(join(cwd, name), "utf8");

function dyadic(line, input = "") {
  const run = spawnSync(process.execPath, [BIN, ...line.split(" ")], {
    cwd,
    input,
    encoding: "utf8",
  });
  return { ...run, json: line.includes("--json") ? JSON.parse(run.stdout) : undefined };
}

const bratu = (a, more = "") => `title: Bratu
domain: { x: [0, 1] }
equations: u'' + ${a}*exp(u) = 0
conditions: [u(0) = 0, u(1) = 0]
${more}`;
write("bratu.yaml", bratu(1));
write("middle.json", "[[0.5]]");

test("--json gives the result at the points asked for", () => {
  const { status, json } = dyadic("solve bratu.yaml --json --at middle.json");
  expect(status).toBe(0);
  expect(json).toMatchObject({
    status: "converged",
    method: { basis: "legendre", scheme: "collocation", solver: "newton" },
    points: [[0.5]],
    values: { u: [expect.closeTo(0.1405392144004718, 10)] },
    scalars: {},
    eigenvalues: [],
  });
});

test("flags override the file, which may come from standard input", () => {
  const { json } = dyadic("solve - --json --size 16", bratu(1, "method: { basis: haar, size: 8 }"));
  expect(json).toMatchObject({ status: "fixed-size", method: { basis: "haar" } });
  expect(json.size).toBeGreaterThanOrEqual(16);
});

test("a person gets a summary, a table and a plot, and --out writes CSV", () => {
  const { stdout } = dyadic("solve bratu.yaml --out u.csv");
  expect(stdout).toMatch(/^Bratu\n\n {2}status +converged/);
  expect(stdout).toMatch(/0\.5 +0\.1405392144/);
  expect(stdout).toMatch(/0\.1405 ┤ +[⠁-⣿]/);
  expect(read("u.csv").split("\n")[101]).toMatch(/^0\.5,0\.1405392144/);
});

test("a saved solution is the next guess", () => {
  dyadic("solve - --out upper.json", bratu(1, "guess: 16*x*(1 - x)"));
  const { json } = dyadic("solve - --json --guess upper.json --at middle.json", bratu(1.1));
  expect(json.values.u[0]).toBeGreaterThan(3);
});

test("a failed solve exits with 3 and spares the earlier output", () => {
  write("kept.csv", "earlier");
  const { status, json } = dyadic("solve - --json --out kept.csv --max-seconds 1e-9", bratu(3.6));
  expect([status, json.status]).toEqual([3, "not-converged"]);
  expect(read("kept.csv")).toBe("earlier");
  expect(read("kept.not-converged.csv")).toMatch(/^x/);
});

test("a syntax error shows its line with a caret", () => {
  const { status, stderr } = dyadic("solve -", bratu("sinn(x)"));
  expect(status).toBe(2);
  expect(stderr).toBe(`error: Line 3, column 18: Unknown name "sinn". Did you mean "sin"?

  equations: u'' + sinn(x)*exp(u) = 0
                   ^
`);
});

test.each([
  ["solve --json", "missing required argument"],
  ["solve bratu.yaml --json --size many", "whole number"],
  ["solve bratu.yaml --json --at bratu.yaml", "not valid JSON"],
  ["solve bratu.yaml --json --plugin absent", "Cannot load the plugin"],
])("dyadic %s gives the invalid object", (line, words) => {
  const { status, json } = dyadic(line);
  expect([status, json.status]).toEqual([2, "invalid"]);
  expect(json.message).toContain(words);
});

test("a plugin is found from the working directory, and listed", () => {
  mkdirSync(join(cwd, "node_modules/plug"), { recursive: true });
  write("node_modules/plug/package.json", '{ "exports": { ".": { "import": "./a.mjs" } } }');
  write(
    "node_modules/plug/a.mjs",
    'export const a = { name: "mine", summary: "", create() {}, roundSize() {}, accuracy() {} };',
  );
  const { methods } = dyadic("methods --json --plugin plug").json;
  expect(methods.map(({ basis }) => basis)).toEqual(expect.arrayContaining(["legendre", "mine"]));
});

test("--version is the package's", () => {
  const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  expect(dyadic("--version").stdout).toBe(`${version}\n`);
});

test("a model file is answered in hertz and newtons", () => {
  const beam = "model: beam\nlength: 1\nstiffness: 4\nmassPerLength: 1\nends: [pinned, pinned]\n";
  const { json } = dyadic("solve - --json --at middle.json", beam);
  expect(json.frequencies[0]).toBeCloseTo(Math.PI, 10);
  expect(json.modes[0].deflection).toEqual([expect.closeTo(Math.SQRT2, 10)]);
  expect(dyadic("solve -", `${beam}analysis: buckling`).stdout).toMatch(
    /load \(N\).*\n +1 +39\.478/,
  );
  const refused = dyadic("solve -", `${beam}supports: [2]`);
  expect(refused.status).toBe(2);
  expect(refused.stderr).toMatch(/Line 6.*supports\[0\] must be on the beam/);
});
