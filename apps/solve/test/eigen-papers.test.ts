import { describe, expect, test } from "vitest";
import { solveModel, sweepModel } from "../src/index.js";

const haar = (size) => ({ basis: "haar", size });
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

describe("Hein and Feklistova (2011)", () => {
  const modes = (beam, method) =>
    solveModel({ model: "beam", length: 1, modes: 4, ...beam, method }).modes;
  const cantilever = (stiffness, massPerLength) => ({
    stiffness,
    massPerLength,
    ends: ["clamped", "free"],
  });

  test("Table 1: a uniform cantilever, at order 2", () => {
    const runs = [8, 16, 32, 64, 128].map((size) => modes(cantilever(1, 1), haar(size)));
    expect(runs.map((run) => run[3].k)).toEqual(
      near([11.3505, 11.08041, 11.01652, 11.00077, 10.99685], 5),
    );
    const errors = runs.map(([{ k }]) => Number((k - 1.8751040687119611).toPrecision(3)));
    expect(errors).toEqual([3.11e-3, 7.75e-4, 1.94e-4, 4.84e-5, 1.21e-5]);
  });

  test("Table 4: a cone on springs", () => {
    const cone = {
      stiffness: "(1 + 0.4*x)^4",
      massPerLength: "(1 + 0.4*x)^2",
      ends: [{ translational: 1 }, { translational: "1.4^4" }],
    };
    const found = [haar(64), haar(128), haar(256), undefined].map(
      (method) => modes(cone, method)[2].k,
    );
    expect(found).toEqual(near([5.2132, 5.21248, 5.21229, 5.21223], 5));
  });

  const graded = (...ends) => ({
    modulus: { graded: [70e9, 200e9], beta: 3 },
    density: { graded: [2702, 5700], beta: 3 },
    section: { diameter: 0.01 },
    ends,
  });
  const springs = { translational: 1, rotational: 1 };
  const supported = {
    stiffness: "1 + 0.2*cos(pi*x)",
    massPerLength: "1 + 0.2*cos(pi*x)",
    ends: [springs, springs],
    supports: [0.3],
  };
  test.each([
    ["Table 2: a wedge", cantilever("(1 - 0.9*x)^3", "1 - 0.9*x"), 4.63049, 4.63072],
    ["Table 2: a cone", cantilever("(1 - 0.9*x)^4", "(1 - 0.9*x)^2"), 7.20549, 7.20487],
    ["Table 8: pinned", graded("pinned", "pinned"), 10.36698, 10.36686],
    ["Table 8: clamped", graded("clamped", "clamped"), 24.93711, 24.93636],
    ["Table 8: clamped and pinned", graded("clamped", "pinned"), 15.71709, 15.71686],
    // The support splits one of the 64 cells in two.
    ["a support inside the span", supported, 4.42172, 4.421489],
  ])("%s", (_, beam, atSize64, converged) => {
    const found = [haar(64), undefined].map((method) => modes(beam, method)[0].kSquared);
    expect(found).toEqual(near([atSize64, converged], 5));
  });
});

describe("Jena, Chakraverty and Malikan (2021)", () => {
  const pinned = [{ beta: 0.2, mu: 0.025, K: 50, ends: ["pinned", "pinned"] }, 18.747632402523];
  const clamped = [{ beta: 0.1, mu: 0.1, K: 100, ends: ["clamped", "clamped"] }, 45.626050171783];
  const higher = { basis: "haar", scheme: "higher-order" };
  const quadrature = { scheme: "differential-quadrature" };
  const errorOf = ([beam, exact], method) =>
    Math.abs(
      solveModel({ model: "nanobeam", modes: 1, ...beam, method }).modes[0].parameter - exact,
    );

  test.each([
    ["Haar, pinned", pinned, { basis: "haar" }, 8, [2.58e-2, 6.28e-3, 1.56e-3, 3.89e-4, 9.72e-5]],
    ["higher order, pinned", pinned, higher, 8, [3.46e-4, 2.12e-5, 1.31e-6, 8.2e-8, 5.12e-9]],
    ["Haar, clamped", clamped, { basis: "haar" }, 16, [9.73e-2, 2.39e-2, 5.94e-3]],
    ["higher order, clamped", clamped, higher, 16, [8.86e-4, 5.4e-5, 3.35e-6]],
  ])("%s", (_, setting, method, least, errors) => {
    const ratios = errors.map(
      (error, i) => errorOf(setting, { ...method, size: least << i }) / error,
    );
    expect(ratios).toEqual(
      near(
        errors.map(() => 1),
        2,
      ),
    );
  });

  test("differential quadrature has the paper's errors, and keeps its digits at size 64", () => {
    const errors = [6, 8, 10].map((size) => errorOf(pinned, { ...quadrature, size }));
    expect(errors.map((error) => Number(error.toPrecision(2)))).toEqual([2.9e-3, 3.4e-5, 1.8e-7]);
    expect(errorOf(pinned, { ...quadrature, size: 64 })).toBeLessThan(1e-11);
  });

  test("differential quadrature finds no false load below a clamped beam's", () => {
    const setting = [{ mu: 0.1, ends: ["clamped", "clamped"] }, 28.3043199675];
    for (const size of [8, 12, 20])
      expect(errorOf(setting, { ...quadrature, size })).toBeLessThan(0.1);
  });

  test.each([
    ["pinned", [20.97581, 20.00172, 17.90658, 14.62685, 10.05897], [1, 1, 1, 2, 2]],
    ["clamped", [62.64212, 45.62605, 25.8348, 15.73096, 10.74478]],
  ])("Table 2's setting, %s", (end, loads, halfWaves) => {
    const beam = { model: "nanobeam", beta: 0.1, K: 100, ends: [end, end], modes: 1 };
    const critical = sweepModel(beam, "mu", [0, 0.1, 0.2, 0.3, 0.4]).map(({ modes }) => modes[0]);
    expect(critical.map(({ parameter }) => parameter)).toEqual(near(loads, 5));
    if (halfWaves) expect(critical.map((mode) => mode.halfWaves)).toEqual(halfWaves);
  });
});

describe("Kim, Pak, O, Nam and Ko (2020)", () => {
  const steel = { sides: [1, 1], thickness: 0.02, modulus: 210e9, poisson: 0.3, density: 7800 };
  const plate = (edges, more) => solveModel({ model: "plate", ...steel, edges, modes: 1, ...more });

  test.each([
    ["SSSS", 98.6577, 4],
    ["CCCC", 179.856, 3],
    ["CSCS", 144.698, 3],
  ])("the steel plate %s", (edges, hertz, digits) => {
    const { status, modes } = plate(edges);
    expect([status, modes[0].hertz]).toEqual(["converged", expect.closeTo(hertz, digits)]);
  });

  test("all 21 distinct edge combinations converge", () => {
    const distinct = new Set();
    for (let code = 0; code < 81; code++) {
      const edges = [1, 3, 9, 27].map((place) => "CSF"[Math.floor(code / place) % 3]);
      const turns = edges.map((_, turn) => [...edges.slice(turn), ...edges.slice(0, turn)]);
      const images = turns.flatMap((turn) => [turn.join(""), turn.toReversed().join("")]);
      distinct.add(images.sort()[0]);
    }
    expect(distinct.size).toBe(21);
    for (const edges of distinct) {
      const { status, modes } = plate(edges, { modes: 4, tolerance: 1e-3 });
      expect([edges, status]).toEqual([edges, "converged"]);
      for (const { rigid, parameter } of modes) expect(parameter > 3, edges).toBe(!rigid);
    }
  });

  test("a cantilever plate, with Kirchhoff's free edges", () => {
    const { status, modes } = plate("CFFF", { modes: 5 });
    expect(status).toBe("converged");
    const rounded = modes.map(({ parameter }) => Number(parameter.toPrecision(6)));
    expect(rounded).toEqual([3.471, 8.50619, 21.2839, 27.1987, 30.9542]);
  });
});
