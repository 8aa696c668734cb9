import { defineConfig } from "tsup";

// Paths are relative to the package being built.
export default defineConfig({
  entry: ["src/index.ts"],
  format: ["esm", "cjs"],
  platform: "neutral",
  target: "es2022",
  // The declarations are written by declarations.js, perhaps at the same moment.
  clean: ["!types/**", "!*.d.{ts,cts}"],
});
