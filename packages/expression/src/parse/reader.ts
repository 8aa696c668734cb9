import { InputError, type InputErrorCode } from "@dyadic/core";
import { EXPRESSION_LIMITS, tooLarge } from "../limits.js";
import type { Expr } from "../tree.js";
import type { Scope } from "./scope.js";
import { type Token, tokenize } from "./tokens.js";

const CLOSERS = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);

/** A position in the tokens of one text, with the names that are in force there. */
export class Reader {
  readonly text: string;
  readonly scope: Scope;
  readonly locals: string[];
  readonly tokens: Token[];
  position = 0;
  /** The last unknown that was written without arguments. */
  bareUnknown?: Token;
  nesting = 0;
  private readonly budget: { operations: number };

  constructor(text: string, scope: Scope, locals: readonly string[]) {
    this.text = text;
    this.scope = scope;
    this.locals = [...locals];
    this.tokens = tokenize(text);
    this.budget = scope.budget ?? { operations: EXPRESSION_LIMITS.work };
  }

  /** Counts the operations that named functions and derivatives bring in. */
  spend(operations: number): void {
    this.budget.operations -= operations;
    if (this.budget.operations < 0) throw tooLarge();
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  take(): Token {
    const token = this.peek();
    if (token.kind !== "end") this.position++;
    return token;
  }

  /** Takes the symbol if it comes next. */
  accept(symbol: string): boolean {
    const found = this.peek().text === symbol;
    if (found) this.position++;
    return found;
  }

  atBracket(): boolean {
    return CLOSERS.has(this.peek().text);
  }

  /** Takes the bracket that matches `opener`. */
  close(opener: Token): void {
    if (this.accept(CLOSERS.get(opener.text) ?? ")")) return;
    if (this.peek().kind === "end" || this.peek().text === "=") {
      this.fail(`This "${opener.text}" is never closed.`, opener);
    }
    this.unexpected(`"${CLOSERS.get(opener.text)}"`);
  }

  fail(message: string, token = this.peek(), code: InputErrorCode = "syntax"): never {
    throw new InputError(code, message, { text: this.text, offset: token.offset });
  }

  unexpected(wanted: string): never {
    const { kind, text } = this.peek();
    if (kind === "end") this.fail(`The text ends where ${wanted} should follow.`);
    const isDecimalComma =
      text === "," && this.peek(-1)?.kind === "number" && this.peek(1).kind === "number";
    const advice = isDecimalComma ? " A decimal is written with a point, as in 0.5." : "";
    this.fail(`Expected ${wanted}, but found "${text.slice(0, 64)}".${advice}`);
  }
}

/** Reads one expression from where the reader stands. */
export type ReadExpression = (reader: Reader) => Expr;
