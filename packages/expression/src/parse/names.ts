import { call, constant, derivative, power, scalar, unknown, variable } from "../build.js";
import { substituteAll } from "../calculus.js";
import { checkSize, contains } from "../traverse.js";
import type { Expr, FunctionName } from "../tree.js";
import { checkOrder, readForm } from "./forms.js";
import type { ReadExpression, Reader } from "./reader.js";
import { type Definition, factorsOf, isBuiltInFunction, resolve } from "./scope.js";
import type { Token } from "./tokens.js";
import { explainUnknownName } from "./unknown-name.js";

/** Reads a name with its primes and arguments. */
export function readName(reader: Reader, expression: ReadExpression): Expr {
  const token = reader.take();
  const meaning = resolve(token.text, reader.scope, reader.locals);
  if (meaning === undefined) {
    splitGreekProduct(reader, token);
    return readName(reader, expression);
  }
  switch (meaning.kind) {
    case "unknown":
      return readUnknown(reader, token, meaning.name, meaning.orders, expression);
    case "defined":
      return readDefined(reader, token, meaning.definition, expression);
    case "function":
      return readFunction(reader, token, meaning.name, expression);
    case "form":
      return readForm(reader, meaning.name, expression);
    default:
      refuseUseAsFunction(reader, token, meaning.kind);
      if (meaning.kind === "constant") return constant(meaning.value);
      return meaning.kind === "scalar" ? scalar(meaning.name) : variable(meaning.name);
  }
}

/** `λu` and `πx` are products: a Greek letter does not run on into a longer name by mistake. */
function splitGreekProduct(reader: Reader, token: Token): void {
  const { scope, locals } = reader;
  const factors = /[Α-ω]/.test(token.text) ? factorsOf(token.text, scope, locals) : undefined;
  if (factors === undefined) {
    reader.fail(explainUnknownName(token.text, scope, locals), token, "unknown-name");
  }
  reader.position--;
  const parts = factors.map((text, i) => ({ ...token, text, spaced: i === 0 && token.spaced }));
  reader.tokens.splice(reader.position, 1, ...parts);
}

/** `a(1 - x)` is a product, but `a(x)`, `a(0)` and `a'` take a number for a function. */
function refuseUseAsFunction(reader: Reader, token: Token, kind: string): void {
  const name = token.text;
  const isCall =
    reader.peek().text === "(" && (reader.peek(2).text === ")" || isBuiltInFunction(name));
  if (!isCall && reader.peek().text !== "'") return;
  const what = kind === "variable" ? "a variable" : "a constant";
  const mend = isCall ? `For a product, write ${name}*(…).` : "It has no derivative to solve for.";
  reader.fail(`${name} is ${what} here, not a function. ${mend}`, token);
}

export function readPrimes(reader: Reader): number {
  let primes = 0;
  while (reader.accept("'")) primes++;
  checkOrder(reader, primes);
  return primes;
}

/** The variable that a prime differentiates by. */
export function primeVariable(reader: Reader): string {
  const { variables = [] } = reader.scope;
  if (variables.length === 1) return variables[0];
  const mend = variables.length > 1 ? ` Name the variable, as in u_${variables[0]}.` : "";
  return reader.fail(
    `A prime is a derivative in a problem of one variable.${mend}`,
    reader.peek(-1),
  );
}

function readArguments(reader: Reader, expression: ReadExpression): Expr[] {
  const opener = reader.take();
  const list = [expression(reader)];
  while (reader.accept(",")) list.push(expression(reader));
  reader.close(opener);
  return list;
}

function checkArity(reader: Reader, token: Token, given: number, wanted: readonly string[]): void {
  if (given === wanted.length) return;
  const count = wanted.length === 1 ? "1 argument" : `${wanted.length} arguments`;
  const usage = `${token.text}(${wanted.join(", ")})`;
  reader.fail(`${token.text} takes ${count}, as in ${usage}, but has ${given} here.`, token);
}

function readUnknown(
  reader: Reader,
  token: Token,
  name: string,
  subscripts: readonly number[],
  expression: ReadExpression,
): Expr {
  const { variables = [] } = reader.scope;
  const primes = readPrimes(reader);
  if (primes > 0) primeVariable(reader);
  const orders = primes > 0 ? [subscripts[0] + primes] : subscripts;
  checkOrder(reader, Math.max(...orders));
  const opener = reader.peek();
  if (opener.text !== "(") {
    reader.bareUnknown = token;
    return unknown(name, orders, variables.map(variable));
  }

  const at = readArguments(reader, expression);
  const isPlain = at.every(({ kind }) => kind === "constant" || kind === "variable");
  if (!isPlain && (opener.spaced || contains(at, ({ kind }) => kind === "unknown"))) {
    const message = `This reads as the value of ${name} at a point. For a product, put * before the bracket.`;
    reader.fail(message, opener);
  }
  checkArity(reader, token, at.length, variables);
  return unknown(name, orders, at);
}

function readDefined(
  reader: Reader,
  token: Token,
  { parameters, body }: Definition,
  expression: ReadExpression,
): Expr {
  let result = body;
  const primes = parameters.length === 1 ? readPrimes(reader) : 0;
  for (let n = 0; n < primes; n++) result = derivative(result, parameters[0]);
  if (parameters.length === 0) {
    if (reader.peek().text === "(" && reader.peek(2).text === ")") {
      const mend = `define "${token.text}(x)", or write ${token.text}*(…) for a product`;
      reader.fail(`${token.text} is defined without arguments: ${mend}.`, token);
    }
    return result;
  }
  if (reader.peek().text !== "(") {
    // A bare name stands for the function of the variables that its definition names.
    const isVariable = (name: string): boolean =>
      resolve(name, reader.scope, reader.locals)?.kind === "variable";
    if (!parameters.every(isVariable)) checkArity(reader, token, 0, parameters);
    return result;
  }
  const list = readArguments(reader, expression);
  checkArity(reader, token, list.length, parameters);
  result = substituteAll(result, new Map(parameters.map((name, i) => [name, list[i]])));
  reader.spend(checkSize(result));
  return result;
}

/** The whole number in `sin^2(x)` or `sin²(x)`. */
function readFunctionPower(reader: Reader, name: string): number {
  if (!reader.accept("^")) return 1;
  const opener = reader.atBracket() ? reader.take() : undefined;
  const exponent = reader.take();
  if (!/^\d+$/.test(exponent.text)) {
    const mend = `Write ${name}(x)^p for a power; inverse functions have names such as asin.`;
    reader.fail(`This power of ${name} is ambiguous. ${mend}`, exponent);
  }
  if (opener !== undefined) reader.close(opener);
  return Number(exponent.text);
}

function readFunction(
  reader: Reader,
  token: Token,
  name: FunctionName,
  expression: ReadExpression,
): Expr {
  const exponent = readFunctionPower(reader, name);
  if (!reader.atBracket()) {
    const orDeclare = name === "gamma" ? " If it is a constant, list it under parameters." : "";
    reader.fail(`${name} needs brackets round its argument: ${name}(x).${orDeclare}`, token);
  }
  const list = readArguments(reader, expression);
  checkArity(reader, token, list.length, ["x"]);
  return power(call(name, list[0]), constant(exponent));
}
