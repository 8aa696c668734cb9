import { fork, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import { afterAll, afterEach, expect, test } from "vitest";
import { root } from "../../config/packages.js";
import { blocksIn } from "./pages.js";
import { readersFolder } from "./reader.js";

const folder = readersFolder();
const programs = blocksIn("ts");
const fileOf = ({ name }, extension) => `${name.replace(/\W+/g, "-")}.${extension}`;

// One process runs them all, so the packages are loaded and warmed once.
let runner = null;

function stopRunner() {
  runner?.kill();
  runner = null;
}

async function run(program) {
  const file = join(folder, fileOf(program, "js"));
  writeFileSync(file, transformSync(program.code, { loader: "ts", target: "node20" }).code);
  runner ??= fork(new URL("run-program.js", import.meta.url), { cwd: folder, execArgv: [] });
  runner.send(pathToFileURL(file).href);
  const [outcome] = await once(runner, "message");
  return outcome;
}

// A program that failed may still be running.
afterEach(({ task }) => task.result?.state === "fail" && stopRunner());
afterAll(stopRunner);

test.each(programs.map((program) => [program.name, program]))("%s runs", async (_, program) => {
  const { thrown, printed } = await run(program);
  expect(thrown).toBeUndefined();
  expect(printed).not.toMatch(/\bNaN\b/);
});

test("a program that throws is reported", async () => {
  const { thrown } = await run({ name: "throws", code: 'throw new Error("on purpose");' });
  expect(thrown).toContain("on purpose");
});

test("the programs pass the strict type checker", () => {
  for (const program of programs) {
    writeFileSync(join(folder, fileOf(program, "ts")), program.code);
  }
  const compilerOptions = { strict: true, module: "node20", noEmit: true, skipLibCheck: true };
  const files = programs.map((program) => fileOf(program, "ts"));
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  const tsc = join(root, "node_modules/.bin/tsc");
  const { stdout, status } = spawnSync(tsc, { cwd: folder, encoding: "utf8" });
  expect(stdout).toBe("");
  expect(status).toBe(0);
});
