// Writes the type declarations of every package in one pass of the compiler. A pass for each
// package would parse the standard library and the shared packages again every time.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, relative, sep } from "node:path";
import { entries, published, root } from "./packages.js";

// Imported as an ES module, the compiler would first be scanned for its exports, which is slow.
const ts = createRequire(import.meta.url)("typescript");

function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/**
 * One tree of declarations, marked as CommonJS, serves `import` and `require` alike, so a value
 * that was obtained one way has the same type the other way.
 */
function startTree({ folder, entries }) {
  const dist = join(root, folder, "dist");
  rmSync(join(dist, "types"), { recursive: true, force: true });
  write(join(dist, "types/package.json"), '{ "type": "commonjs" }\n');
  for (const { source } of entries) {
    const name = basename(source, ".ts");
    for (const extension of ["d.ts", "d.cts"]) {
      write(join(dist, `${name}.${extension}`), `export * from "./types/${name}.js";\n`);
    }
  }
}

function writeDeclaration(file, text) {
  const [group, name, , ...path] = relative(root, file).split(sep);
  write(join(root, group, name, "dist/types", ...path), text);
}

const base = ts.readConfigFile(join(root, "tooling/config/tsconfig.base.json"), ts.sys.readFile);
const program = ts.createProgram(
  entries.map(({ source }) => source),
  {
    ...ts.convertCompilerOptionsFromJson(base.config.compilerOptions, root).options,
    paths: Object.fromEntries(entries.map(({ specifier, source }) => [specifier, [source]])),
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    // Type errors are for `npm run typecheck` to find.
    noCheck: true,
  },
);

published.filter((item) => item.entries.length > 0).forEach(startTree);
const { diagnostics } = program.emit(undefined, writeDeclaration);
if (diagnostics.length > 0) {
  console.error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  process.exitCode = 1;
}
