import { printable } from "../io/terminal.js";

export function oneLine(text: string): string {
  return printable(text.replace(/\s+/g, " ").trim());
}

/** Text in which Markdown finds no markup, link, formula or HTML. */
export function markdownText(text: string): string {
  return oneLine(text).replace(/[\\`*_[\]<>|&~$#!@]|:(?=\/)|(?<=www)\./g, "\\$&");
}

const LATEX_NAMES: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  // After the end of a row, these two would be read as its options.
  "[": "{[}",
  "*": "{*}",
};

/** Text in which LaTeX finds no command. */
export function latexText(text: string): string {
  return oneLine(text).replace(/[\\^~<>|[*{}$&#%_]/g, (sign) => LATEX_NAMES[sign] ?? `\\${sign}`);
}
