import { expect, test } from "vitest";
import { linkedProblem, problemHash } from "../src/link.js";
import { toDigits } from "../src/problem/digits.js";
import { stopsAround, valueSpan } from "../src/problem/slider-values.js";
import { typeset } from "../src/typeset/problem.js";

const problem = {
  domain: { x: [0, "2*pi"] },
  parameters: { eps: 1e-4, a: 2 },
  define: { "k(x)": "1 + x" },
};

test.each([
  ["eps*u'' = a*u", "{\\varepsilon}u''=au"],
  ["u' = sqrt(3/4)", "u'=\\sqrt{\\frac{3}{4}}"],
  ["u - (a - x) = -x^2", "u-(a-x)=-{x}^{2}"],
  ["(-x)^2*u = 2*3", "{(-x)}^{2}u=2\\cdot3"],
  ["(-a + x)*u = -(a + x)/2", "(-a+x)u=-\\frac{a+x}{2}"],
  ["u*(-a) = (x^2)^3", "u(-a)={{\\left({x}^{2}\\right)}}^{3}"],
  ["u'^2 = 2x", "{(u')}^{2}=2x"],
  ["2(1 + x)*u = 1e-8", "2(1+x)u=10^{-8}"],
  ["diff(k(x)*u'', x, 2) = 0", "\\frac{d^{2}}{dx^{2}}(k(x)u'')=0"],
  ["u = int(u(t), t, 0, x)", "u=\\int_{0}^{x}u(t)dt"],
  ["u(1/2) = u(0) = pi", "u{\\left(\\frac{1}{2}\\right)}=u(0)={\\pi}"],
  ["u = (1 + x)/(a*x)", "u=\\frac{1+x}{ax}"],
  ["u = cos(1)*abs(x)", "u={\\operatorname{cos}}(1)\\left|x\\right|"],
])("%s is typeset as it was written", (equations, tex) => {
  const [written] = typeset({ ...problem, equations }).equations;
  expect(written.replace(/\\,|\s/g, "")).toBe(tex);
});

test("what does not parse is left out, whatever its type", () => {
  const { equations, setting } = typeset({
    domain: { x: null, y: [0, {}] },
    parameters: 3,
    define: { "": [] },
    unknowns: [1],
    equations: ["u = \\href{x}{y}", 7, "u_x = 1"],
  });
  expect([equations, setting]).toEqual([["u_{x} = 1"], []]);
});

test("a link holds any text, and links of version 1 keep opening", () => {
  const text = "title: <b>ε → 0</b> & #1 😀\nequations: u'' = u";
  expect(problemHash(text)).toMatch(/^#v=1&problem=[\w-]+$/);
  expect(linkedProblem(problemHash(text))).toBe(text);
  expect(linkedProblem("#v=1&problem=dGl0bGU6IM61")).toBe("title: ε");
  expect(() => linkedProblem("#v=1&problem=%%%")).toThrow("damaged");
  expect(() => linkedProblem("#v=2&problem=AA")).toThrow("later version");
});

test.each([
  ["title: a\nparameters: { aa: 1, a: 2.5 }", "2.5"],
  ["parameters:\n  b: 1\n  a: max(b, 2)/pi # speed\n", "max(b, 2)/pi"],
  ['{"parameters": {"a": "1e-3"}}', '"1e-3"'],
  ["parameters: { b: 1 }", undefined],
  ["parameters: { a: 1", undefined],
])("a slider rewrites only its own value in %j", (text, value) => {
  const span = valueSpan(text, ["parameters", "a"]);
  expect(span && text.slice(...span)).toBe(value);
});

test.each([0, 1, -2.5, Math.PI, 1e-6, -3e-4, 2.1e11])(
  "a slider's stops rise through %d",
  (value) => {
    const { values, start } = stopsAround(value);
    expect(values[start]).toBe(value);
    expect(values.every((each, i) => i === 0 || each > values[i - 1])).toBe(true);
  },
);

test("a value is shown to the digits that its error leaves", () => {
  expect(toDigits(0.8, 3e-11)).toBe("0.8000000000");
  expect(toDigits(-1234.56789, 3e-7)).toBe("−1234.568");
  expect(toDigits(1.23456789e-7, 3e-11, 1)).toBe("1.235×10⁻⁷");
  expect(toDigits(1.234e-17, 3e-11, 1)).toBe("0 ± 3×10⁻¹¹");
});

test("long products and shared branches are typeset in bounded length", () => {
  const product = `u = ${"x*".repeat(200)}x`;
  const branches = `u = ${"if(0 < x < 1, a, ".repeat(40)}x${")".repeat(40)}`;
  const { equations } = typeset({ ...problem, equations: [product, branches] });
  expect(equations[0].match(/x/g)).toHaveLength(201);
  expect(equations[1].length).toBeLessThan(1e5);
});
