import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import type { Figure } from "../measure.js";

function size(work: string, program: string, limit: number): Figure {
  const flags = ["--bundle", "--minify", "--format=esm", "--conditions=@dyadic/source"];
  const bundle = execFileSync("../../node_modules/.bin/esbuild", flags, {
    input: program,
    maxBuffer: 1 << 26,
  });
  const kilobytes = gzipSync(bundle, { level: 9 }).length / 1000;
  return {
    work: `${work}, minified and gzipped`,
    measured: `${kilobytes.toFixed(0)} kB`,
    target: `${limit} kB`,
    met: kilobytes < limit,
  };
}

export function run(): Figure[] {
  return [
    size(
      "`wavedec` from `@dyadic/dwt/lean`, with db4",
      'export { wavedec } from "@dyadic/dwt/lean"; export { db4 } from "@dyadic/filters";',
      15,
    ),
    size("All of `@dyadic/solve/lean`", 'export * from "@dyadic/solve/lean";', 200),
    size("All of `@dyadic/solve`", 'export * from "@dyadic/solve";', 200),
  ];
}
