import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { REPOSITORY, standaloneFiles, workspaceFiles } from "./files.js";

const USAGE = `Usage: npm run new-basis NAME [FOLDER]

With a folder, the package stands alone there. Without, it becomes packages/basis-NAME.`;

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const [name, folder, ...surplus] = process.argv.slice(2);
if (name === undefined || name.startsWith("-") || surplus.length > 0) refuse(USAGE);
if (!/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(name) || name.length > 60) {
  refuse("A name has lower-case letters, digits and single hyphens, as in faber-schauder.");
}
const inWorkspace = join(REPOSITORY, "packages", `basis-${name}`);
if (existsSync(inWorkspace)) refuse(`There is already a basis named ${name}.`);

// npm runs a script in the repository's root, and keeps the user's own folder in INIT_CWD.
const target = folder === undefined ? inWorkspace : resolve(process.env.INIT_CWD ?? ".", folder);
const standsAlone = target !== inWorkspace;
const files = standsAlone ? standaloneFiles(name) : workspaceFiles(name);
try {
  if (existsSync(target) && readdirSync(target).length > 0) refuse(`${target} is not empty.`);
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(target, path)), { recursive: true });
    writeFileSync(join(target, path), text);
  }
} catch (error) {
  refuse(`Cannot write ${target}: ${error.message}`);
}

const steps = standsAlone
  ? ["npm install", "npm test"]
  : ["npx pnpm install", "npm run build", `npx vitest run packages/basis-${name}`];
console.log(`Made ${target}. Its basis is in src/index.ts.
To build and check it, run ${standsAlone ? "there" : "in the repository's root"}:

  ${steps.join("\n  ")}
`);
