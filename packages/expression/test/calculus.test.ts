import { expect, test } from "vitest";
import { FUNCTIONS } from "../src/functions.js";
import {
  add,
  collect,
  compileScalar,
  differentiate,
  equal,
  expandRestrictions,
  isAffine,
  multiply,
  parse,
  partial,
  print,
  substitute,
  variable,
} from "../src/index.js";
import { plane, read, valueAt } from "./support.js";

const expanded = (text) => print(expandRestrictions(read(text)), ["x"]);

test.each([
  ...Object.keys(FUNCTIONS).map((name) => `${name}(${name === "acosh" ? 3 : 0.7}*x)`),
  ...["x^x", "2^x", "x^-2.3", "(1 + x)/(2 - x^2)", "min(x, x^2)", "max(x, x^2)", "if(x<1, x^3, 0)"],
])("the derivative of %s agrees with a difference quotient", (text) => {
  const difference = (valueAt(text, 0.6 + 1e-6) - valueAt(text, 0.6 - 1e-6)) / 2e-6;
  expect(valueAt(`diff(${text}, x)`, 0.6)).toBeCloseTo(difference, 7);
});

test.each([
  ["diff(x*u', x)", "u' + x*u''"],
  ["diff(u(2*x), x)", "u'(2*x)*2"],
  ["diff(u(0), x)", "0"],
  ["at(diff(u^2, x), x, 1)", "2*u(1)*u'(1)"],
  ["diff(int(x*u(t), t, 0, x), x)", "int(u(t), t, 0, x) + x*u"],
  ["diff(if(x < 1, 2, 3)*u, x)", "if(x < 1, 2, 3)*u'"],
])("%s is %s", (text, wanted) => {
  expect(expanded(text)).toBe(wanted);
});

test("a kernel that is singular or jumps on the diagonal is not differentiated across it", () => {
  expect(expanded("diff(int(u(t)/sqrt(x - t), t, 0, x), x)")).toBe(
    "int(u'(t)/sqrt(x - t), t, 0, x) - -(u(0)/sqrt(x))",
  );
  expect(expanded("diff(int(if(t < x, u(t), 0), t, 0, 1), x)")).toContain("if(0 < x, u(0), 0)");
  expect(() => read("diff(int(if(t < x/2, u(t), 0), t, 0, 1), x)")).toThrow("Split the integral");
});

test("the parser keeps a derivative as written", () => {
  expect(print(read("diff(x*u, x, 2)"), ["x"])).toBe("diff(diff(x*u, x), x)");
});

test("partial derivatives follow the domain's order", () => {
  expect(print(differentiate(parse("y*u_x", plane), "y"), ["x", "y"])).toBe("u_x + y*u_xy");
});

test("partial holds every other leaf fixed", () => {
  const expr = read("lambda*u*u' + int(u(t), t, 0, 1)^2");
  const by = (leaf) => print(partial(expr, read(leaf)), ["x"]);
  expect(by("u'")).toBe("lambda*u");
  expect(by("lambda")).toBe("u*u'");
  expect(by("int(u(t), t, 0, 1)")).toBe("2*int(u(t), t, 0, 1)");
});

test.each([
  ["sin(x)*u'' + u/x - 1", true],
  ["diff(x*u', x) + int(x*u(t), t, 0, x) + if(x < 1, u, lambda)", true],
  ["lambda*u", false],
  ["1/u", false],
  ["abs(u)", false],
  ["if(u < 1, 0, 1)", false],
  ["u(lambda)", false],
])("isAffine(%s) is %s", (text, wanted) => {
  expect(isAffine(read(text))).toBe(wanted);
});

test("isAffine can look at chosen leaves", () => {
  expect(isAffine(read("exp(u)*u''"), [read("u''")])).toBe(true);
  expect(isAffine(read("exp(u)*u''"), [read("u")])).toBe(false);
});

test("collect gives each distinct node once", () => {
  const found = collect(read("u*u' + u(0) + u"), (node) => node.kind === "unknown");
  expect(found.map((node) => print(node, ["x"]))).toEqual(["u", "u'", "u(0)"]);
});

test("a graph with 2^100 paths is handled in linear time", () => {
  const build = (name) => {
    let expr = variable(name);
    for (let i = 0; i < 100; i++) expr = multiply(read("0.5"), add(expr, expr));
    return expr;
  };
  expect(equal(substitute(build("y"), "y", variable("x")), build("x"))).toBe(true);
  expect(compileScalar(differentiate(build("x"), "x"), ["x"])(5)).toBe(1);
  expect(print(build("x")).length).toBeLessThan(2002);
});
