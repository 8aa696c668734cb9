import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

function bundle(names) {
  return buildSync({
    stdin: {
      contents: `export { ${names} } from "../src/index.ts";`,
      resolveDir: fileURLToPath(new URL(".", import.meta.url)),
    },
    bundle: true,
    write: false,
    globalName: "linalg",
    conditions: ["@dyadic/source"],
  }).outputFiles[0].text;
}

test("a bundle holds ml-matrix and the kernels only if it uses them", () => {
  expect(bundle("toMlMatrix")).toContain("AbstractMatrix");
  expect(bundle("lu")).toContain("WebAssembly");
  expect(bundle("lu, svd, eigenvalues")).not.toContain("AbstractMatrix");
  expect(bundle("cholesky")).not.toMatch(/AbstractMatrix|WebAssembly/);
});

test("without WebAssembly, an inverse has the same bits", () => {
  const invert = new Function(
    "WebAssembly",
    `${bundle("lu")}
    const data = Float64Array.from({ length: 2500 }, (_, i) => Math.cos(i * i));
    return linalg.lu({ rows: 50, columns: 50, data }).inverse();`,
  );
  expect(invert(undefined)).toEqual(invert(WebAssembly));
});

test.each([[[30, 56, 5]], [[37, 8]], [[2 * 3 * 11]]])(
  "without WebAssembly, the FFT of shape %j has the same bits",
  (shape) => {
    const transform = new Function(
      "WebAssembly",
      `${bundle("fftPlan, twoChannelFilter")}
      const plan = linalg.fftPlan([${shape}]);
      const parts = [Math.cos, Math.sin].map((f) => new Float64Array(plan.size).map((_, i) => f(i * i)));
      plan.forward(...parts);
      const filtered = new Float64Array(100);
      linalg.twoChannelFilter([[[1, 2], [3, 4]], [[5, 6], [7, 9]]])(parts, [filtered], 50);
      return [parts, filtered];`,
    );
    expect(transform(undefined)).toEqual(transform(WebAssembly));
  },
);
