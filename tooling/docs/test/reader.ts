import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { published, root } from "../../config/packages.js";

/** A reader's folder: the examples, and the built packages as if they were installed. */
export function readersFolder() {
  const folder = mkdtempSync(join(tmpdir(), "dyadic-docs-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  cpSync(join(root, "examples"), join(folder, "examples"), {
    recursive: true,
    filter: (path) => !path.endsWith("node_modules"),
  });
  mkdirSync(join(folder, "node_modules/@dyadic"), { recursive: true });
  const link = (name, target) =>
    symlinkSync(join(root, target), join(folder, "node_modules", name));
  for (const item of published) link(item.manifest.name, item.folder);
  link("@types", "node_modules/@types");
  link("ml-matrix", "packages/linalg/node_modules/ml-matrix");
  return folder;
}
