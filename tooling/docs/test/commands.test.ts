import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../config/packages.js";
import { blocksIn, commandsOf, pages } from "./pages.js";
import { readersFolder } from "./reader.js";

const COMMAND = /^(dyadic|npx dyadic|node apps\/cli\/bin\/dyadic\.js)(?= |$)/;
const env = {
  ...process.env,
  NODE: process.execPath,
  DYADIC: join(root, "apps/cli/bin/dyadic.js"),
};
const cwd = readersFolder();

/** The command exits with 0 only if its input is valid and the solve has not failed. */
function expectSuccess(command, input = "") {
  expect(command, "an sh block holds dyadic and npm commands only").toMatch(COMMAND);
  const script = `set -o pipefail; ${command.replace(COMMAND, '"$NODE" "$DYADIC"')}`;
  const options = { cwd, env, input, encoding: "utf8", timeout: 100_000, maxBuffer: 1 << 26 };
  const { status, stdout, stderr } = spawnSync("bash", ["-c", script], options);
  expect(status, `${command}\n${stdout}${stderr}`).toBe(0);
}

test.each(blocksIn("yaml").map(({ name, code }) => [name, code]))("%s solves", (_, code) => {
  expectSuccess("dyadic solve -", code);
});

// A page's commands run in order, since one may read what an earlier one wrote.
const sessions = pages
  .map((page) => [page.path, blocksIn("sh", [page]).flatMap(commandsOf)])
  .map(([path, commands]) => [path, commands.filter((command) => !command.startsWith("npm "))])
  .filter(([, commands]) => commands.length > 0);

test.each(sessions)("the commands of %s succeed", (_, commands) => {
  for (const command of commands) expectSuccess(command);
});

test("a command that fails is reported", () => {
  expect(() => expectSuccess("dyadic solve examples/missing.yaml | cat")).toThrow("missing.yaml");
});
