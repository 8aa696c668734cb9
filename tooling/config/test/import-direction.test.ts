import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readManifest, root } from "../packages.js";

const nameOf = (folder) => `@dyadic/${folder.split("/")[1]}`;

/** Runs the `check-imports` script on a workspace whose packages have one source file each. */
function checkImports(sources) {
  const workspace = mkdtempSync(join(tmpdir(), "dyadic-imports-"));
  onTestFinished(() => rmSync(workspace, { recursive: true }));
  const place = (path) => {
    mkdirSync(dirname(join(workspace, path)), { recursive: true });
    return join(workspace, path);
  };
  for (const [folder, source] of Object.entries(sources)) {
    const manifest = { name: nameOf(folder), exports: readManifest("packages/core").exports };
    writeFileSync(place(`${folder}/package.json`), JSON.stringify(manifest));
    writeFileSync(place(`${folder}/src/index.ts`), source);
    symlinkSync(join(workspace, folder), place(`node_modules/${nameOf(folder)}`));
  }
  symlinkSync(join(root, "tooling/config"), place("tooling/config"));
  return spawnSync(readManifest(".").scripts["check-imports"], {
    shell: true,
    cwd: workspace,
    encoding: "utf8",
    env: { ...process.env, NO_COLOR: "1", PATH: `${root}/node_modules/.bin:${process.env.PATH}` },
  });
}

test("the check fails on each import that points the wrong way, and on no other", () => {
  const { status, stdout } = checkImports({
    "packages/core": 'import "@dyadic/linalg";',
    "packages/linalg": 'import "@dyadic/core";',
    "packages/quadrature": 'import "node:fs";',
    "packages/filters": 'import "@dyadic/missing";',
    "packages/dwt": 'import "@dyadic/solve";',
    "packages/basis-haar": 'import "@dyadic/core"; import "@dyadic/linalg";',
    "packages/basis-walsh": 'import "../../basis-haar/src/index.js";',
    "packages/equation-ode": 'import type { Newton } from "@dyadic/solver-newton";',
    "packages/solver-newton": "export interface Newton {}",
    "packages/stray": 'import "@dyadic/core";',
    "apps/solve": 'import "@dyadic/basis-haar"; import "@dyadic/cli";',
    "apps/cli": 'import "node:fs"; import "@dyadic/solve";',
  });
  const faults = [...stdout.matchAll(/error ([a-z-]+[a-z])[-\d]*: \w+\/([\w-]+)/g)];
  expect(faults.map(([, rule, name]) => `${name}: ${rule}`).sort()).toEqual([
    "basis-walsh: import-direction",
    "core: import-direction",
    "dwt: import-direction",
    "equation-ode: import-direction",
    "filters: no-unresolved-import",
    "quadrature: libraries-run-in-browsers",
    "solve: solve-is-below-the-front-ends",
    "stray: package-has-a-layer",
  ]);
  expect(status).toBeGreaterThan(0);
});
