import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { db4, wavelet, wavelist } from "@dyadic/filters";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { wavedec } from "../src/index.js";

const samples = [3, 7, 1, 1, -2, 5, 4, 6, 0, 9, 2, 2, 8, 1, 5];

const { outputFiles, metafile } = buildSync({
  stdin: {
    contents: `import { wavedec } from "@dyadic/dwt/lean";
      import { db4 } from "@dyadic/filters";
      console.log(wavedec([${samples}], db4).coefficients.join());`,
    resolveDir: fileURLToPath(new URL("..", import.meta.url)),
  },
  bundle: true,
  minify: true,
  metafile: true,
  write: false,
  conditions: ["@dyadic/source"],
});
const bundle = outputFiles[0].text;

test("wavedec with one wavelet bundles under 15 kB, with no other filter and no FFT", () => {
  expect(gzipSync(bundle).length).toBeLessThan(15_000);
  const digits = (tap) => String(Math.abs(tap)).slice(2);
  const held = wavelist().filter((name) =>
    wavelet(name).recLo.some((tap) => digits(tap).length > 10 && bundle.includes(digits(tap))),
  );
  expect(held).toEqual(["db4"]);
  expect(Object.keys(metafile.inputs).filter((path) => /fft|linalg/.test(path))).toEqual([]);
});

test("the bundle gives the same numbers with WebAssembly and without", () => {
  for (const prelude of ["", "delete globalThis.WebAssembly;"]) {
    const printed = execFileSync(process.execPath, { input: prelude + bundle, encoding: "utf8" });
    expect(printed.trim()).toBe(wavedec(samples, db4).coefficients.join());
  }
});
