import { InputError } from "@dyadic/core";
import { describe, expect, test } from "vitest";
import { chooser } from "../../core/test/random.js";
import {
  equal,
  expandRestrictions,
  findBreakpoints,
  findFeatures,
  freeVariables,
  impliedUnknowns,
  parse,
  parseEquations,
  print,
} from "../src/index.js";
import { plane, read, scope, thrownBy, valueAt } from "./support.js";

test.each([
  ["-x^2", -4],
  ["2^x^3", 256],
  ["2**-x", 0.25],
  ["8/x/2", 2],
  ["1 - x - 3", -4],
  ["a*eps + .5e1", 5.75],
  ["min(5, x, 3) + max(x, 7)", 9],
  ["if(x < 2, 1, 0) + if(x <= 2, 10, 0) + if(x >= 2, 100, 0) + if(x > 2, 1000, 0)", 110],
  ["if(1 < x <= 2, 1, 0) + if(3 > x > 2, 10, 0)", 1],
  ["at(x^2, x, 3)", 9],
  ["(-4*x)^(1/3) + (-4*x)^(2/3)", 2],
])("%s is %f at x = 2", (text, wanted) => {
  expect(valueAt(text, 2)).toBeCloseTo(wanted, 14);
});

test.each([
  ["−2 × x · u", "-2*x*u"],
  ["u″ + u′ + u‴", "u'' + u' + u'''"],
  ["u’’ – u”", "u'' - u''"],
  ["x² + u⁻¹ + 1e−3", "x^2 + u^(-1) + 0.001"],
  ["2x + 2 pi x + 2πx", "2*x + 2*pi*x + 2*pi*x"],
  ["εu″ + ϵ + λu", "eps*u'' + eps + lambda*u"],
  ["𝑥\u00a0+ 𝑢", "x + u"],
  ["Sin(x) + LN(x) + arctan(x) + √(x)", "sin(x) + log(x) + atan(x) + sqrt(x)"],
  ["e^x + e^{-2x} + e^-x", "exp(x) + exp(-2*x) + exp(-x)"],
  ["sin^2(x) + cos²(x)", "sin(x)^2 + cos(x)^2"],
  ["x(1 - x)[1 + u]", "x*(1 - x)*(1 + u)"],
  ["x^2 u", "x^2*u"],
  ["(x u')'", "diff(x*u', x)"],
  ["u_xx + uₓ + u(x)", "u'' + u' + u"],
  ["if(x ≤ 1, 2, 3)", "if(x <= 1, 2, 3)"],
])("%s means %s", (typed, clean) => {
  expect(print(read(typed))).toBe(print(read(clean)));
});

test.each([
  ["u'' + sinn(x)", 6, 'Did you mean "sin"'],
  ["epz*u", 0, 'Did you mean "eps"'],
  ["xu", 0, 'Did you mean "x*u"'],
  ["sinx", 0, 'Did you mean "sin(x)"'],
  ["du/dx", 0, "Write a derivative as"],
  ["uxx", 0, 'Did you mean "u_xx"'],
  ["Δu", 0, "u_xx + u_yy"],
  ["heaviside(x)", 0, "if(x < c, 0, 1)"],
  ["delta(x - 1)", 0, "jump(u', x, c)"],
  ["i*u", 0, "two real ones"],
  ["if(x > 0 and x < 1, 1, 0)", 9, "if(a < x < b"],
  ["int(x*t*u, t, 0, 1)", 8, "u needs its argument: t to integrate it"],
  ["u_y", 0, "named by the variables x"],
  ["E*u", 0, 'Unknown name "E"'],
  ["1/2x", 3, "a/(b*c) or a/b*c"],
  ["e^2x", 3, "where this exponent ends"],
  ["u(1 - u)", 1, "put * before the bracket"],
  ["u (1 - x)", 2, "put * before the bracket"],
  ["a(x)", 0, "not a function"],
  ["sin x", 0, "needs brackets"],
  ["sin^-1(x)", 4, "asin"],
  ["x 2", 2, "operator is missing"],
  ["0,5", 1, "with a point"],
  ["2*(x + 1", 2, "never closed"],
  ["x + 1)", 5, "closes nothing"],
  ["x +", 3, "ends where"],
  ["|x|", 0, "abs(x)"],
  ["u(0, 1)", 0, "takes 1 argument"],
  ["int(u, 0, 1)", 4, "int(expression, t, from, to)"],
  ["diff(u, a)", 8, "is a variable"],
  ["diff(u, x, 1.5)", 11, "whole number"],
  ["if(x, 1, 2)", 4, "compares"],
  ["u + log(-1)", 0, "not a finite number"],
  ["u/(a - 3)", 0, "division by zero"],
  ["constructor", 0, "Unknown name"],
  ["__proto__(x)", 0, "Unknown name"],
])("%s is refused at offset %i", (text, offset, words) => {
  const error = thrownBy(() => read(text));
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(words);
  expect(error.place).toMatchObject({ text, offset });
});

test("an equation is its left side less its right, and a chain is several", () => {
  const residuals = (text) => parseEquations(text, scope).map((r) => print(r, ["x"]));
  expect(residuals("u'' == x")).toEqual(["u'' - x"]);
  expect(residuals("u(0) = u(1) = 2")).toEqual(["u(0) - 2", "u(1) - 2"]);
  expect(() => residuals("u(0) = 1 u(1) = 2")).toThrow('second "="');
  expect(() => residuals("u'' + u")).toThrow('needs "="');
});

test("subscripts give the order in each variable, and primes need one variable", () => {
  expect(parse("u_xyx(0, y)", plane)).toMatchObject({ name: "u", derivative: [2, 1] });
  expect(() => parse("u'", plane)).toThrow("as in u_x");
});

test("a declared name hides a built-in one", () => {
  const parameters = new Map([
    ["gamma", 2],
    ["e", 5],
    ["__proto__", 7],
  ]);
  expect(parse("γ*e*__proto__", { parameters })).toEqual({ kind: "constant", value: 70 });
});

test("the variable of an integral never captures another", () => {
  const body = parse("int(s*t*u(t), t, 0, 1)", scope, ["s"]);
  const functions = new Map([["f", { parameters: ["s"], body }]]);
  const outer = parse("int(f(t), t, 0, x)", { ...scope, functions });
  expect(outer.body.variable).not.toBe(outer.variable);
  expect(freeVariables(outer.body)).toEqual([outer.variable]);
  expect(freeVariables(read("int(u^2, x, 0, 1)"))).toEqual([]);
});

test("the names that a text differentiates are its implied unknowns", () => {
  expect(impliedUnknowns("y'' + f(x)*y = sin(x)", { variables: ["x"] })).toEqual(["y"]);
  expect(impliedUnknowns("T_xx + T_yy = 0", { variables: ["x", "y"] })).toEqual(["T"]);
});

describe("limits", () => {
  const product = Array(500).fill("x").join("*");
  test.each([
    ["length", "x+".repeat(150_000)],
    ["brackets", `${"(".repeat(5000)}x${")".repeat(5000)}`],
    ["signs", `${"-".repeat(5000)}x`],
    ["depth", `at(${"(".repeat(60)}x${`*${product})`.repeat(60)}, x, u(0))`],
    ["primes", `u${"'".repeat(25)}`],
    ["repeated derivatives", "diff(diff(u, x, 20), x, 20)"],
  ])("%s", (_, text) => {
    expect(thrownBy(() => read(text)).code).toBe("limit");
  });

  test("a long series and a high derivative are within them", () => {
    const series = Array.from({ length: 5000 }, (_, k) => `x/${k + 1}^4`).join(" + ");
    expect(valueAt(series, 90)).toBeCloseTo(Math.PI ** 4, 8);
    expect(valueAt("diff(exp(x)*sin(x), x, 16)", 1) / (Math.E * Math.sin(1))).toBeCloseTo(256, 9);
  });
});

const words = [
  ..."xuta20()()+-*/^', =²π",
  ...["sin(x)", "abs(", "exp(", "if(x<1,", "int(", "diff(", "at(", ",x)", ",x,0,1)", ",x,1)"],
];

test("any text parses or throws an InputError, and what parses prints back as itself", () => {
  const below = chooser(1);
  const piece = () => (below(30) ? words[below(words.length)] : String.fromCharCode(below(9000)));
  let parsed = 0;
  for (let run = 0; run < 10_000; run++) {
    const typed = Array.from({ length: below(9) }, piece).join("");
    let expr: ReturnType<typeof read>;
    try {
      expr = read(typed);
    } catch (error) {
      if (error instanceof InputError) continue;
      throw error;
    }
    parsed++;
    expandRestrictions(expr);
    findBreakpoints([expr], "x", [-1, 2]);
    findFeatures([expr], "x", [-1, 2]);
    const printed = print(expr, ["x"]);
    if (!printed.includes("#")) expect(equal(read(printed), expr), typed).toBe(true);
  }
  expect(parsed).toBeGreaterThan(250);
});
