import { contains, dependsOn, type Expr, isData, plainName, type Scope } from "@dyadic/expression";
import { snap } from "./geometry.js";
import type { DomainVariable, MethodChoice, Model, ProblemKind, Statement } from "./model.js";
import { type Declarations, readDeclarations, readNameList } from "./names.js";
import { METHOD_KEYS, PROBLEM_KEYS, PROBLEM_LIMITS, type Problem } from "./problem.js";
import { checkStatements, readStatements } from "./statements.js";
import {
  expected,
  fail,
  isAbsent,
  isMapping,
  type Path,
  readCount,
  readEntries,
  readExpression,
  readItems,
  readName,
  readNumber,
  requireKnown,
} from "./values.js";

type Raw = Readonly<Record<string, unknown>>;

/** A problem that has passed every check, in the forms that the methods and a solution need. */
export interface CheckedProblem {
  /** A copy of what was given, which later changes to that cannot reach. */
  readonly problem: Problem;
  readonly model: Model;
  readonly scope: Scope;
  readonly exact: ReadonlyMap<string, Expr>;
}

const DEFAULT_MODES = 6;

/** Keys from other programs and from books, with the key that is meant. */
const FOREIGN_KEYS = new Map([
  ["bc", "conditions"],
  ["bcs", "conditions"],
  ["ic", "conditions"],
  ["boundary", "conditions"],
  ["boundary_conditions", "conditions"],
  ["initial", "conditions"],
  ["initial_conditions", "conditions"],
  ["params", "parameters"],
  ["constants", "parameters"],
  ["functions", "define"],
  ["interval", "domain"],
  ["solution", "exact"],
]);

function checkKeys(raw: Raw): void {
  if ("model" in raw) fail(["model"], "This is a model of a structure, which solveModel takes.");
  for (const key of Object.keys(raw)) {
    const meant = FOREIGN_KEYS.get(key);
    if (meant) fail([key], `Unknown key "${key}". Did you mean "${meant}"?`, "unknown-name");
    if (METHOD_KEYS.some((known) => known === key)) {
      fail([key], `"${key}" belongs under method, as in method: { ${key}: … }.`, "unknown-name");
    }
    requireKnown(key, PROBLEM_KEYS, "key", [key]);
  }
  if (isMapping(raw.title) || Array.isArray(raw.title)) expected(["title"], "a text", raw.title);
  if (isAbsent(raw.equations)) fail([], `A problem needs equations, such as "u'' + u = 0".`);
}

function readVariable(value: unknown, path: Path, { scope }: Declarations): string {
  const name = readName(value, path);
  requireKnown(name, scope.variables, "variable", path);
  return name;
}

function readBreakpoints(raw: Raw, declared: Declarations): Map<string, number[]> {
  const { scope, intervals } = declared;
  const entries = readEntries(raw.breakpoints, ["breakpoints"], "{ x: [0.5] }");
  return new Map(
    entries.map(([key, list]) => {
      const name = readVariable(key, ["breakpoints", key], declared);
      const interval = intervals[scope.variables.indexOf(name)];
      const points = readItems(list, ["breakpoints", key]).map(
        ([item, path]) =>
          snap(readNumber(item, path, scope), interval) ??
          expected(path, `in the domain, [${interval.join(", ")}]`, item),
      );
      const interior = [...new Set(points)].filter((x) => !interval.includes(x));
      return [name, interior.sort((a, b) => a - b)];
    }),
  );
}

function readVariables(raw: Raw, declared: Declarations): DomainVariable[] {
  const periodic = readNameList(raw.periodic, ["periodic"]).map(([name, path]) =>
    readVariable(name, path, declared),
  );
  const breakpoints = readBreakpoints(raw, declared);
  return declared.scope.variables.map((name, axis) => ({
    name,
    interval: declared.intervals[axis],
    periodic: periodic.includes(name),
    breakpoints: breakpoints.get(name) ?? [],
  }));
}

/** Reads `guess` or `exact`: a known function for each of some unknowns. */
function readFunctions(raw: Raw, key: string, { scope }: Declarations): Map<string, Expr> {
  const read = (value: unknown, path: Path): Expr => {
    const expr = readExpression(value, path, scope);
    if (!isData(expr)) fail(path, `${key} must be a known function, with no unknown in it.`);
    return expr;
  };
  const given = raw[key];
  if (scope.unknowns.length === 1 && (typeof given === "string" || typeof given === "number")) {
    return new Map([[scope.unknowns[0], read(given, [key])]]);
  }
  return new Map(
    readEntries(given, [key], `{ ${scope.unknowns[0]}: 0 }`).map(([name, value]) => {
      requireKnown(plainName(name), scope.unknowns, "function", [key, name]);
      return [plainName(name), read(value, [key, name])];
    }),
  );
}

function readMethod(raw: Raw, scope: Scope): MethodChoice {
  const choice: { -readonly [Key in keyof MethodChoice]: MethodChoice[Key] } = {};
  for (const [key, value] of readEntries(raw.method, ["method"], "{ basis: haar, size: 64 }")) {
    const path = ["method", key];
    requireKnown(key, METHOD_KEYS, "key", path);
    if (isAbsent(value)) continue;
    if (key === "size" || key === "order") {
      choice[key] = readCount(value, path, PROBLEM_LIMITS[key], scope);
    } else if (key === "step") {
      choice.step = readNumber(value, path, scope);
      if (choice.step <= 0) expected(path, "a positive time step", value);
    } else if (key === "basis" || key === "scheme" || key === "solver") {
      choice[key] = typeof value === "string" ? value.trim() : expected(path, "a name", value);
    }
  }
  const takesStep = choice.basis === "battle-lemarie" || choice.scheme === "semi-implicit";
  if (choice.step !== undefined && (!takesStep || isAbsent(raw.time))) {
    fail(["method", "step"], "A fixed step needs `time` and the basis battle-lemarie.");
  }
  return choice;
}

function readTolerance(raw: Raw, { scope }: Declarations): number {
  if (isAbsent(raw.tolerance)) return scope.variables.length === 1 ? 1e-10 : 1e-6;
  const tolerance = readNumber(raw.tolerance, ["tolerance"], scope);
  if (tolerance >= 1e-16 && tolerance < 1) return tolerance;
  return expected(["tolerance"], "a relative error from 1e-16 up to 1", raw.tolerance);
}

function readNoise(raw: Raw, scope: Scope): number | undefined {
  if (isAbsent(raw.noise)) return undefined;
  const noise = readNumber(raw.noise, ["noise"], scope);
  return noise >= 0 ? noise : expected(["noise"], "0 or more", raw.noise);
}

function readEigen(raw: Raw, { scope, eigenvalue }: Declarations): Model["eigen"] {
  if (eigenvalue === undefined) {
    const stray = ["modes", "shift"].find((key) => !isAbsent(raw[key]));
    if (stray) fail([stray], `${stray} needs an eigenproblem: add "eigenvalue: lambda".`);
    return undefined;
  }
  if (!isAbsent(raw.time) || scope.variables.length > 2) {
    const message = "An eigenproblem has one or two variables, and neither is time.";
    fail(["eigenvalue"], message, "unsupported");
  }
  return {
    symbol: eigenvalue,
    modes: readCount(raw.modes ?? DEFAULT_MODES, ["modes"], PROBLEM_LIMITS.modes, scope),
    shift: readNumber(raw.shift ?? 0, ["shift"], scope),
  };
}

function classify(
  { scope: { variables }, eigenvalue }: Declarations,
  equations: readonly Statement[],
  time: string | undefined,
): ProblemKind {
  if (eigenvalue !== undefined) return variables.length === 1 ? "eigen-1d" : "eigen-2d";
  if (variables.length > 1) return time === undefined ? "elliptic" : "evolution";
  const residuals = equations.map(({ residual }) => residual);
  const isOperator = (node: Expr): boolean =>
    node.kind === "integral" && dependsOn(node, variables[0]);
  return contains(residuals, isOperator) ? "integral" : "ode";
}

function copy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copy);
  if (!isMapping(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, copy(entry)]));
}

/** Checks what a user gave as a problem. Throws an `InputError` that names the place of a fault. */
export function checkProblem(raw: unknown): CheckedProblem {
  if (!isMapping(raw)) expected([], "a mapping with a domain and equations", raw);
  checkKeys(raw);
  const declared = readDeclarations(raw);
  const { scope } = declared;
  const variables = readVariables(raw, declared);
  const time = isAbsent(raw.time) ? undefined : readVariable(raw.time, ["time"], declared);
  if (variables.some(({ name, periodic }) => periodic && name === time)) {
    fail(["periodic"], `${time} cannot be periodic: it is time, and starts from initial values.`);
  }
  const equations = readStatements(raw.equations, "equations", declared);
  const conditions = readStatements(raw.conditions, "conditions", declared);
  checkStatements(equations, conditions, declared);
  const model: Model = {
    kind: classify(declared, equations, time),
    variables,
    unknowns: scope.unknowns,
    scalars: declared.scalars,
    equations,
    conditions,
    guess: readFunctions(raw, "guess", declared),
    tolerance: readTolerance(raw, declared),
    method: readMethod(raw, scope),
    time,
    eigen: readEigen(raw, declared),
    noise: readNoise(raw, scope),
  };
  const exact = readFunctions(raw, "exact", declared);
  const problem = copy({ ...raw, $schema: undefined, title: raw.title?.toString(), time });
  return { problem: problem as Problem, model, scope: { ...scope, budget: undefined }, exact };
}
