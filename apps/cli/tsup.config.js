import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { defineConfig } from "tsup";

const WARM_UP = `
domain: { x: [0, 1] }
parameters: { a: 0.5 }
equations:
  - u'' + a*sinh(u) = cos(x)
conditions: [u(0) = 0, u(1) = 1]
`;

// Everything is bundled from source into one script, which bin/bundle.js loads. A module behind an
// `import()` is still run only by the command that needs it.
export default defineConfig({
  entry: ["src/main.ts"],
  format: "cjs",
  platform: "node",
  target: "node20",
  clean: true,
  shims: true,
  minifyWhitespace: true,
  noExternal: [/./],
  removeNodeProtocol: false,
  esbuildOptions(options) {
    options.conditions = ["@dyadic/source"];
    options.lineLimit = 200;
    options.supported = { "dynamic-import": false };
  },
  esbuildPlugins: [
    {
      name: "no-child-process",
      setup(build) {
        build.onResolve({ filter: /child_process$/ }, ({ importer }) =>
          importer.includes("commander") ? { path: resolve("build/no-child-process.cjs") } : null,
        );
      },
    },
  ],
  async onSuccess() {
    execFileSync(process.execPath, ["build/warm.js"], { input: WARM_UP });
  },
});
