import { once } from "node:events";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { entries, published, root } from "../../config/packages.js";
import { bundleSize } from "./bundle-size.js";
import { INSTALL, runIn, SINE } from "./user.js";

const scratch = mkdtempSync(join(tmpdir(), "dyadic-install-"));
const manifests = new Map(published.map(({ manifest }) => [manifest.name, manifest]));
const tool = (name) => join(root, "node_modules/.bin", name);

// Stands in for the registry of the @dyadic scope, so that only the tarballs can supply it.
const registry = createServer((_, response) => response.writeHead(404).end());

function tarballOf(name) {
  return join(scratch, `${name.replace("@dyadic/", "dyadic-")}-${manifests.get(name).version}.tgz`);
}

function withDependencies(name) {
  const needs = Object.keys(manifests.get(name).dependencies ?? {});
  return [name, ...needs.filter((need) => manifests.has(need)).flatMap(withDependencies)];
}

async function install(folder, names) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  const scope = `--@dyadic:registry=http://127.0.0.1:${registry.address().port}`;
  await runIn(folder, "npm", ...INSTALL, scope, ...new Set(names.map(tarballOf)));
}

beforeAll(async () => {
  await once(registry.listen(0, "127.0.0.1"), "listening");
  const filters = [...manifests.keys()].map((name) => `--filter=${name}`);
  await runIn(root, tool("pnpm"), ...filters, "pack", "--pack-destination", scratch);
});

afterAll(() => {
  registry.close();
  rmSync(scratch, { recursive: true });
});

describe("with every tarball installed in an empty folder", () => {
  const folder = join(scratch, "everything");
  const node = (...args) => runIn(folder, process.execPath, ...args);

  beforeAll(async () => {
    await install(folder, [...manifests.keys()]);
    cpSync(new URL("fixtures", import.meta.url), folder, { recursive: true });
  });

  test.each([...manifests.keys()])("%s is complete and passes publint", async (name) => {
    const pkgDir = join(folder, "node_modules", name);
    const { messages, pkg } = await publint({ pkgDir, pack: false, level: "warning" });
    expect(messages.map((message) => formatMessage(message, pkg, { color: false }))).toEqual([]);
    expect(readFileSync(join(pkgDir, "LICENSE"), "utf8")).toContain("MIT License");
    expect(pkg).toMatchObject({ license: "MIT", engines: { node: ">=20" } });
    if (pkg.exports) {
      expect(pkg.sideEffects).toBe(false);
      // publint passes over missing files behind conditions that it does not know.
      expect(readdirSync(join(pkgDir, "src"))).toContain("index.ts");
    }
  });

  test("every entry point exports the same names by import and by require", async () => {
    const specifiers = entries.map(({ specifier }) => specifier);
    const { imported, required } = JSON.parse(await node("exports.mjs", ...specifiers));
    expect(Object.keys(imported).filter((name) => imported[name].length > 0)).toEqual(specifiers);
    expect(required).toEqual(imported);
  });

  test("the command solves a problem", async () => {
    writeFileSync(join(folder, "sine.yaml"), SINE);
    const printed = await runIn(folder, "node_modules/.bin/dyadic", "solve", "sine.yaml", "--json");
    expect(JSON.parse(printed).status).toBe("converged");
  });

  test("a program type-checks and runs, as an ES module and as CommonJS", async () => {
    const everything = entries.map(
      ({ specifier }, i) => `export type * as p${i} from "${specifier}";`,
    );
    const program = [readFileSync(join(folder, "typed.ts"), "utf8"), ...everything].join("\n");
    writeFileSync(join(folder, "typed.mts"), program);
    writeFileSync(join(folder, "typed.cts"), program);
    const flags = ["--strict", "--module", "node16", "--target", "es2022", "--skipDefaultLibCheck"];
    await runIn(folder, tool("tsc"), ...flags, "typed.mts", "typed.cts");
    for (const file of ["typed.mjs", "typed.cjs"]) {
      expect(Number(await node(file))).toBeCloseTo(Math.sin(0.5), 10);
    }
  });

  test("wavedec with one wavelet is under 15 kB, minified and gzipped", async () => {
    const program = `export { wavedec } from "@dyadic/dwt/lean";
      export { db4 } from "@dyadic/filters";`;
    const { gzipped, summary } = await bundleSize(folder, program);
    console.log(`wavedec with db4: ${summary}`);
    expect(gzipped).toBeLessThan(15_000);
  });

  test("all of @dyadic/solve/lean is under 200 kB, minified and gzipped", async () => {
    const { gzipped, summary } = await bundleSize(folder, 'export * from "@dyadic/solve/lean";');
    console.log(`@dyadic/solve/lean: ${summary}`);
    expect(gzipped).toBeLessThan(200_000);
  });

  // A guard against growth. The target of 200 kB is missed, as docs/performance.md explains.
  test("all of @dyadic/solve stays under 270 kB, minified and gzipped", async () => {
    const { gzipped, summary } = await bundleSize(folder, 'export * from "@dyadic/solve";');
    console.log(`@dyadic/solve: ${summary}`);
    expect(gzipped).toBeLessThan(270_000);
  });
});

/** Installs only the packages named and what they declare, and runs a program there. */
async function runAlone(program, names) {
  const folder = join(scratch, program);
  await install(folder, names.flatMap(withDependencies));
  cpSync(new URL(`fixtures/${program}`, import.meta.url), join(folder, program));
  const printed = JSON.parse(await runIn(folder, process.execPath, program));
  return { printed, installed: readdirSync(join(folder, "node_modules/@dyadic")) };
}

test("a basis, an equation and a solver compose by hand, without @dyadic/solve", async () => {
  const parts = ["@dyadic/basis-haar", "@dyadic/equation-ode", "@dyadic/solver-newton"];
  const { printed, installed } = await runAlone("composed.mjs", parts);
  expect(printed).toBeCloseTo(0.1405392144, 4);
  expect(installed).not.toContain("solve");
});

test("@dyadic/dwt works alone, and brings no solver", async () => {
  const { printed, installed } = await runAlone("transform.cjs", ["@dyadic/dwt"]);
  expect(printed).toEqual([8, -4, -Math.SQRT2, -Math.SQRT2].map((x) => expect.closeTo(x, 14)));
  expect(installed).toEqual(["core", "dwt", "filters", "linalg"]);
});
