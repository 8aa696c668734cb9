import type { Method } from "../method.js";
import type { MethodChoice, Model, ProblemKind } from "../problem/model.js";
import { fail, requireKnown } from "../problem/values.js";
import { DEFAULT_BASIS } from "./catalogue.js";

const KIND_NAMES: Readonly<Record<ProblemKind, string>> = {
  ode: "ordinary differential equations",
  integral: "integral equations",
  "eigen-1d": "eigenproblems in one variable",
  "eigen-2d": "eigenproblems in two variables",
  elliptic: "steady problems in several variables",
  evolution: "time-dependent problems",
};

const distinct = (names: readonly string[]): string[] => [...new Set(names)];

function checkNames(choice: MethodChoice, methods: readonly Method[]): void {
  for (const key of ["basis", "scheme", "solver"] as const) {
    const name = choice[key];
    if (name === undefined) continue;
    const known = methods.flatMap((method) => (key === "solver" ? method.solvers : method[key]));
    requireKnown(name, distinct(known), key, ["method", key]);
  }
}

/** What would take the problem, with as little of the user's choice changed as will do. */
function alternatives(model: Model, ofKind: readonly Method[], basis: string | undefined): string {
  const willing = ofKind.filter((method) => method.refuses?.(model) === undefined);
  const sameBasis = willing.filter((method) => method.basis === basis);
  if (sameBasis.length > 0) {
    const schemes = sameBasis.map(({ scheme, solvers }) => `${scheme} (${solvers.join(", ")})`);
    return ` With ${basis}, these schemes and solvers would work: ${distinct(schemes).join("; ")}.`;
  }
  const others = distinct(willing.map((method) => method.basis));
  return others.length === 0 ? "" : ` These bases would work: ${others.join(", ")}.`;
}

/** The first method that fits the problem and the user's choice. */
export function chooseMethod(model: Model, methods: readonly Method[]): Method {
  const { scheme, solver } = model.method;
  checkNames(model.method, methods);
  const ofKind = methods.filter(({ kinds }) => kinds.includes(model.kind));
  const fitting = ofKind.filter(
    (method) =>
      (scheme === undefined || method.scheme === scheme) &&
      (solver === undefined || method.solvers.includes(solver)),
  );
  const isFree = model.method.basis === undefined && (scheme ?? solver) !== undefined;
  const basis = model.method.basis ?? DEFAULT_BASIS;
  const candidates = fitting.filter((method) => method.basis === basis);
  if (isFree) candidates.push(...fitting.filter((method) => method.basis !== basis));

  const reasons: string[] = [];
  for (const method of candidates) {
    const reason = method.refuses?.(model);
    if (reason === undefined) return method;
    reasons.push(reason.replace(/\.?$/, "."));
  }
  const asked = Object.entries({ basis: isFree ? undefined : basis, scheme, solver })
    .filter(([, name]) => name !== undefined)
    .map(([key, name]) => `the ${key} ${name}`)
    .join(" and ");
  const cause =
    reasons.length > 0
      ? `This problem cannot be solved with ${asked}: ${reasons[0]}`
      : `No method for ${KIND_NAMES[model.kind]} has ${asked}.`;
  return fail(["method"], cause + alternatives(model, ofKind, basis), "unsupported");
}
