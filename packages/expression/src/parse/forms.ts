import { binary, choice, derivative, integral, restriction, variable } from "../build.js";
import { freshVariable, substitute } from "../calculus.js";
import { EXPRESSION_LIMITS } from "../limits.js";
import { dependsOn, isData } from "../queries.js";
import { contains } from "../traverse.js";
import type { Expr } from "../tree.js";
import type { ReadExpression, Reader } from "./reader.js";
import { type Form, resolve } from "./scope.js";

const USAGE: Readonly<Record<Form, string>> = {
  min: "min(a, b)",
  max: "max(a, b)",
  if: "if(x < c, a, b)",
  diff: "diff(expression, x) or diff(expression, x, order)",
  at: "at(expression, x, point)",
  jump: "jump(expression, x, point)",
  int: "int(expression, t, from, to)",
};

const COMPARISONS = ["<", "<=", ">", ">="];

/** The name that stands as the second argument, which the first may already use. */
function integrationVariable(reader: Reader): string | undefined {
  let depth = 0;
  for (let ahead = 0; depth >= 0 && reader.peek(ahead).kind !== "end"; ahead++) {
    const { text } = reader.peek(ahead);
    if ("([{".includes(text)) depth++;
    else if (")]}".includes(text)) depth--;
    else if (text === "," && depth === 0) {
      const next = reader.peek(ahead + 1);
      return next.kind === "name" ? next.text : undefined;
    }
  }
  return undefined;
}

/** Reads the bracketed arguments of a form that is not a plain function of one number. */
export function readForm(reader: Reader, form: Form, expression: ReadExpression): Expr {
  const misuse = (): never => reader.fail(`Write ${USAGE[form]}.`);
  const comma = (): boolean => reader.accept(",") || misuse();
  const nextArgument = (): Expr => {
    comma();
    return expression(reader);
  };
  const nextVariable = (): string => {
    comma();
    const meaning = resolve(reader.peek().text, reader.scope, reader.locals);
    if (meaning?.kind !== "variable") {
      const known = [...(reader.scope.variables ?? []), ...reader.locals].join(", ");
      return reader.fail(`The second argument of ${form} is a variable${known && `: ${known}`}.`);
    }
    reader.take();
    return meaning.name;
  };

  const extreme = (operator: "min" | "max"): Expr => {
    let result = binary(operator, expression(reader), nextArgument());
    for (let count = 2; reader.accept(","); count++) {
      if (count >= EXPRESSION_LIMITS.nesting) {
        reader.fail(`${form} takes at most ${count} arguments.`, reader.peek(), "limit");
      }
      result = binary(operator, result, expression(reader));
    }
    return result;
  };

  const piecewise = (): Expr => {
    const sides = [expression(reader)];
    const signs: string[] = [];
    while (signs.length < 2 && COMPARISONS.includes(reader.peek().text)) {
      signs.push(reader.take().text);
      sides.push(expression(reader));
    }
    if (signs.length === 0) reader.fail("The test of an if compares with <, <=, > or >=.");
    const [taken, otherwise] = [nextArgument(), nextArgument()];
    return signs.reduceRight((inner, sign, i) => {
      const [left, right] = sign[0] === "<" ? [sides[i], sides[i + 1]] : [sides[i + 1], sides[i]];
      return choice(left, right, sign.length === 1, inner, otherwise);
    }, taken);
  };

  const repeatedDerivative = (): Expr => {
    let body = expression(reader);
    const name = nextVariable();
    const start = reader.peek(1);
    const given = reader.accept(",") ? expression(reader) : undefined;
    let order = 1;
    if (given !== undefined) order = given.kind === "constant" ? given.value : Number.NaN;
    if (!Number.isInteger(order) || order < 0) {
      reader.fail("The order of a derivative is a whole number, 0 or more.", start, "bad-value");
    }
    checkOrder(reader, order);
    for (let n = 0; n < order; n++) body = derivative(body, name);
    return body;
  };

  const restricted = (kind: "at" | "jump"): Expr => {
    const [body, name, point] = [expression(reader), nextVariable(), nextArgument()];
    if (kind === "at" && isData(body)) return substitute(body, name, point);
    return restriction(kind, body, name, point);
  };

  const integrated = (): Expr => {
    const name = integrationVariable(reader) ?? misuse();
    const hidesVariable = reader.scope.variables?.includes(name);
    reader.locals.push(name);
    const earlier = reader.bareUnknown;
    const body = expression(reader);
    if (!hidesVariable && reader.bareUnknown !== earlier) refuseIdleUnknown(reader, body, name);
    nextVariable();
    reader.locals.pop();
    const [from, to] = [nextArgument(), nextArgument()];
    const isReused = contains(body, (node) => node.kind === "integral" && node.variable === name);
    if (!hidesVariable && !isReused) return integral(body, name, from, to);
    const fresh = freshVariable(name, [body]);
    return integral(substitute(body, name, variable(fresh)), fresh, from, to);
  };

  if (!reader.atBracket()) misuse();
  const opener = reader.take();
  let result: Expr;
  if (form === "min" || form === "max") result = extreme(form);
  else if (form === "at" || form === "jump") result = restricted(form);
  else if (form === "if") result = piecewise();
  else result = form === "diff" ? repeatedDerivative() : integrated();
  if (reader.peek().text === ",") misuse();
  reader.close(opener);
  return result;
}

/** In `int(t*u, t, 0, 1)` the notation takes `u` at `x`, where the writer surely meant `u(t)`. */
function refuseIdleUnknown(reader: Reader, body: Expr, name: string): void {
  const varies = (node: Expr): boolean =>
    node.kind === "at" ||
    node.kind === "integral" ||
    (node.kind === "unknown" && dependsOn(node, name));
  if (reader.bareUnknown === undefined || contains(body, varies)) return;
  const { text } = reader.bareUnknown;
  const here = reader.scope.variables?.join(", ");
  const message = `Inside this integral, ${text} needs its argument: ${name} to integrate it, or ${here} for its value at the current point.`;
  reader.fail(message, reader.bareUnknown);
}

export function checkOrder(reader: Reader, order: number): void {
  const { derivativeOrder } = EXPRESSION_LIMITS;
  if (order <= derivativeOrder) return;
  const message = `A derivative's order may be at most ${derivativeOrder}, not ${order}.`;
  reader.fail(message, reader.peek(-1), "limit");
}
