import { readFileSync } from "node:fs";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { InputError } from "../src/index.js";
import { checkProblem } from "../src/problem/check.js";
import { METHOD_KEYS, PROBLEM_KEYS, PROBLEM_LIMITS } from "../src/problem/problem.js";

const base = {
  domain: { x: [0, 1] },
  equations: "u'' + exp(u) = 0",
  conditions: ["u(0) = 0", "u(1) = 0"],
};
const modelOf = (changes) => checkProblem({ ...base, ...changes }).model;
const plane = { domain: { x: [0, 1], t: [0, 1] }, equations: "u_t = u_xx", conditions: [] };

const KINDS = [
  ["ode", {}],
  ["ode", { time: "x", equations: "u' = int(u(s), s, 0, 1)" }],
  ["integral", { equations: "u = 1 + int(u(t), t, 0, x)", conditions: null, noise: 0 }],
  ["eigen-1d", { eigenvalue: "λ", modes: 2, shift: "pi", equations: "u'' = lambda*u" }],
  ["eigen-2d", { ...plane, eigenvalue: "k", equations: "u_tt + u_xx = k*u" }],
  ["elliptic", { ...plane, periodic: ["x"], method: { basis: "haar", size: "2^4" } }],
  ["evolution", { ...plane, time: "t", guess: 1, exact: { u: "x" }, breakpoints: { x: 0.5 } }],
];

test.each(KINDS)("a problem of the kind %s is recognised", (kind, changes) => {
  expect(modelOf(changes).kind).toBe(kind);
});

test("constants may be expressions of earlier parameters, integrals included", () => {
  const model = modelOf({
    parameters: { a: 2, L: "a*int(sin(s), s, 0, pi)" },
    domain: { x: ["-a", "L"] },
    breakpoints: { x: [1, "a/4", -2, 1] },
  });
  expect(model.variables[0].interval).toEqual([-2, expect.closeTo(4, 13)]);
  expect(model.variables[0].breakpoints).toEqual([0.5, 1]);
});

test("the default tolerance depends on the number of variables", () => {
  expect([modelOf({}).tolerance, modelOf(plane).tolerance]).toEqual([1e-10, 1e-6]);
});

test("a point that misses an end by rounding is that end", () => {
  const model = modelOf({ domain: { x: [0, 0.3] }, conditions: "u(0.1 + 0.2) = 0" });
  expect(model.conditions[0].residual.at[0].value).toBe(0.3);
});

test("undeclared unknowns are those that the equations differentiate", () => {
  const unknownsOf = (equations) => modelOf({ equations, conditions: [] }).unknowns;
  expect(unknownsOf("y'' + y = 0")).toEqual(["y"]);
  expect(unknownsOf(["S' = -S*I", "I' = S*I - I"])).toEqual(["S", "I"]);
  expect(unknownsOf("f(x) = 1 + int(f(t), t, 0, x)")).toEqual(["f"]);
});

test.each(["u(0) = 0, u(1) = 0", "u(0) = 0; u(1) = 0;", "u(0) = 0\nu(1) = 0\n", "u(0) = u(1) = 0"])(
  "%j is two conditions",
  (conditions) => {
    const residuals = (model) => model.conditions.map(({ residual }) => residual);
    expect(residuals(modelOf({ conditions }))).toEqual(residuals(modelOf({})));
  },
);

test("names that JavaScript's objects have are plain names", () => {
  const changes = JSON.parse(`{
    "unknowns": ["constructor"], "parameters": { "__proto__": 2 }, "scalars": { "toString": 1 },
    "equations": "constructor' = __proto__*toString", "conditions": [], "guess": { "constructor": 1 }
  }`);
  const { model, problem } = checkProblem({ ...base, ...changes });
  expect(model.equations[0].residual.right.left.value).toBe(2);
  expect(Object.keys(problem.parameters)).toEqual(["__proto__"]);
});

const doubling = { "f0(s)": "sin(s)" };
for (let n = 1; n < 40; n++) doubling[`f${n}(s)`] = `f${n - 1}(2*s) + f${n - 1}(s + 1)`;

test.each([
  [{ condition: [] }, ["condition"], 'Did you mean "conditions"'],
  [{ bcs: [] }, ["bcs"], 'Did you mean "conditions"'],
  [{ basis: "haar" }, ["basis"], "belongs under method"],
  [{ method: { bassis: "haar" } }, ["method", "bassis"], 'Did you mean "basis"'],
  [{ method: { size: 2.5 } }, ["method", "size"], "whole number"],
  [{ method: { size: 1e12 } }, ["method", "size"], "at most"],
  [{ domain: [0, 1] }, ["domain"], "{ x: [0, 1] }"],
  [{ domain: { x: [1, 0] } }, ["domain", "x"], "smaller end"],
  [{ domain: { x: [0, "inf"] } }, ["domain", "x", 1], "must be finite"],
  [{ parameters: { x: 1 } }, ["domain", "x"], "already a parameter"],
  [{ parameters: { a: "b", b: 1 } }, ["parameters", "a"], "earlier parameters"],
  [{ parameters: { "a = 1": null } }, ["parameters", "a = 1"], "a colon and a space"],
  [{ parameters: { a: "int(1/s, s, 0, 1)" } }, ["parameters", "a"], "finite"],
  [{ unknowns: ["u", "v"] }, ["equations"], "1 equation for 2 unknowns"],
  [{ equations: ["0*u'' = x"] }, ["equations", 0], "does not depend on any unknown"],
  [{ equations: "jump(u, x, 0.5) = u" }, ["equations"], "belongs in a condition"],
  [{ conditions: ["u(2) = 0"] }, ["conditions", 0], "x = 2 lies outside the domain"],
  [{ conditions: ["int(u(s), s, 0, 2) = 0"] }, ["conditions", 0], "outside the domain"],
  [{ conditions: ["u' = 0"] }, ["conditions", 0], "still depends on x"],
  [{ scalars: { c: 1 } }, ["scalars", "c"], "depends on c"],
  [{ guess: { v: 1 } }, ["guess", "v"], "The choices are u"],
  [{ guess: { u: "u + 1" } }, ["guess", "u"], "known function"],
  [{ periodic: ["y"] }, ["periodic", 0], "Unknown variable"],
  [{ modes: 3 }, ["modes"], "eigenvalue: lambda"],
  [{ tolerance: 0 }, ["tolerance"], "relative error"],
  [{ breakpoints: { x: [2] } }, ["breakpoints", "x", 0], "in the domain"],
  [{ define: doubling }, ["define", expect.any(String)], "too large"],
])("fault %# is named with its place", (changes, path, words) => {
  const place = expect.objectContaining({ path });
  expect(() => modelOf(changes)).toThrow(
    expect.objectContaining({ name: "InputError", message: expect.stringContaining(words), place }),
  );
});

const schema = JSON.parse(readFileSync(new URL("../problem.schema.json", import.meta.url), "utf8"));
const fitsSchema = new Ajv().compile(schema);

test("the schema has the checker's keys and limits", () => {
  const method = schema.properties.method.anyOf[0].properties;
  expect(Object.keys(schema.properties)).toEqual(PROBLEM_KEYS);
  expect(Object.keys(method)).toEqual(METHOD_KEYS);
  expect(method.size.anyOf[0].maximum).toBe(PROBLEM_LIMITS.size);
  expect(schema.properties.modes.anyOf[0].anyOf[0].maximum).toBe(PROBLEM_LIMITS.modes);
  for (const [, changes] of KINDS) expect(fitsSchema({ ...base, ...changes })).toBe(true);
});

test("any value under any key throws an InputError, or is accepted by the schema too", () => {
  const plain = [null, true, -1, 0, 0.5, 3, "", "x", "u", "u(0) = 1", [], {}];
  const values = plain.flatMap((value) => [
    value,
    [value],
    [value, 1],
    ...["x", "u", "size", "basis", "f(s)"].flatMap((key) => [
      { [key]: value },
      { [key]: [value, 1] },
    ]),
  ]);
  let accepted = 0;
  for (const key of PROBLEM_KEYS) {
    for (const value of values) {
      const problem = { ...base, [key]: value };
      try {
        checkProblem(problem);
      } catch (error) {
        if (error instanceof InputError) continue;
        throw error;
      }
      accepted++;
      expect(fitsSchema(problem), JSON.stringify({ [key]: value })).toBe(true);
    }
  }
  expect(accepted).toBeGreaterThan(50);
});
