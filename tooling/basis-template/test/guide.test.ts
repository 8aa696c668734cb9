import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { REPOSITORY, workspaceFiles } from "../files.js";

// These follow docs/writing-a-basis.md in a folder outside the checkout, with the built packages.
const home = mkdtempSync(join(tmpdir(), "dyadic-basis-"));
const [plugin, project] = [join(home, "schauder"), join(home, "project")];
afterAll(() => rmSync(home, { recursive: true }));

const guide = readFileSync(join(REPOSITORY, "docs/writing-a-basis.md"), "utf8");
const blocks = [...guide.matchAll(/```\w+\n(.*?)```/gs)].map(([, text]) => text);
const [scaffolding, basis, commands, program] = blocks;
const BRATU_MIDDLE = 0.1405392144004718;

function run(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: "utf8" });
  return { status, stdout, output: stdout + stderr };
}

const dyadic = (line) =>
  run(project, process.execPath, join(REPOSITORY, "apps/cli/bin/dyadic.js"), ...line.split(" "));

function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}

/** What `npm install` does, with the checkout's own TypeScript in place of a download. */
function install() {
  const manifest = JSON.parse(readFileSync(join(plugin, "package.json"), "utf8"));
  for (const [name, source] of Object.entries({
    ...manifest.dependencies,
    ...manifest.devDependencies,
  })) {
    const target = source.startsWith("file:")
      ? source.slice(5)
      : join(REPOSITORY, "node_modules", name);
    link(target, join(plugin, "node_modules", name));
  }
  link(join(plugin, "node_modules/typescript/bin/tsc"), join(plugin, "node_modules/.bin/tsc"));
}

const newBasis = (...args) =>
  run(project, "npm", "--prefix", REPOSITORY, "run", "-s", "new-basis", ...args);
const conforms = (name) => ({ status: 0, output: expect.stringContaining(`${name} conforms`) });

test("one command makes a package that builds and conforms", () => {
  link(join(REPOSITORY, "examples"), join(project, "examples"));
  const [, args] = /^npm run new-basis (.*)$/m.exec(scaffolding);
  expect(newBasis(...args.split(" "))).toMatchObject({ status: 0 });
  install();
  expect(run(plugin, "npm", "test")).toMatchObject(conforms("schauder"));
  const refined = JSON.parse(
    dyadic("solve examples/bratu.yaml --plugin ../schauder --basis schauder --json").stdout,
  );
  expect(refined).toMatchObject({ status: "converged", method: { basis: "schauder" } });
});

test("the guide's basis is under 100 lines, and conforms", () => {
  expect(basis.split("\n").length).toBeLessThan(100);
  writeFileSync(join(plugin, "src/index.ts"), basis);
  expect(run(plugin, "npm", "test")).toMatchObject(conforms("schauder"));
});

test("the guide's commands solve and compare with it", () => {
  const [solved, compared] = commands
    .trim()
    .split("\n")
    .map((line) => JSON.parse(dyadic(`${line.replace("dyadic ", "")} --json`).stdout));
  expect(solved).toMatchObject({ status: "fixed-size", method: { basis: "schauder" }, size: 33 });
  expect(compared.rows[2]).toMatchObject({
    label: "schauder",
    observedOrder: expect.closeTo(2, 0),
  });
  expect(solved.errorEstimate / compared.rows[2].error).toBeCloseTo(1, 0);
});

test("installed, it serves a program and the threads of a sweep", () => {
  link(plugin, join(project, "node_modules/dyadic-basis-schauder"));
  link(join(REPOSITORY, "apps/solve"), join(project, "node_modules/@dyadic/solve"));
  writeFileSync(join(project, "main.mjs"), program);
  const value = Number(run(project, process.execPath, "main.mjs").output);
  expect(value).toBeCloseTo(BRATU_MIDDLE, 4);

  const bratu = readFileSync(join(project, "examples/bratu.yaml"), "utf8");
  writeFileSync(join(project, "two.yaml"), bratu.replace("{ a: 1 }", "{ a: 1, b: 1 }"));
  const flags = "--plugin dyadic-basis-schauder --basis schauder --size 33 --record u(0.5)";
  const { stdout } = dyadic(`sweep two.yaml --vary b=1,2 --vary a=1 ${flags} --workers 2 --json`);
  expect(JSON.parse(stdout).rows.map(({ values }) => values["u(0.5)"])).toEqual([value, value]);
});

test("nothing is overwritten, and a bad name is refused", () => {
  expect(newBasis("other", "../schauder").output).toContain("is not empty");
  expect(newBasis("haar").output).toContain("already a basis");
  expect(newBasis("../Up").status).toBe(2);
});

test("a package for the workspace has its shape", () => {
  expect(JSON.parse(workspaceFiles("my-hats")["package.json"])).toMatchObject({
    name: "@dyadic/basis-my-hats",
    exports: { ".": { "@dyadic/source": "./src/index.ts" } },
    dependencies: { "@dyadic/core": "workspace:^" },
  });
});
