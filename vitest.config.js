import { defineConfig } from "vitest/config";
import { entries } from "./tooling/config/packages.js";

// Tests import workspace packages from source, so they see an edit without a rebuild. A test may
// import any of them, even one that depends on the package under test.
const alias = entries.map(({ specifier, source }) => ({
  find: new RegExp(`^${specifier}$`),
  replacement: source,
}));
const conditions = ["@dyadic/source", "node"];

export default defineConfig({
  resolve: { alias, conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ["{packages,apps,tooling}/*/test/**/*.test.ts", "examples/test/**/*.test.ts"],
    isolate: false,
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
