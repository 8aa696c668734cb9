import { existsSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type BasisFamily, InputError } from "@dyadic/core";

/** `import()`, which a script loaded from bytecode cannot call. bin/bundle.js supplies it. */
declare const importModule: (url: string) => Promise<Record<string, unknown>>;

function isFamily(value: unknown): value is BasisFamily {
  const family = value as Partial<BasisFamily> | null | undefined;
  return typeof family?.name === "string" && typeof family.create === "function";
}

/** The file that an `exports` field gives to `import`. */
function importTarget(exports: unknown): string | undefined {
  if (typeof exports === "string") return exports;
  if (typeof exports !== "object" || exports === null) return undefined;
  return Object.entries(exports)
    .filter(([key]) => [".", "node", "import", "default"].includes(key))
    .map(([, value]) => importTarget(value))
    .find((target) => target !== undefined);
}

/** Node resolves an `import` only from the importing file, and a plugin is in the user's folder. */
function locate(specifier: string): string {
  const { resolve: resolveFromHere } = createRequire(resolve("package.json"));
  const installed = (resolveFromHere.paths(specifier) ?? []).map((root) => join(root, specifier));
  const candidates = /^[./\\]/.test(specifier) ? [] : installed;
  for (const path of [...candidates, resolve(specifier)]) {
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) return path;
    const manifest = join(path, "package.json");
    if (!existsSync(manifest)) continue;
    const target = importTarget(JSON.parse(readFileSync(manifest, "utf8")).exports);
    return target === undefined ? resolveFromHere(path) : join(path, target);
  }
  return resolveFromHere(specifier);
}

async function loadPlugin(specifier: string): Promise<BasisFamily[]> {
  let exported: Record<string, unknown>;
  try {
    exported = await importModule(pathToFileURL(locate(specifier)).href);
  } catch (error) {
    const reason = String(error instanceof Error ? error.message : error).split("\n")[0];
    throw new InputError("bad-value", `Cannot load the plugin ${specifier}: ${reason}`);
  }
  const values = [...Object.values(exported), ...Object.values(exported.default ?? {})];
  const families = values.flat().filter(isFamily);
  if (families.length > 0) return families;
  throw new InputError("bad-value", `The plugin ${specifier} exports no basis family.`);
}

/** Every basis family that the packages or files export. */
export async function loadPlugins(specifiers: readonly string[] = []): Promise<BasisFamily[]> {
  const families = await Promise.all(specifiers.map(loadPlugin));
  return [...new Set(families.flat())];
}
