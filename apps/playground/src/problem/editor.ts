import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Fault } from "../jobs/runner.js";

/** YAML's own colouring would take every equation for one plain string. */
const notation = StreamLanguage.define({
  token(stream) {
    if (stream.eatSpace()) return null;
    if (stream.match(/^#.*/)) return "comment";
    if (stream.string.startsWith("title:") && stream.pos > 6) return stream.skipToEnd() ?? null;
    if (stream.match(/^[\p{L}_$][\p{L}\d_]*(?=:(\s|$))/u)) return "propertyName";
    if (stream.match(/^[a-z]{2,}\d*(?=\()/)) return "keyword";
    if (stream.match(/^[\p{L}_][\p{L}\d_]*/u)) return null;
    if (stream.match(/^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/i)) return "number";
    return /[[\]{}:,"]/.test(stream.next() ?? "") ? "punctuation" : null;
  },
  languageData: { commentTokens: { line: "#" } },
});

const look = EditorView.theme({
  "&": { maxHeight: "60vh", fontSize: "0.875rem" },
  "&.cm-focused": { outline: "none", boxShadow: "inset 3px 0 var(--accent)" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.65", overflow: "auto" },
  ".cm-content": { minHeight: "12rem", padding: "0.7rem 0", caretColor: "var(--ink)" },
  ".cm-line": { padding: "0 0.5rem 0 calc(0.5rem + 4ch)", textIndent: "-4ch" },
  ".cm-gutters": { border: "none", background: "none", color: "var(--muted)" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "2rem", opacity: "0.7" },
  ".cm-lintRange-error": {
    background: "color-mix(in srgb, var(--bad) 16%, transparent)",
    textDecoration: "underline wavy var(--bad)",
  },
  ".cm-tooltip": { maxWidth: "28rem", border: "1px solid var(--rule)", background: "var(--paper)" },
});

export class Editor {
  readonly #view: EditorView;

  /** `onEdit` is told whether the change was typed, and not made by `replace`. */
  constructor(parent: HTMLElement, onEdit: (typed: boolean) => void) {
    this.#view = new EditorView({
      parent,
      extensions: [
        // Tab is left unbound, so that it moves the focus on.
        keymap.of([...defaultKeymap, ...historyKeymap]),
        history(),
        lineNumbers(),
        bracketMatching(),
        notation,
        syntaxHighlighting(classHighlighter),
        look,
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "The problem, in YAML" }),
        EditorView.updateListener.of(({ docChanged, transactions }) => {
          if (docChanged) onEdit(!transactions.some((each) => each.isUserEvent("replace")));
        }),
      ],
    });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  replace(insert: string, from = 0, to = this.#view.state.doc.length): void {
    this.#view.dispatch({ changes: { from, to, insert }, userEvent: "replace" });
  }

  /** Underlines the word at a fault's place, and clears any earlier mark. */
  mark(fault: Fault | undefined): void {
    const { state } = this.#view;
    const marks = [];
    if (fault?.line !== undefined && fault.line <= state.doc.lines) {
      const line = state.doc.line(fault.line);
      const start = Math.max(0, Math.min((fault.column ?? 1) - 1, line.length - 1));
      const [word = ""] = /^([\p{L}\d_.]+|.)/u.exec(line.text.slice(start)) ?? [];
      const [from, to] = [line.from + start, line.from + start + word.length];
      marks.push({ from, to, message: fault.message, severity: "error" as const });
    }
    this.#view.dispatch(setDiagnostics(state, marks));
  }
}
