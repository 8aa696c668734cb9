import { readdirSync, readFileSync } from "node:fs";
import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { isModel, solve, solveModel } from "../src/index.js";
import { readProblem } from "../src/text.js";

const { PI } = Math;
const beam = (more) =>
  solveModel({ model: "beam", length: 1, stiffness: 1, massPerLength: 1, ...more });
const near = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
const squares = ({ modes }) => modes.map(({ kSquared }) => kSquared);

describe("beams", () => {
  test("a steel beam has its frequency in hertz and a shape of unit modal mass", () => {
    const steel = {
      length: 2,
      modulus: 210e9,
      density: 7800,
      section: { width: 0.05, height: 0.1 },
    };
    const { modes, problem } = solveModel({ model: "beam", ...steel, ends: ["pinned", "pinned"] });
    const [EI, m] = [(210e9 * 0.05 * 0.1 ** 3) / 12, 39];
    expect(modes[0].hertz).toBeCloseTo((PI / 8) * Math.sqrt(EI / m), 9);
    expect(modes[0].deflection(1)).toBeCloseTo(1 / Math.sqrt(m), 10);
    expect(modes[0].shear(0) / EI).toBeCloseTo(-((PI / 2) ** 3) / Math.sqrt(m), 8);
    const exported = solve(JSON.parse(JSON.stringify(problem)));
    expect(Math.sqrt(exported.eigenvalues[0])).toBe(modes[0].omega);
  });

  test("soft springs leave two frequencies near zero", () => {
    const { modes } = beam({
      stiffness: "(1 + 0.4*x)^4",
      massPerLength: "(1 + 0.4*x)^2",
      ends: [{ translational: 1e-3 }, { translational: "1e-3*1.4^4" }],
      modes: 3,
    });
    expect(modes.map(({ k }) => k ** 4)).toEqual(
      near([0.002199514504684, 0.0102192284571, 726.548096372]),
    );
  });

  test("a free beam has two rigid motions, orthogonal in its mass", () => {
    const { modes } = beam({ ends: ["free", "free"], masses: [{ at: 1, mass: 1 }], modes: 3 });
    expect(modes.map(({ rigid }) => rigid)).toEqual([true, true, false]);
    // At the centre of mass, the squares of any such pair add up to one over the total mass.
    expect(modes[0].deflection(0.75) ** 2 + modes[1].deflection(0.75) ** 2).toBeCloseTo(0.5, 10);
  });

  test("a mass and a rotary inertia in the middle act as half of each at a symmetric end", () => {
    const masses = (share) => [{ at: 1, mass: 3 * share, inertia: 0.2 * share }];
    const whole = beam({ length: 2, ends: ["pinned", "pinned"], masses: masses(1), modes: 2 });
    const halves = ["sliding", "pinned"].map(
      (end) => beam({ ends: ["pinned", end], masses: masses(0.5), modes: 1 }).modes[0].omega,
    );
    expect(whole.modes.map(({ omega }) => omega)).toEqual(near(halves));
  });

  test("a tip mass gives the root of the frequency equation", () => {
    const [{ k }] = beam({ ends: ["clamped", "free"], masses: [{ at: 1, mass: 2 }] }).modes;
    const [c, s, ch, sh] = [Math.cos, Math.sin, Math.cosh, Math.sinh].map((f) => f(k));
    expect(1 + c * ch + 2 * k * (c * sh - s * ch)).toBeCloseTo(0, 11);
  });

  test("Kirchhoff's wedge and cone have sharp tips at either end", () => {
    const solid = { model: "beam", length: 1, modulus: 1, density: 1, modes: 1 };
    const wedge = { section: { width: 1, height: { taper: [1, 0] } }, ends: ["clamped", "free"] };
    const cone = { section: { diameter: { taper: [0, 1] } }, ends: ["free", "clamped"] };
    const results = [wedge, cone].map((shape) => solveModel({ ...solid, ...shape }));
    expect(results.flatMap(squares)).toEqual(near([5.3151, 8.7193], 4));
    expect(results.map(({ referenceAt }) => referenceAt)).toEqual([0, 1]);
    const pointed = beam({
      stiffness: "x",
      massPerLength: "x",
      ends: ["free", "clamped"],
      modes: 1,
    });
    expect(squares(pointed)).toEqual(near([7.1565], 4));
  });

  test("a profile means the same as steps, as a formula and as a function", () => {
    const common = { ends: ["clamped", "pinned"], modes: 3, breakpoints: [0.4] };
    const formula = beam({
      ...common,
      stiffness: "if(x < 0.4, 5, 1)",
      massPerLength: "exp(sin(5*x))",
    });
    const massPerLength = (x) => Math.exp(Math.sin(5 * x));
    for (const stiffness of [{ steps: [5, 1], at: [0.4] }, (x) => (x < 0.4 ? 5 : 1)]) {
      expect(squares(beam({ ...common, stiffness, massPerLength }))).toEqual(
        near(squares(formula)),
      );
    }
  });

  test("a column has Euler's loads", () => {
    const { modes } = beam({
      analysis: "buckling",
      length: 2,
      ends: ["clamped", "free"],
      modes: 2,
    });
    expect(modes.map(({ load }) => load)).toEqual(near([PI ** 2 / 16, (9 * PI ** 2) / 16]));
    expect(modes[0].deflection(2)).toBeCloseTo(1, 10);
  });

  test("static loads give the handbook's reactions, moments and deflections", () => {
    const spans = beam({
      analysis: "static",
      length: 2,
      ends: ["pinned", "pinned"],
      supports: [1],
      distributedLoad: -8,
    });
    expect(spans.reactions.map(({ force }) => force)).toEqual(near([3, 10, 3]));
    expect([spans.moment(1), spans.shear(1, "left"), spans.shear(1)]).toEqual(near([-1, -5, 5]));
    const loads = [
      { at: 1, force: -3 },
      { at: 0.5, couple: 2 },
    ];
    const arm = beam({ analysis: "static", ends: ["clamped", "free"], loads });
    expect([arm.deflection(1), arm.reactions[0].force, arm.reactions[0].couple]).toEqual(
      near([-0.25, 3, 1]),
    );
  });
});

describe("plates", () => {
  const plate = (edges, more) =>
    solveModel({
      model: "plate",
      sides: [1, 1],
      thickness: 0.01,
      modulus: 1e9,
      poisson: 0.3,
      density: 100,
      edges,
      ...more,
    });

  test("a simply supported rectangle has Navier's modes", () => {
    const { modes, warnings } = plate("SSSS", { sides: [2, 1], modes: 2 });
    expect(modes.map(({ parameter }) => parameter / PI ** 2)).toEqual(near([5, 8], 5));
    expect(Math.abs(modes[0].deflection(1, 0.5))).toBeCloseTo(Math.SQRT2, 5);
    expect(Math.abs(modes[0].deflection(0, 0.5, [1, 0]))).toBeCloseTo(PI / Math.SQRT2, 4);
    expect(warnings).toEqual([]);
  });

  test("repeated and rigid modes are marked, and a thick plate draws a warning", () => {
    const { modes, warnings } = plate("SSSS", { modes: 4, thickness: 0.2 });
    expect(modes.map(({ repeated }) => repeated)).toEqual([false, true, true, false]);
    expect(warnings).toHaveLength(1);
    const free = plate("FFFF", { modes: 4, tolerance: 1e-4 }).modes;
    expect(free.map(({ rigid }) => rigid)).toEqual([true, true, true, false]);
    expect(free[3].parameter).toBeCloseTo(13.468, 2);
  });
});

describe("nanobeams", () => {
  const nanobeam = (more) => solveModel({ model: "nanobeam", ends: ["pinned", "pinned"], ...more });

  test("in SI units, the loads are the closed form's, in the order of their size", () => {
    const [length, stiffness] = [1e-8, 5e-26];
    const { modes, ratio } = nanobeam({
      length,
      stiffness,
      nonlocalLength: 4e-9,
      gradientLength: 1e-9,
      foundation: 5e8,
      modes: 4,
    });
    const load = (q, beta = 0.1, mu = 0.4) =>
      (q * (1 + beta ** 2 * q)) / (1 + mu ** 2 * q) + 100 / q;
    const expected = [2, 3, 1, 4].map((n) => load((n * PI) ** 2));
    expect(modes.map((mode) => (mode.load * length ** 2) / stiffness)).toEqual(near(expected));
    expect(modes.map(({ halfWaves }) => halfWaves)).toEqual([2, 3, 1, 4]);
    expect(modes[0].deflection(length / 4)).toBeCloseTo(1, 9);
    expect(ratio).toBeCloseTo(expected[0] / load(PI ** 2, 0, 0), 9);
  });

  test("with no lowest load, the limit is given", () => {
    const { status, modes, limit, message } = nanobeam({ mu: 0.4, K: 200, modes: 1 });
    expect([status, modes, limit]).toEqual(["not-converged", [], expect.closeTo(6.25, 12)]);
    expect(message).toMatch(/No lowest/);
  });
});

test("the example models fit the schema, and a misspelt one does not", () => {
  const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
  const ajv = new Ajv().addSchema(
    JSON.parse(read("../problem.schema.json")),
    "problem.schema.json",
  );
  const fits = ajv.compile(JSON.parse(read("../model.schema.json")));
  const models = readdirSync(new URL("../../../examples", import.meta.url))
    .filter((name) => name.endsWith(".yaml"))
    .map((name) => readProblem(read(`../../../examples/${name}`)).problem)
    .filter(isModel);
  expect(new Set(models.map(({ model }) => model)).size).toBe(3);
  for (const model of models)
    expect([fits(model), fits({ ...model, lenght: 1 })]).toEqual([true, false]);
  expect(() => solve(models[0])).toThrow(/solveModel/);
  expect(() => solveModel({ model: "baem" })).toThrow(/beam/);
});
