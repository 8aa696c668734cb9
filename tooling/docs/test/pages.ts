import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { marked } from "marked";
import { root } from "../../config/packages.js";

const UNWRITTEN = /^(\..*|node_modules|dist|fixtures|CHANGELOG\.md)$/;

function findPages(folder) {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((item) => {
    const path = posix.join(folder, item.name);
    if (UNWRITTEN.test(item.name) || path === "docs/api") return [];
    if (item.isDirectory()) return findPages(path);
    return path.endsWith(".md") ? [path] : [];
  });
}

/** The anchor that GitHub gives a heading. */
function anchorOf(heading) {
  return heading
    .toLowerCase()
    .replace(/\]\([^)]*\)|[^\p{L}\p{N}_ -]/gu, "")
    .replaceAll(" ", "-");
}

export function parsePage(path, text) {
  const page = { path, blocks: [], links: [], anchors: [], spans: [] };
  marked.walkTokens(marked.lexer(text), (token) => {
    if (token.type === "code") {
      const name = `${path}, block ${page.blocks.length + 1}`;
      page.blocks.push({ name, language: token.lang ?? "", code: token.text });
    } else if (token.type === "link" || token.type === "image") {
      page.links.push(token.href);
    } else if (token.type === "html") {
      const targets = token.text.matchAll(/(?:src|srcset|href)="([^"]+)"/g);
      page.links.push(...[...targets].map((match) => match[1]));
    } else if (token.type === "heading") {
      page.anchors.push(anchorOf(token.text));
    } else if (token.type === "codespan") {
      page.spans.push(token.text);
    }
  });
  return page;
}

export const pages = findPages(".").map((path) =>
  parsePage(path, readFileSync(join(root, path), "utf8")),
);

export function blocksIn(language, within = pages) {
  return within.flatMap((page) => page.blocks).filter((block) => block.language === language);
}

/** The commands of an `sh` block, without comments. */
export function commandsOf({ code }) {
  return code
    .replaceAll("\\\n", " ")
    .split("\n")
    .map((line) => line.replace(/(^|\s)#.*/, "").trim())
    .filter(Boolean);
}

export function brokenLinks(page) {
  return page.links.filter((link) => {
    if (/^[a-z]+:/.test(link)) return false;
    const [file, anchor] = decodeURI(link).split("#");
    const path = file ? posix.join(posix.dirname(page.path), file) : page.path;
    const target = file ? pages.find((other) => other.path === path) : page;
    if (target && anchor) return !target.anchors.includes(anchor);
    return !existsSync(join(root, path));
  });
}
