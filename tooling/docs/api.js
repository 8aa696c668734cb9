// Generates the API reference into docs/api/, and its index, docs/api.md.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Application, Converter, ReflectionKind } from "typedoc";
import { entries, published, root } from "../config/packages.js";

const INTRODUCTION = `# API reference

\`npm run docs:api\` writes the full reference, with every signature, type and comment and a search
box, to \`docs/api/index.html\`. It also rewrites this index of the functions, classes and constants
that each package exports. A package's README has an example.
`;

/** Families such as db1 to db38 would drown the rest. */
function abridge(names) {
  const families = new Map();
  for (const name of names) {
    const stem = name.replace(/\d[\d_]*$/, "");
    families.set(stem, [...(families.get(stem) ?? []), `\`${name}\``]);
  }
  return [...families.values()].flatMap((family) =>
    family.length > 4 ? `${family[0]} to ${family.at(-1)}` : family,
  );
}

function isValue(exported) {
  const declared = exported.isReference() ? exported.getTargetReflectionDeep() : exported;
  return !declared.kindOf([ReflectionKind.Interface, ReflectionKind.TypeAlias]);
}

function renderIndex(project) {
  const rows = published.flatMap(({ folder, manifest, entries }) =>
    entries.map(({ specifier }) => {
      const names = project
        .getChildByName([specifier])
        .children.filter(isValue)
        .map((child) => child.name)
        .sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
      const link = `[\`${specifier}\`](../${folder}/README.md)`;
      const purpose = specifier === manifest.name ? manifest.description : "";
      return `| ${link} | ${purpose} | ${abridge(names).join(", ")} |`;
    }),
  );
  const table = ["| import from | purpose | exports |", "| --- | --- | --- |", ...rows];
  return `${INTRODUCTION}\n${table.join("\n")}\n`;
}

const app = await Application.bootstrap({
  name: "Dyadic",
  entryPoints: entries.map(({ source }) => source.replaceAll("\\", "/")),
  tsconfig: join(root, "tsconfig.json"),
  readme: "none",
  disableSources: true,
  excludePrivate: true,
  skipErrorChecking: true,
  logLevel: "Warn",
});

// A module goes by the name that users import, not by its path.
app.converter.on(Converter.EVENT_CREATE_DECLARATION, (_context, reflection) => {
  if (!reflection.kindOf(ReflectionKind.Module)) return;
  const source = join(root, `${reflection.name.replace(/\/src$/, "/src/index")}.ts`);
  reflection.name = entries.find((entry) => entry.source === source).specifier;
});

const project = await app.convert();
if (!project) process.exit(1);
await app.generateDocs(project, join(root, "docs/api"));
writeFileSync(join(root, "docs/api.md"), renderIndex(project));
console.log("Wrote docs/api/index.html and docs/api.md.");
