import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const outfile = fileURLToPath(new URL("dist/main.js", import.meta.url));
buildSync({
  entryPoints: [fileURLToPath(new URL("src/main.ts", import.meta.url))],
  bundle: true,
  format: "esm",
  platform: "node",
  conditions: ["@dyadic/source"],
  outfile,
});
await import("./dist/main.js");
