import type { Binary, Expr, Unknown } from "./tree.js";

const SUM = 1;
const PRODUCT = 2;
const SIGN = 3;
const POWER = 4;
const ATOM = 5;

/**
 * The expression in the notation. `variables` are the domain's, which let `u(x)` be written `u`
 * and name the partial derivatives. Past `maxLength` characters the rest is cut.
 */
export function print(expr: Expr, variables: readonly string[] = [], maxLength = 2000): string {
  // Shared nodes can make the full text exponentially long.
  let budget = maxLength;

  const write = (node: Expr, context = SUM): string => {
    if (budget-- < 0) return "…";
    const [text, strength] = form(node);
    return strength < context ? `(${text})` : text;
  };
  const apply = (name: string, ...parts: (Expr | string)[]): [string, number] => {
    const texts = parts.map((part) => (typeof part === "string" ? part : write(part)));
    return [`${name}(${texts.join(", ")})`, ATOM];
  };
  const operation = ({ operator, left, right }: Binary): [string, number] => {
    if (operator === "+" && right.kind === "negation") {
      return [`${write(left)} - ${write(right.operand, PRODUCT)}`, SUM];
    }
    if (operator === "+" || operator === "-") {
      return [`${write(left)} ${operator} ${write(right, PRODUCT)}`, SUM];
    }
    if (operator === "*" || operator === "/") {
      return [`${write(left, PRODUCT)}${operator}${write(right, POWER)}`, PRODUCT];
    }
    if (operator === "^") return [`${write(left, ATOM)}^${write(right, POWER)}`, POWER];
    return apply(operator, left, right);
  };
  const form = (node: Expr): [string, number] => {
    switch (node.kind) {
      case "constant":
        return [String(node.value), node.value < 0 ? SIGN : ATOM];
      case "variable":
      case "scalar":
        return [node.name, ATOM];
      case "unknown": {
        const name = derivativeName(node, variables);
        const isBare = node.at.every((a, i) => a.kind === "variable" && a.name === variables[i]);
        return isBare ? [name, ATOM] : apply(name, ...node.at);
      }
      case "negation":
        return [`-${write(node.operand, POWER)}`, SIGN];
      case "binary":
        return operation(node);
      case "call":
        return apply(node.name, node.argument);
      case "choice": {
        const test = `${write(node.left)} ${node.strict ? "<" : "<="} ${write(node.right)}`;
        return apply("if", test, node.below, node.above);
      }
      case "derivative":
        return apply("diff", node.body, node.variable);
      case "at":
      case "jump":
        return apply(node.kind, node.body, node.variable, node.point);
      case "integral":
        return apply("int", node.body, node.variable, node.from, node.to);
    }
  };
  const text = write(expr);
  return text.length > maxLength ? `${text.slice(0, maxLength)}…` : text;
}

function derivativeName({ name, derivative, at }: Unknown, variables: readonly string[]): string {
  if (derivative.length === 1) return name + "'".repeat(derivative[0]);
  const letters = derivative.map((order, axis) => {
    const argument = at[axis];
    const fallback = argument.kind === "variable" ? argument.name : `${axis + 1}`;
    return (variables[axis] ?? fallback).repeat(order);
  });
  return letters.join("") === "" ? name : `${name}_${letters.join("")}`;
}
