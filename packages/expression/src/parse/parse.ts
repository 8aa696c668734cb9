import { InputError } from "@dyadic/core";
import {
  binary,
  call,
  constant,
  derivative,
  divide,
  isZero,
  multiply,
  negate,
  power,
  subtract,
  sum,
} from "../build.js";
import { expandRestrictions } from "../calculus.js";
import { EXPRESSION_LIMITS, tooLarge } from "../limits.js";
import { checkSize, contains, visit } from "../traverse.js";
import type { Expr } from "../tree.js";
import { checkOrder } from "./forms.js";
import { primeVariable, readName, readPrimes } from "./names.js";
import { Reader } from "./reader.js";
import type { Scope } from "./scope.js";

const LONGEST_PLAIN_SUM = 32;

function readSum(reader: Reader): Expr {
  const terms = [readProduct(reader)];
  const signs: ("+" | "-")[] = ["+"];
  for (let sign = reader.peek().text; sign === "+" || sign === "-"; sign = reader.peek().text) {
    reader.take();
    signs.push(sign);
    terms.push(readProduct(reader));
  }
  if (terms.length <= LONGEST_PLAIN_SUM) {
    return terms.reduce((total, term, i) => binary(signs[i], total, term));
  }
  return sum(terms.map((term, i) => (signs[i] === "-" ? negate(term) : term)));
}

function startsFactor(reader: Reader): boolean {
  const { kind } = reader.peek();
  return kind === "name" || kind === "number" || reader.atBracket();
}

function readProduct(reader: Reader): Expr {
  let product = readSigned(reader);
  let afterDivision = false;
  for (let factors = 1; factors < EXPRESSION_LIMITS.depth; factors++) {
    if (reader.accept("*")) {
      product = multiply(product, readSigned(reader));
      afterDivision = false;
    } else if (reader.accept("/")) {
      product = divide(product, readSigned(reader));
      afterDivision = true;
    } else if (startsFactor(reader)) {
      if (reader.peek().kind === "number") {
        reader.fail("An operator is missing before this number: write * or ^.");
      }
      if (afterDivision) reader.fail("A product after / is ambiguous: write a/(b*c) or a/b*c.");
      product = multiply(product, readSigned(reader));
    } else {
      return product;
    }
  }
  throw tooLarge();
}

function readSigned(reader: Reader): Expr {
  if (++reader.nesting > EXPRESSION_LIMITS.nesting) {
    const message = `An expression may be nested at most ${EXPRESSION_LIMITS.nesting} deep.`;
    reader.fail(message, reader.peek(), "limit");
  }
  let result: Expr;
  if (reader.accept("-")) result = negate(readSigned(reader));
  else result = reader.accept("+") ? readSigned(reader) : readPower(reader);
  reader.nesting--;
  return result;
}

function readPower(reader: Reader): Expr {
  const base = readAtom(reader);
  if (!reader.accept("^")) return base;
  const exponent = readSigned(reader);
  const isExponential = base.kind === "constant" && base.value === Math.E;
  const last = reader.peek(-1);
  if (last.kind !== "symbol" && startsFactor(reader)) {
    if (!reader.peek().spaced || (isExponential && exponent.kind === "constant")) {
      reader.fail("It is unclear where this exponent ends: write a^(b*c) or a^b*c.");
    }
  }
  return isExponential ? call("exp", exponent) : power(base, exponent);
}

function readAtom(reader: Reader): Expr {
  const token = reader.peek();
  if (token.kind === "number") return constant(Number(reader.take().text));
  let result: Expr;
  if (token.kind === "name") {
    result = readName(reader, readSum);
  } else {
    if (!reader.atBracket()) reader.unexpected('a number, a name or "("');
    reader.take();
    result = readSum(reader);
    reader.close(token);
  }
  for (let primes = readPrimes(reader); primes > 0; primes--) {
    result = derivative(result, primeVariable(reader));
  }
  return result;
}

function checkFinite(expr: Expr): void {
  visit(expr, (node) => {
    const dividesByZero = node.kind === "binary" && node.operator === "/" && isZero(node.right);
    if (dividesByZero || (node.kind === "constant" && !Number.isFinite(node.value))) {
      const message =
        "A constant part of this expression is not a finite number. Look for a division by " +
        "zero, an overflow, or the root or logarithm of a negative number.";
      throw new InputError("not-finite", message);
    }
    // A branch that is never taken may be anything.
    return node.kind !== "choice";
  });
}

function checkExpansion(expr: Expr, reader: Reader): void {
  const expanded = expandRestrictions(expr);
  reader.spend(checkSize(expanded));
  visit(expanded, (node) => {
    if (node.kind === "unknown") checkOrder(reader, Math.max(...node.derivative));
  });
}

/** Refuses what would fail later: too large an expansion, or a constant that is not a number. */
function check(expr: Expr, reader: Reader): Expr {
  const isSmall = reader.tokens.length < 200 && !reader.scope.functions?.size;
  if (!isSmall) reader.spend(checkSize(expr));
  checkFinite(expr);
  const isDeferred = (node: Expr): boolean => node.kind === "derivative" || node.kind === "at";
  if (contains(expr, isDeferred)) checkExpansion(expr, reader);
  return expr;
}

function readWhole<T>(reader: Reader, read: () => T): T {
  try {
    const result = read();
    const { kind, text } = reader.peek();
    if (kind === "end") return result;
    if (")]}".includes(text)) reader.fail(`This "${text}" closes nothing.`);
    if ("<>".includes(text[0])) reader.fail("A comparison belongs in if(x < c, a, b).");
    return reader.unexpected("an operator");
  } catch (thrown) {
    // Long products within deep brackets can exhaust the stack before their depth is measured.
    const error = thrown instanceof RangeError ? tooLarge() : thrown;
    if (!(error instanceof InputError) || error.place.text !== undefined) throw error;
    throw new InputError(error.code, error.message, { text: reader.text, offset: 0 });
  }
}

/**
 * Reads an expression and resolves its names. `locals` are further variables, such as the
 * arguments of a function that is being defined. Throws an `InputError` that points at the fault.
 */
export function parse(text: string, scope: Scope = {}, locals: readonly string[] = []): Expr {
  const reader = new Reader(text, scope, locals);
  return readWhole(reader, () => check(readSum(reader), reader));
}

/** Reads `a = b` as its residual `a - b`. A chain `u(0) = u(1) = c` gives one for each `=`. */
export function parseEquations(text: string, scope: Scope = {}): Expr[] {
  const reader = new Reader(text, scope, []);
  return readWhole(reader, () => {
    const sides = [readSum(reader)];
    while (reader.accept("=")) {
      const first = reader.peek();
      const side = readSum(reader);
      const isBare = side.kind === "unknown" && first.text.startsWith(side.name);
      // A lost comma, as in u(0) = 1 u(1) = 2, must not pass for a chain.
      if (reader.peek().text === "=" && !isBare) {
        reader.fail(
          'There is a second "=". Give each equation or condition as an item of its own.',
        );
      }
      sides.push(side);
    }
    if (sides.length === 1 && reader.peek().kind === "end") {
      reader.fail('An equation needs "=" and a right side, such as "= 0".');
    }
    const last = sides[sides.length - 1];
    return sides.slice(0, -1).map((side) => check(subtract(side, last), reader));
  });
}
