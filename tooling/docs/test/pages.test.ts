import { expect, test } from "vitest";
import { published, readManifest } from "../../config/packages.js";
import { blocksIn, brokenLinks, commandsOf, pages, parsePage } from "./pages.js";

const LANGUAGES = ["ts", "yaml", "sh", "text"];
const names = published.map(({ manifest }) => manifest.name);

function unknownBlocks(page) {
  return page.blocks
    .filter(({ language }) => !LANGUAGES.includes(language))
    .map(({ name }) => name);
}

/** npm commands install and build, so they are not run: they must name what exists. */
function wrongNpmCommands(page) {
  const commands = [...blocksIn("sh", [page]).flatMap(commandsOf), ...page.spans];
  return commands
    .flatMap((command) => command.split(/\s*&&\s*/))
    .filter((command) => {
      const [prefix = "", folder = "."] = command.match(/ --prefix (\S+)/) ?? [];
      const words = command.replace(prefix, "").split(/\s+/);
      const [program, verb, ...rest] = words.filter((word) => word[0] !== "-");
      if (program !== "npm" || verb === undefined) return false;
      const { scripts } = readManifest(folder);
      if (verb !== "install") return !Object.hasOwn(scripts, verb === "run" ? rest[0] : verb);
      return rest.some((name) => name.startsWith("@dyadic/") && !names.includes(name));
    });
}

test.each([
  ["every block is in a language that is run, or is text", unknownBlocks],
  ["every relative link leads to a file, and to a heading in it", brokenLinks],
  ["every npm command names a script or a package that exists", wrongNpmCommands],
])("%s", (_, faultsOf) => {
  const faults = pages.flatMap((page) => faultsOf(page).map((fault) => `${page.path}: ${fault}`));
  expect(faults).toEqual([]);
});

test("every published package has a README with an example", () => {
  const lacking = published.filter(({ folder, manifest }) => {
    const readme = pages.filter(({ path }) => path === `${folder}/README.md`);
    if (manifest.bin) return blocksIn("sh", readme).length === 0;
    return !blocksIn("ts", readme).some(({ code }) => code.includes(`from "${manifest.name}`));
  });
  expect(lacking.map(({ folder }) => folder)).toEqual([]);
});

test("a faulty page is found out", () => {
  const text = [
    "# The `solve` call",
    "[a](#the-solve-call) [b](#gone) [c](../LICENSE) ![d](gone.svg) [e](library.md#gone)",
    "`npm test`, `npm run -s lint`, `npm run gone`, `npm install @dyadic/gone`",
    "```python\nprint(1)\n```",
    "```\nunlabelled\n```",
  ];
  const page = parsePage("docs/faulty.md", text.join("\n\n"));
  expect(brokenLinks(page)).toEqual(["#gone", "gone.svg", "library.md#gone"]);
  expect(wrongNpmCommands(page)).toEqual(["npm run gone", "npm install @dyadic/gone"]);
  expect(unknownBlocks(page)).toHaveLength(2);
});
