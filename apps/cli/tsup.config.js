import { defineConfig } from "tsup";

// Everything is bundled from source, in chunks that load only for the command that needs them.
export default defineConfig({
  entry: ["src/main.ts"],
  format: "esm",
  platform: "node",
  target: "node20",
  splitting: true,
  clean: true,
  noExternal: [/./],
  // The CommonJS libraries in the bundle call `require` for Node's own modules.
  banner: {
    js: 'import { createRequire as makeRequire } from "node:module"; const require = makeRequire(import.meta.url);',
  },
  esbuildOptions(options) {
    options.conditions = ["@dyadic/source"];
  },
});
