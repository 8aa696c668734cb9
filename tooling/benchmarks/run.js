// Runs the suites named on the command line, or all of them, each in a process of its own.
// With --write, the table also replaces the one in docs/performance.md.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));

function runSuite(name) {
  const outfile = `dist/${name}.js`;
  buildSync({
    stdin: {
      contents: `import { run } from "./src/suites/${name}.ts";
        console.log(JSON.stringify(await run()));`,
      resolveDir: ".",
    },
    banner: {
      js: `import { createRequire as makeRequire } from "node:module";
        const require = makeRequire(import.meta.url);`,
    },
    absWorkingDir: process.cwd(),
    bundle: true,
    format: "esm",
    platform: "node",
    conditions: ["@dyadic/source"],
    outfile,
  });
  const stdio = ["ignore", "pipe", "inherit"];
  return JSON.parse(execFileSync(process.execPath, ["--expose-gc", outfile], { stdio }));
}

function row({ work, measured, target = "", met }) {
  const verdict = met === undefined ? "" : met ? "met" : "**missed**";
  return `| ${work} | ${measured} | ${target} | ${verdict} |`;
}

const all = readdirSync("src/suites").map((file) => file.replace(/\.ts$/, ""));
const named = process.argv.slice(2).filter((word) => word !== "--write");
const write = process.argv.includes("--write");
if (named.some((name) => !all.includes(name)) || (write && named.length > 0)) {
  console.error(`Give --write alone, or some of these suites: ${all.join(", ")}.`);
  process.exit(2);
}

const lines = [
  `Measured on ${cpus()[0].model.trim()}, one thread, Node ${process.versions.node}.`,
  "",
  "| work | measured | target | |",
  "| --- | --- | --- | --- |",
];
console.log(lines.join("\n"));
for (const name of named.length > 0 ? named : all) {
  const rows = runSuite(name).map(row);
  console.log(rows.join("\n"));
  lines.push(...rows);
}

if (write) {
  const page = "../../docs/performance.md";
  const table = /(?<=<!-- figures -->\n)[\s\S]*(?=<!-- end of figures -->)/;
  const text = readFileSync(page, "utf8").replace(table, () => `${lines.join("\n")}\n`);
  writeFileSync(page, text);
}
