import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { defineConfig } from "tsup";
import { licenceNotices } from "./build/notices.js";

const BUNDLE = "dist/main.cjs";

const METAFILE = "dist/metafile-cjs.json";

const WARM_UP = `
title: A warm-up
domain: { x: [0, 1] }
parameters: { a: 0.5 }
equations:
  - u'' + a*sinh(u) = cos(x) - exp(-x^2)/2
conditions: [u(0) = 0, u(1) = 1]
`;

/** Replaces modules of Node that are slow to load, and seldom or never used, by those in build/. */
const lightModules = {
  name: "light-modules",
  setup(build) {
    build.onResolve({ filter: /child_process$/ }, ({ importer }) =>
      importer.includes("commander") ? { path: resolve("build/child-process.cjs") } : null,
    );
    build.onResolve({ filter: /^node:module$/ }, ({ importer }) =>
      importer.endsWith("plugins.ts") ? { path: resolve("build/module.cjs") } : null,
    );
  },
};

/** The form that bin/bundle.js reads. esbuild escapes strings, but not regular expressions. */
function asAsciiFunction(code) {
  const ascii = code.replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return `(function (module, require, __filename, importModule) {${ascii}\n})`;
}

// Everything is bundled from source into one script. A module behind an `import()` is still run
// only by the command that needs it.
export default defineConfig({
  entry: ["src/main.ts"],
  format: "cjs",
  platform: "node",
  target: "node20",
  clean: true,
  shims: true,
  minify: true,
  metafile: true,
  inject: ["build/globals.js"],
  noExternal: [/./],
  removeNodeProtocol: false,
  esbuildOptions(options) {
    options.conditions = ["@dyadic/source"];
    options.lineLimit = 200;
    options.supported = { "dynamic-import": false };
  },
  esbuildPlugins: [lightModules],
  async onSuccess() {
    const { inputs } = JSON.parse(readFileSync(METAFILE, "utf8"));
    writeFileSync("dist/THIRD-PARTY-NOTICES.txt", licenceNotices(Object.keys(inputs)));
    rmSync(METAFILE);
    writeFileSync(BUNDLE, asAsciiFunction(readFileSync(BUNDLE, "utf8")));
    execFileSync(process.execPath, ["build/warm.js"], { input: WARM_UP });
  },
});
