import { expect, test } from "vitest";
import { findBreakpoints, findFeatures, parse } from "../src/index.js";
import { plane, read } from "./support.js";

const breakpoints = (text) => findBreakpoints([read(text)], "x", [0, 1]);
const features = (text) => findFeatures([read(text)], "x", [0, 1]);

test.each([
  ["if(x < 0.3, 1, 50)*u", [0.3]],
  ["diff(abs((x - 0.7)/3)*u', x)", [0.7]],
  ["max(x, 0.25) + sign(0.5 - x)", [0.25, 0.5]],
  ["floor(4*x)", [0.25, 0.5, 0.75]],
  ["abs(x - 0.1)^(-1/2) + log((x - 0.6)^2) + 1/(x - 0.9)", [0.1, 0.6, 0.9]],
  ["int(if(t < 0.4, x, 2)*u(t), t, 0, 1)", [0.4]],
  ["int(log(abs(x - t))*u(t), t, 0, 1)", []],
  ["abs(u - 0.5) + abs(x - 2) + abs(sin(pi*x)) + 1/(1 + x^2) + sqrt(x)", []],
])("the breakpoints of %s are exactly %j", (text, wanted) => {
  expect(breakpoints(text)).toEqual(wanted);
});

test.each([
  ["if(x^2 < 0.5, 1, 0)", [Math.SQRT1_2]],
  ["if((x - 0.3)^2 < 1e-18, 1, 0)", [0.3 - 1e-9, 0.3 + 1e-9]],
  ["if(exp(-((x - 0.3)/1e-6)^2) > 1/e, 1, 0)", [0.3 - 1e-6, 0.3 + 1e-6]],
  ["if(2*x - floor(2*x) < 0.5, 1, 0)", [0.25, 0.5, 0.75]],
  ["abs(x^2 - x + 0.24)", [0.4, 0.6]],
  ["sign(sin(500*pi*x))", Array.from({ length: 499 }, (_, k) => (k + 1) / 500)],
])("the breakpoints of %s are found to rounding", (text, wanted) => {
  expect(breakpoints(text)).toEqual(wanted.map((x) => expect.closeTo(x, 14)));
});

test("data that switch too often are refused", () => {
  expect(() => breakpoints("floor(1e7*x)")).toThrow("more than 10000 points");
  expect(() => breakpoints("sign(sin(1e7*x))")).toThrow("more than 10000 points");
});

test.each([
  ["exp(-((x - 0.3137)/1e-7)^2)", 0.3137, 1e-7],
  ["u*sech(1e6*(x - 0.4))^2", 0.4, 1e-6],
  ["tanh((x^2 - 0.25)/1e-5)", 0.5, 1e-5],
  ["1/(1e-12 + (x - 0.6)^2)", 0.6, 1e-6],
  ["1/(1 + exp((0.2 - x)/1e-5))", 0.2, 1e-5],
  ["exp(1e8*(sin(2*x) - 1))", Math.PI / 4, 6e-5],
  ["exp(-x/1e-8)", 0, 1e-8],
  ["x^10000", 1, 1e-4],
  ["exp(-1e10*(x^2 - x + 0.25))", 0.5, 1e-5],
  ["exp(-u*((x - 0.3)/1e-4)^2)", 0.3, 1e-4],
  ["int(exp(-((t - 0.8)/1e-6)^2)*u(t), t, 0, 1)", 0.8, 1e-6],
])("%s has one feature, at %f", (text, at, width) => {
  const found = features(text);
  expect(found).toHaveLength(1);
  expect(Math.abs(found[0].at - at)).toBeLessThan(width);
  expect(Math.abs(Math.log(found[0].width / width))).toBeLessThan(1);
});

test.each(["exp(u) + sin(200*x)", "exp(-x)/(1 + x^2)", "exp(sin(90*x))", "1/x + log(x) + sqrt(x)"])(
  "%s has no feature",
  (text) => expect(features(text)).toEqual([]),
);

test("a point source is found in each variable", () => {
  const source = parse("exp(-((x - 0.31)^2 + (y - 0.77)^2)/1e-10)", plane);
  const domain = plane.variables.map((name) => ({ name, interval: [0, 1] }));
  const centres = domain.map(({ name }) => findFeatures([source], name, [0, 1], domain));
  expect(centres).toMatchObject([[{ at: 0.31 }], [{ at: 0.77 }]]);
});
