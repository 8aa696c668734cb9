import { afterEach, expect, test, vi } from "vitest";
import { chooser } from "../../core/test/random.js";
import { compile, parse, variable } from "../src/index.js";
import { read, valueAt } from "./support.js";

afterEach(() => vi.unstubAllGlobals());

function run(batch, inputs, rows, count = 1) {
  const outputs = new Float64Array(rows * count);
  batch(Float64Array.from(inputs), outputs, count);
  return [...outputs];
}

test("values and partials are laid out input by input, with an exact pattern", () => {
  const inputs = ["x", "u", "u'", "int(u(t), t, 0, 1)"].map(read);
  const map = compile(["x*u^2", "u' + 2*int(u(t), t, 0, 1)"].map(read), inputs);
  const points = [1, 2, 3, 4, 5, 6, 7, 8];
  expect(run(map.values, points, 2, 2)).toEqual([9, 32, 19, 22]);
  expect(map.pattern).toEqual([
    { output: 0, input: 1 },
    { output: 1, input: 2 },
    { output: 1, input: 3 },
  ]);
  expect(run(map.partials, points, 3, 2)).toEqual([6, 16, 1, 1, 2, 2]);
  expect(compile([read("x*u")], inputs, { by: [0] }).pattern).toEqual([{ output: 0, input: 0 }]);
});

test("a difference of two inputs is not taken for zero", () => {
  expect(run(compile([read("u - x")], ["x", "u"].map(read)).values, [1, 5], 1)).toEqual([4]);
});

test("random formulas have the values of plain arithmetic, and partials that match differences", () => {
  const below = chooser(3);
  const leaves = ["x", "u", "u'"];
  const forms = [
    ["(A + B)", (a, b) => a + b],
    ["(A - B)", (a, b) => a - b],
    ["(A*B)", (a, b) => a * b],
    ["(A/(2 + sin(B)))", (a, b) => a / (2 + Math.sin(b))],
    ["(-tanh(A)^3)", (a) => -(Math.tanh(a) ** 3)],
    ["((2 + cos(A))^atan(B))", (a, b) => (2 + Math.cos(a)) ** Math.atan(b)],
    ["((1 + A^2)^-2.5)", (a) => (1 + a * a) ** -2.5],
    ["if(A < 0.123, B, 1)", (a, b) => (a < 0.123 ? b : 1)],
  ];
  const grow = (depth) => {
    if (depth === 0) {
      const k = below(6);
      return k < 3 ? [leaves[k], (p) => p[k]] : [`(${k - 4})`, () => k - 4];
    }
    const [text, f] = forms[below(forms.length)];
    const [a, b] = [grow(depth - 1), grow(below(depth))];
    return [text.replace("A", () => a[0]).replace("B", () => b[0]), (p) => f(a[1](p), b[1](p))];
  };
  const point = [0.37, -0.81, 1.29];
  for (let trial = 0; trial < 300; trial++) {
    const [text, f] = grow(4);
    const map = compile([read(text)], leaves.map(read), { by: [0, 1, 2] });
    expect(run(map.values, point, 1)[0], text).toBeCloseTo(f(point), 12);
    const partials = run(map.partials, point, map.pattern.length);
    point.forEach((x, j) => {
      const difference = (f(point.with(j, x + 1e-6)) - f(point.with(j, x - 1e-6))) / 2e-6;
      const slope = partials[map.pattern.findIndex(({ input }) => input === j)] ?? 0;
      expect(slope, text).toBeCloseTo(difference, 6);
    });
  }
});

test("powers have finite partials at zero", () => {
  const map = compile(["u^2", "u^1.5", "u^lambda"].map(read), ["u", "lambda"].map(read));
  expect(run(map.partials, [0, 2.5], 4)).toEqual([0, 0, 0, 0]);
});

test("an untaken branch may be NaN, but a test that is NaN shows", () => {
  expect(valueAt("if(x > 0, sqrt(x), 7)", -1)).toBe(7);
  expect(valueAt("if(sqrt(x) > 0, 1, 2)", -1)).toBeNaN();
});

test("a leaf that is not an input is refused", () => {
  expect(() => compile([read("u(0)")], [read("u")])).toThrow("u(0) cannot be used");
});

const COUNT = 1000;
const xs = Array.from({ length: COUNT }, (_, i) => i / 100 - 3);

function heat(name) {
  const text = "if(N <= 1, -N^5, erf(N)^-1.5)/max(N, 0.1) - 2^N".replaceAll("N", name);
  const { values } = compile([parse(text, { variables: [name] })], [variable(name)]);
  const cold = run(values, xs, 1, COUNT);
  for (let i = 0; i < 220; i++) run(values, xs, 1, COUNT);
  return { cold, hot: run(values, xs, 1, COUNT) };
}

test("generated code gives the interpreter's results, and holds none of the user's text", () => {
  const sources = [];
  const construct = (target, parts) => {
    sources.push(parts.join());
    return new target(...parts);
  };
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  const { cold, hot } = heat("process");
  expect(hot).toEqual(cold);
  expect(sources).toHaveLength(1);
  expect(sources[0]).not.toContain("process");
});

test("the interpreter goes on where generated code is forbidden", () => {
  const construct = vi.fn(() => {
    throw new EvalError("Refused by the content security policy");
  });
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  const { cold, hot } = heat("x");
  expect(hot).toEqual(cold);
  expect(construct).toHaveBeenCalledTimes(1);
});

test("the deepest expression allowed compiles with its partials", () => {
  const text = Array(590).fill("u").join("/");
  const map = compile([read(text)], [read("u")]);
  expect(run(map.partials, [1], 1)).toEqual([-588]);
});

test.each([
  ["exp(x) - 1", 1e-12 + 5e-25],
  ["1 - exp(-x)", 1e-12 - 5e-25],
  ["1 - cos(x)", 5e-25],
  ["cosh(x) - 1", 5e-25],
  ["log(1 + x)", 1e-12 - 5e-25],
  ["log(x + 1)", 1e-12 - 5e-25],
  ["log(1 - x)", -1e-12 - 5e-25],
])("%s keeps its digits near zero", (text, wanted) => {
  const [value] = run(compile([read(text)], [read("x")]).values, [1e-12], 1);
  expect(value / wanted).toBeCloseTo(1, 14);
});
