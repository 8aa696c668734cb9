import { InputError } from "@dyadic/core";
import {
  constant,
  type Expr,
  freeVariables,
  integral,
  parseEquations,
  restriction,
  transform,
  unknown,
  visit,
} from "@dyadic/expression";
import { axisOf, snap } from "./geometry.js";
import type { Statement } from "./model.js";
import type { Declarations } from "./names.js";
import { expected, fail, type Path, plural, readItems } from "./values.js";

/** One text may hold several statements, on separate lines or between commas or semicolons. */
function split(text: string): { text: string; offset: number }[] {
  const whole = [{ text, offset: 0 }];
  if (text.indexOf("=") === text.lastIndexOf("=")) return whole;
  const parts = [];
  let [depth, offset] = [0, 0];
  for (let i = 0; i <= text.length; i++) {
    const character = text[i] ?? ";";
    if ("([{".includes(character)) depth++;
    if (")]}".includes(character)) depth--;
    if (depth !== 0 || !",;\n".includes(character)) continue;
    if (text.slice(offset, i).trim() !== "") parts.push({ text: text.slice(offset, i), offset });
    offset = i + 1;
  }
  return depth === 0 && parts.every((part) => part.text.includes("=")) ? parts : whole;
}

/** Puts every fixed point that the expression names into the domain, or refuses it. */
function confine(expr: Expr, { scope, intervals }: Declarations): Expr {
  const inside = (point: Expr, axis: number): Expr => {
    if (point.kind !== "constant" || axis < 0) return point;
    const x = snap(point.value, intervals[axis]);
    if (x !== undefined) return x === point.value ? point : constant(x);
    const interval = intervals[axis].join(", ");
    const message = `${scope.variables[axis]} = ${point.value} lies outside the domain, [${interval}].`;
    throw new InputError("bad-value", message);
  };
  return transform(expr, (node, recur) => {
    switch (node.kind) {
      case "unknown": {
        const at = node.at.map(inside);
        const moved = at.some((point, axis) => point !== node.at[axis]);
        return moved ? unknown(node.name, node.derivative, at) : node;
      }
      case "at":
      case "jump": {
        const point = inside(node.point, scope.variables.indexOf(node.variable));
        return restriction(node.kind, recur(node.body), node.variable, point);
      }
      case "integral": {
        const [from, to] = [node.from, node.to].map((limit) => inside(limit, axisOf(node)));
        return integral(recur(node.body), node.variable, from, to);
      }
      default:
        return undefined;
    }
  });
}

function readStatement(item: unknown, path: Path, declarations: Declarations): Statement[] {
  if (Array.isArray(item)) {
    fail(
      path,
      "This is a list inside a list. If the dash is a minus sign, write no space after it.",
    );
  }
  if (typeof item !== "string") expected(path, `a text such as "u(0) = 1"`, item);
  return split(item).flatMap(({ text, offset }) => {
    try {
      return parseEquations(text, declarations.scope).map((residual) => ({
        residual: confine(residual, declarations),
        text: text.trim(),
        place: { path, text: item, offset },
      }));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const place = { path, text: item, offset: offset + (error.place.offset ?? 0) };
      throw new InputError(error.code, error.message, place);
    }
  });
}

export function readStatements(value: unknown, key: string, declared: Declarations): Statement[] {
  return readItems(value, [key]).flatMap(([item, path]) => readStatement(item, path, declared));
}

function refuse({ text, place }: Statement, fault: string): never {
  const shown = text.length > 80 ? `${text.slice(0, 80)}…` : text;
  throw new InputError("ill-posed", `"${shown}" ${fault}`, place);
}

/** What must hold for every kind of problem. How many conditions it needs is the method's to say. */
export function checkStatements(
  equations: readonly Statement[],
  conditions: readonly Statement[],
  { scope, eigenvalue }: Declarations,
): void {
  const { variables, unknowns, scalars } = scope;
  if (equations.length !== unknowns.length) {
    const have = `${plural(equations.length, "equation")} for ${plural(unknowns.length, "unknown")}`;
    const message = `The problem has ${have} (${unknowns.join(", ")}). It needs one for each.`;
    fail(["equations"], message, "ill-posed");
  }
  const used = new Set<string>();
  /** The kinds of node in a statement. The names of its unknowns and scalars go into `used`. */
  const survey = ({ residual }: Statement): Set<Expr["kind"]> => {
    const kinds = new Set<Expr["kind"]>();
    visit(residual, (node) => {
      kinds.add(node.kind);
      if (node.kind === "unknown" || node.kind === "scalar") used.add(node.name);
    });
    return kinds;
  };
  for (const equation of equations) {
    const kinds = survey(equation);
    if (!kinds.has("unknown")) refuse(equation, "does not depend on any unknown function.");
    if (kinds.has("jump")) refuse(equation, "has a jump, which belongs in a condition.");
  }
  for (const name of unknowns) {
    if (!used.has(name)) fail(["unknowns"], `No equation depends on ${name}.`, "ill-posed");
  }
  for (const condition of conditions) {
    const kinds = survey(condition);
    if (!kinds.has("unknown") && !kinds.has("scalar")) {
      refuse(condition, "does not depend on any unknown.");
    }
    if (variables.length === 1 && freeVariables(condition.residual).length > 0) {
      const [x] = variables;
      const examples = `${unknowns[0]}(0) or at(expression, ${x}, 0)`;
      refuse(condition, `still depends on ${x}. A condition holds at a point, as in ${examples}.`);
    }
  }
  for (const name of scalars) {
    const path = name === eigenvalue ? ["eigenvalue"] : ["scalars", name];
    if (!used.has(name)) fail(path, `No equation or condition depends on ${name}.`, "ill-posed");
  }
}
