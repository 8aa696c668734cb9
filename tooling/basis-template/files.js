import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const REPOSITORY = fileURLToPath(new URL("../..", import.meta.url));

const read = (path) => readFileSync(join(REPOSITORY, path), "utf8");
const json = (value) => `${JSON.stringify(value, null, 2)}\n`;

/** The name of the export. The suffix keeps it clear of reserved words and the template's names. */
export function identifierOf(name) {
  return `${name.replace(/-(.)/g, (_, letter) => letter.toUpperCase())}Family`;
}

function source(name) {
  return read("tooling/basis-template/template/index.ts")
    .replace("template-name", name)
    .replace("templateFamily", identifierOf(name));
}

function readme(name, packageName) {
  return `# ${packageName}

The \`${name}\` basis for Dyadic.

\`\`\`ts
import { ${identifierOf(name)} } from "${packageName}";

const basis = ${identifierOf(name)}.create({ interval: [0, 1], size: 8 });
const integrals = new Float64Array(basis.size);
basis.evaluate(1, -1, integrals);
console.log(integrals);
\`\`\`
`;
}

function conformanceTest(name, runner, entry) {
  const imports = [
    `import { assertConforms } from "@dyadic/conformance";`,
    `import { test } from "${runner}";`,
  ];
  if (runner.startsWith("node:")) imports.reverse();
  return `${imports.join("\n")}
import * as exported from "${entry}";

const families = Object.values(exported).filter((value) => typeof value?.create === "function");
if (families.length === 0) throw new Error("The package ${name} exports no basis family.");

for (const family of families) {
  test(\`\${family.name} conforms\`, () => assertConforms(family));
}
`;
}

/** A package of this workspace, shaped like the others. */
export function workspaceFiles(name) {
  const packageName = `@dyadic/basis-${name}`;
  const manifest = {
    ...JSON.parse(read("packages/basis-haar/package.json")),
    name: packageName,
    version: "0.0.0",
    description: `The ${name} basis`,
    dependencies: { "@dyadic/core": "workspace:^", "@dyadic/piecewise": "workspace:^" },
  };
  return {
    "package.json": json(manifest),
    "tsconfig.json": read("packages/basis-haar/tsconfig.json"),
    "README.md": readme(name, packageName),
    "src/index.ts": source(name),
    "test/conformance.test.ts": conformanceTest(name, "vitest", "../src/index.js"),
  };
}

/** A package that stands alone. It links to this checkout's packages, which must be built. */
export function standaloneFiles(name) {
  const packageName = `dyadic-basis-${name}`;
  const link = (own) => `file:${join(REPOSITORY, "packages", own)}`;
  const { typescript } = JSON.parse(read("package.json")).devDependencies;
  const manifest = {
    name: packageName,
    version: "0.1.0",
    description: `The ${name} basis for Dyadic`,
    type: "module",
    sideEffects: false,
    exports: { ".": { types: "./dist/index.d.ts", default: "./dist/index.js" } },
    files: ["dist"],
    scripts: { build: "tsc", test: "tsc && node --test" },
    dependencies: { "@dyadic/core": link("core"), "@dyadic/piecewise": link("piecewise") },
    devDependencies: { "@dyadic/conformance": link("conformance"), typescript },
  };
  const compilerOptions = {
    target: "ES2022",
    lib: ["ES2023"],
    module: "NodeNext",
    strict: true,
    declaration: true,
    skipLibCheck: true,
    rootDir: "src",
    outDir: "dist",
  };
  return {
    "package.json": json(manifest),
    "tsconfig.json": json({ compilerOptions, include: ["src"] }),
    ".gitignore": "node_modules/\ndist/\n",
    "README.md": readme(name, packageName),
    "src/index.ts": source(name),
    "test/conformance.test.js": conformanceTest(name, "node:test", "../dist/index.js"),
  };
}
