import { defineConfig } from "vitest/config";

// Tests import workspace packages from source, so they see an edit without a rebuild.
const conditions = ["@dyadic/source", "node"];

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ["{packages,apps,tooling}/*/test/**/*.test.ts", "examples/test/**/*.test.ts"],
    isolate: false,
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
