import type { Binary, Call, Expr, Scope, Unknown } from "@dyadic/expression";

const SUM = 1;
const PRODUCT = 2;
const FRACTION = 3;
const POWER = 4;
const ATOM = 5;

/** Some TeX, and how tightly it binds. */
type Form = readonly [tex: string, strength: number];

const GREEK = new Set(
  (
    "alpha beta gamma delta zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi " +
    "omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
  ).split(" "),
);
const SPELLINGS = new Map([
  ["eps", "\\varepsilon"],
  ["epsilon", "\\varepsilon"],
  ["omega2", "\\omega^2"],
]);
const FENCES = new Map([
  ["sqrt", ["\\sqrt{", "}"]],
  ["cbrt", ["\\sqrt[3]{", "}"]],
  ["abs", ["\\left|", "\\right|"]],
  ["floor", ["\\left\\lfloor ", "\\right\\rfloor"]],
]);
const OPERATOR_NAMES = new Map([
  ["gamma", "\\Gamma"],
  ["log10", "\\log_{10}"],
]);

/** A name as a symbol: `eps` is ε, and `k1` or `k_1` has a subscript. */
export function symbol(name: string): string {
  const spelt = SPELLINGS.get(name) ?? (GREEK.has(name) ? `\\${name}` : undefined);
  if (spelt !== undefined) return `{${spelt}}`;
  const [, stem, below, digits] = /^([^_\d]+)(?:_(.+)|(\d+))$/.exec(name) ?? [];
  if (stem !== undefined) return `{${symbol(stem)}_{${digits ?? symbol(below)}}}`;
  const letters = name.replace(/[^\p{L}\p{N}]/gu, "\\_");
  return /^(.|\d+)$/u.test(letters) ? letters : `\\mathit{${letters}}`;
}

function numeral(value: number): Form {
  const size = Math.abs(value);
  const isPlain = size === 0 || (size >= 1e-3 && size < 1e6);
  const rounded = Number(size.toPrecision(12));
  const [digits, exponent] = (isPlain ? `${rounded}` : rounded.toExponential()).split("e");
  if (value < 0) return [`-${numeral(size)[0]}`, SUM];
  if (exponent === undefined) return [digits, ATOM];
  const power = `10^{${Number(exponent)}}`;
  return digits === "1" ? [power, POWER] : [`${digits} \\times ${power}`, PRODUCT];
}

function brackets(tex: string): string {
  return /\\frac|\\int|\\begin|\\left|\^/.test(tex) ? `{\\left(${tex}\\right)}` : `(${tex})`;
}

/** Writes expressions as TeX. `numbers` gives the values of scalars that stand for numerals. */
export class TexWriter {
  readonly #variables: readonly string[];
  readonly #functions: Scope["functions"];
  readonly #numbers: ReadonlyMap<string, number>;
  /** Shared nodes can make the whole exponentially long. */
  #budget = 4000;

  constructor({ variables = [], functions }: Scope, numbers: ReadonlyMap<string, number>) {
    this.#variables = variables;
    this.#functions = functions;
    this.#numbers = numbers;
  }

  write(node: Expr, context = SUM): string {
    const [tex, strength] = this.#form(node);
    return strength < context ? brackets(tex) : tex;
  }

  #form(node: Expr): Form {
    if (this.#budget-- < 0) return ["\\cdots", ATOM];
    switch (node.kind) {
      case "constant":
        return numeral(node.value);
      case "variable":
      case "scalar": {
        const value = this.#numbers.get(node.name);
        return value === undefined ? [symbol(node.name), ATOM] : numeral(value);
      }
      case "unknown":
        return this.#unknown(node);
      case "negation":
        return [`-${this.write(node.operand, PRODUCT)}`, SUM];
      case "binary":
        return this.#operation(node);
      case "call":
        return this.#call(node);
      case "choice": {
        const test = `${this.write(node.left)} ${node.strict ? "<" : "\\le"} ${this.write(node.right)}`;
        const rows = `${this.write(node.below)} & ${test} \\\\ ${this.write(node.above)} & \\text{otherwise}`;
        return [`\\begin{cases} ${rows} \\end{cases}`, SUM];
      }
      case "derivative": {
        let [body, order] = [node.body, 1];
        for (; body.kind === "derivative" && body.variable === node.variable; order++) {
          body = body.body;
        }
        const d = this.#variables.length > 1 ? "\\partial " : "d";
        const power = order > 1 ? `^{${order}}` : "";
        const operator = `\\frac{${d}${power}}{${d}${symbol(node.variable)}${power}}`;
        return [operator + brackets(this.write(body)), PRODUCT];
      }
      case "at":
      case "jump": {
        const [open, close] = node.kind === "at" ? ".|" : "[]";
        const place = `${symbol(node.variable)} = ${this.write(node.point)}`;
        const body = this.write(node.body, node.kind === "at" ? PRODUCT : SUM);
        return [`\\left${open}${body}\\right${close}_{${place}}`, PRODUCT];
      }
      case "integral": {
        const limits = `_{${this.write(node.from)}}^{${this.write(node.to)}}`;
        const body = this.write(node.body, PRODUCT);
        return [`\\int${limits} ${body}\\,d${symbol(node.variable)}`, PRODUCT];
      }
    }
  }

  /** A defined function is such a node too, and always shows its arguments. */
  #unknown({ name, derivative, at }: Unknown): Form {
    const variables = this.#variables;
    let head = symbol(name);
    if (derivative.length === 1) {
      head += derivative[0] > 4 ? `^{(${derivative[0]})}` : "'".repeat(derivative[0]);
    } else if (derivative.some((order) => order > 0)) {
      head += `_{${derivative.map((order, axis) => symbol(variables[axis]).repeat(order)).join("")}}`;
    }
    const isBare =
      !this.#functions?.has(name) &&
      at.every((a, i) => a.kind === "variable" && a.name === variables[i]);
    if (!isBare) return [head + brackets(at.map((a) => this.write(a)).join(", ")), ATOM];
    return [head, derivative.length === 1 && derivative[0] > 0 ? POWER : ATOM];
  }

  #call({ name, argument }: Call): Form {
    const inner = this.write(argument);
    const fence = FENCES.get(name);
    if (fence !== undefined) return [fence.join(inner), name.endsWith("rt") ? POWER : ATOM];
    if (name === "exp" && inner.length < 24 && !inner.includes("\\frac")) {
      return [`e^{${inner}}`, POWER];
    }
    const operator = OPERATOR_NAMES.get(name) ?? `\\operatorname{${name.replace(/^a/, "arc")}}`;
    return [`{${operator}}${brackets(inner)}`, ATOM];
  }

  /** A leading minus belongs to the whole term: it needs no brackets and leaves a numerator. */
  #signed(node: Expr, context: number): [sign: string, tex: string] {
    if (node.kind === "negation") return ["-", this.write(node.operand, context)];
    const isTerm = node.kind !== "binary" || node.operator === "*" || node.operator === "/";
    const [tex, strength] = this.#form(node);
    if (isTerm && tex.startsWith("-")) return ["-", tex.slice(1)];
    return ["", strength < context ? brackets(tex) : tex];
  }

  #operation({ operator, left, right }: Binary): Form {
    if (operator === "+" || operator === "-") {
      return [`${this.write(left)} ${operator} ${this.write(right, PRODUCT)}`, SUM];
    }
    if (operator === "*") {
      const [[sign, first], second] = [this.#signed(left, PRODUCT), this.write(right, PRODUCT)];
      const between = /^\d/.test(second) ? " \\cdot " : "\\,";
      return [sign + first + between + second, sign ? SUM : PRODUCT];
    }
    if (operator === "/") {
      const [sign, top] = this.#signed(left, SUM);
      return [`${sign}\\frac{${top}}{${this.write(right)}}`, sign ? SUM : FRACTION];
    }
    if (operator === "^") return [`{${this.write(left, ATOM)}}^{${this.write(right)}}`, POWER];
    const both = brackets(`${this.write(left)}, ${this.write(right)}`);
    return [`\\operatorname{${operator}}${both}`, ATOM];
  }
}
