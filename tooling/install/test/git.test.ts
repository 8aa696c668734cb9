import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { root } from "../../config/packages.js";
import { INSTALL, runIn, SINE } from "./user.js";

/** Commits the working tree, edits included, to a new repository. */
async function snapshot(repository) {
  const git = (...args) => runIn(root, "git", `--git-dir=${repository}`, "--work-tree=.", ...args);
  await runIn(root, "git", "init", "--quiet", "--bare", repository);
  await git("add", "--all");
  await git(
    "-c",
    "user.name=test",
    "-c",
    "user.email=",
    "commit",
    "--no-gpg-sign",
    "-m",
    "Snapshot",
  );
}

test("npm installs a working command from the git repository", { timeout: 480_000 }, async () => {
  const [repository, folder] = ["git", "user"].map((name) =>
    mkdtempSync(join(tmpdir(), `dyadic-${name}-`)),
  );
  onTestFinished(() => {
    for (const path of [repository, folder]) rmSync(path, { recursive: true });
  });
  await snapshot(repository);
  writeFileSync(join(folder, "package.json"), "{}");
  writeFileSync(join(folder, "sine.yaml"), SINE);

  await runIn(folder, "npm", ...INSTALL, `git+${pathToFileURL(repository)}`);

  const printed = await runIn(folder, "node_modules/.bin/dyadic", "solve", "sine.yaml", "--json");
  expect(JSON.parse(printed).status).toBe("converged");
  const installed = readdirSync(join(folder, "node_modules")).filter((name) => name[0] !== ".");
  expect(installed).toEqual(["dyadic"]);
});
