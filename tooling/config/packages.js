import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export function readManifest(folder) {
  return JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
}

/** The entry points that hold code: what a user imports, and the source file behind it. */
function entriesOf(folder, { name, exports = {} }) {
  return Object.entries(exports)
    .filter(([, targets]) => targets["@dyadic/source"])
    .map(([subpath, targets]) => ({
      specifier: name + subpath.slice(1),
      source: join(root, folder, targets["@dyadic/source"]),
    }));
}

/** Every package that is published, with its folder relative to the root. */
export const published = ["apps", "packages"]
  .flatMap((group) => readdirSync(join(root, group)).map((name) => `${group}/${name}`))
  .filter((folder) => existsSync(join(root, folder, "package.json")))
  .map((folder) => ({ folder, manifest: readManifest(folder) }))
  .filter(({ manifest }) => !manifest.private)
  .map(({ folder, manifest }) => ({ folder, manifest, entries: entriesOf(folder, manifest) }));

export const entries = published.flatMap((item) => item.entries);
