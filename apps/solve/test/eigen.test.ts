import { describe, expect, test } from "vitest";
import { uniform } from "../../../packages/core/test/random.js";
import { listMethods, loadSolution, solve } from "../src/index.js";

const { PI } = Math;
const first = (count, f) => Array.from({ length: count }, (_, i) => f(i + 1));
const fixed = (a = 0, b = 1) => [`u(${a}) = 0`, `u(${b}) = 0`];
const problem = (equations, conditions, more = {}) => ({
  domain: { x: [0, 1] },
  eigenvalue: "L",
  equations,
  conditions,
  ...more,
});
const on = (a, b) => ({ domain: { x: [a, b] } });
const parts = (value) => (typeof value === "number" ? { re: value, im: 0 } : value);

function root(f, low, high) {
  for (let step = 0; step < 70; step++) {
    const middle = (low + high) / 2;
    if (f(middle) * f(low) > 0) low = middle;
    else high = middle;
  }
  return low;
}

/** Converged, and each value within its own estimate, to the rounding of the reference. */
function expectSpectrum(stated, expected, reference = 1e-13) {
  const solution = solve({ ...stated, modes: expected.length });
  expect(solution.status, solution.message).toBe("converged");
  expect(solution.modes).toHaveLength(expected.length);
  const sizes = expected.map(parts).map(({ re, im }) => Math.hypot(re, im));
  solution.modes.forEach(({ eigenvalue, errorEstimate }, k) => {
    const [found, exact] = [parts(eigenvalue), parts(expected[k])];
    const scale = Math.max(sizes[k], Math.max(...sizes) / 1000) || 1;
    const error = Math.hypot(found.re - exact.re, found.im - exact.im) / scale;
    expect(error, `mode ${k + 1}`).toBeLessThanOrEqual(3 * errorEstimate + reference);
  });
  return solution;
}

const CANTILEVER = ["u(0) = 0", "u'(0) = 0", "u''(1) = 0", "u'''(1) = 0"];
const cantileverRoot = (n) =>
  root((k) => Math.cos(k) + 1 / Math.cosh(k), (n - 0.7) * PI, (n - 0.3) * PI);
const NEUMANN = ["u'(0) = 0", "u'(1) = 0"];
const pair = (re, im) => [
  { re, im: -im },
  { re, im },
];

describe("known spectra", () => {
  test.each([
    [
      "a cantilever's first 50",
      problem("u'''' = L*u", CANTILEVER),
      first(50, (n) => cantileverRoot(n) ** 4),
    ],
    ["zero alone", problem("-u'' = L*u", NEUMANN), [0]],
    [
      "a shift that is an eigenvalue",
      problem("-u'' = L*u", fixed(), { shift: "4*pi^2" }),
      first(3, (n) => (n * PI) ** 2),
    ],
    [
      "a far shift",
      problem("-u'' = L*u", fixed(), { shift: 1e5 }),
      first(3, (n) => ((n + 99) * PI) ** 2),
    ],
    ["negative values", problem("u'' = L*u", fixed()), first(3, (n) => -(((4 - n) * PI) ** 2))],
    [
      "a crowd far from zero",
      problem("-u'' + 1e6*u = L*u", fixed()),
      first(3, (n) => 1e6 + (n * PI) ** 2),
    ],
    [
      "periodic repeats",
      problem("-u'' = L*u", [], { ...on(0, "2*pi"), periodic: "x" }),
      [0, 1, 1, 4, 4, 9],
    ],
    [
      "an imaginary spectrum",
      problem("u' = L*u", [], { ...on(0, "2*pi"), periodic: "x" }),
      first(5, (n) => ({ re: 0, im: n - 3 })),
    ],
    [
      "strong convection",
      problem("-u'' + 200*u' = L*u", fixed()),
      first(4, (n) => 1e4 + (n * PI) ** 2),
    ],
    [
      "a weight that spans six decades",
      problem("-diff(x*u', x) = L*u/x", fixed(1, 1e6), on(1, 1e6)),
      first(6, (n) => ((n * PI) / Math.log(1e6)) ** 2),
    ],
    ["damping", problem("u'' = L^2*u + 0.4*L*u", fixed()), pair(-0.2, Math.sqrt(PI ** 2 - 0.04))],
    [
      "a first-order system",
      problem(["v' = L*u", "-u' = L*v"], fixed(0, "pi"), { ...on(0, "pi"), unknowns: ["u", "v"] }),
      [-2, -1, 0, 1, 2],
    ],
    [
      "a system in awkward units",
      problem(["1e-20*u'' = M", "M'' = 1e-7*L*u"], [...fixed(), "M(0) = 0", "M(1) = 0"], {
        unknowns: ["u", "M"],
      }),
      first(3, (n) => 1e-13 * (n * PI) ** 4),
    ],
    [
      "Legendre's equation",
      problem(
        "-diff((1 - x^2)*u', x) = L*u",
        ["at((1 - x^2)*u', x, -1) = 0", "at((1 - x^2)*u', x, 1) = 0"],
        on(-1, 1),
      ),
      first(8, (n) => n * (n - 1)),
    ],
    [
      "Bessel's of order 0",
      problem("-u'' - u'/x = L*u", ["u'(0) = 0", "u(1) = 0"]),
      [2.404825557695773 ** 2, 5.520078110286311 ** 2],
    ],
    [
      "Bessel's of order 1/2",
      problem("-u'' - u'/x + u/(4*x^2) = L*u", fixed()),
      [PI ** 2, 4 * PI ** 2],
    ],
    [
      "hydrogen",
      problem("-u'' - 2/x*u = L*u", fixed(0, 150), { ...on(0, 150), shift: -1.1 }),
      first(3, (n) => -1 / n ** 2),
    ],
    [
      "a well that the modes found do not reach",
      problem(
        "-u'' + if(x < 10, x^2, 4 + 1e8*(x - 20.4)^2 - 1e4)*u = L*u",
        fixed(-10, 30),
        on(-10, 30),
      ),
      [1, 3, 4, 5],
    ],
    [
      "a point well",
      problem("-u'' = L*u", [...fixed(), "jump(u', x, 0.4) = -2000*u(0.4)"], { shift: -8e5 }),
      [-1e6],
    ],
    [
      "a bead",
      problem("-u'' = L*u", [...fixed(), "jump(u', x, 0.5) = -L*u(0.5)"]),
      [(2 * root((k) => k * Math.tan(k) - 1, 0, 1.5)) ** 2, 4 * PI ** 2],
    ],
    [
      "the eigenvalue only in conditions",
      problem("u'' = u", ["-u'(0) = L*u(0)", "u'(1) = L*u(1)"]),
      [Math.tanh(0.5), 1 / Math.tanh(0.5)],
    ],
    [
      "an integral operator",
      problem("u = L*int((min(x, t) - x*t)*u(t), t, 0, 1)", []),
      first(3, (n) => (n * PI) ** 2),
    ],
  ])("%s", (_, stated, expected) => {
    expectSpectrum(stated, expected);
  });

  test("Poiseuille flow is just stable at a Reynolds number of 5772", () => {
    const equations = [
      "(u'''' - 2*u'' + u)/5772 + 2*v + (1 - x^2)*(v'' - v) = L*(u'' - u)",
      "(v'''' - 2*v'' + v)/5772 - 2*u - (1 - x^2)*(u'' - u) = L*(v'' - v)",
    ];
    const walls = ["u", "v"].map((w) => `${w}(-1) = ${w}'(-1) = ${w}(1) = ${w}'(1) = 0`);
    const stated = problem(equations, walls, { ...on(-1, 1), unknowns: ["u", "v"] });
    expectSpectrum(stated, pair(-7.81914304e-5, 0.2615676703815), 1e-12);
  });

  test("a stepped string in any units has the roots of its determinant", () => {
    const random = uniform(6);
    for (let trial = 0; trial < 8; trial++) {
      const [c, r] = [0.2 + 0.6 * random(), 10 ** (2 * random() - 1)];
      const [length, tension] = [10 ** (12 * random() - 9), 10 ** (30 * random() - 20)];
      const f = (k) =>
        r * Math.sin(k * c) * Math.cos((k * (1 - c)) / r) +
        Math.cos(k * c) * Math.sin((k * (1 - c)) / r);
      const expected = [];
      for (let k = 0.01; expected.length < 4; k += 0.01) {
        if (f(k) * f(k + 0.01) < 0) expected.push(tension * (root(f, k, k + 0.01) / length) ** 2);
      }
      const equation = `-diff(${tension}*if(x < ${c * length}, 1, ${r * r})*u', x) = L*u`;
      expectSpectrum(problem(equation, fixed(0, length), on(0, length)), expected);
    }
  });

  test("a tie for the last place still converges", () => {
    const { status, eigenvalues } = solve(
      problem("-u'' = L*x*u", fixed(-1, 1), { ...on(-1, 1), modes: 3 }),
    );
    expect(status).toBe("converged");
    expect(eigenvalues).toHaveLength(3);
  });
});

describe("modes", () => {
  test("are normalised, start positive, and survive saving", () => {
    const { modes } = loadSolution(JSON.stringify(solve(problem("-u'' = L*u", fixed()))));
    modes.forEach((mode, i) => {
      const k = (i + 1) * PI;
      expect(mode.evaluate("u", 0.3)).toBeCloseTo(Math.SQRT2 * Math.sin(0.3 * k), 10);
      expect(mode.evaluate("u'", 0) / k).toBeCloseTo(Math.SQRT2, 9);
    });
  });

  test("of a repeated eigenvalue are orthogonal", () => {
    const { modes } = solve(problem("-u'' = L*u", [], { periodic: "x", modes: 3 }));
    const [a, b] = [modes[1], modes[2]].map((mode) => mode.evaluate("u", 0.1));
    expect(a * a + b * b).toBeCloseTo(2, 10);
  });

  test("are right where a weight makes them negligible", () => {
    const ends = ["u'(-9) = 0", "u'(9) = 0"];
    const { modes } = solve(problem("-u'' + 2*x*u' = L*u", ends, { ...on(-9, 9), modes: 2 }));
    expect(modes[0].evaluate("u(9)/u(0)")).toBeCloseTo(1, 9);
    expect(modes[1].evaluate("u(6)/u(1)")).toBeCloseTo(6, 9);
  });

  test("have their own imaginary parts and unknown constants", () => {
    const wave = solve(problem("u' = L*u", [], { periodic: "x", modes: 3 })).modes[2];
    expect(wave.evaluate("u'", 0.2)).toBeCloseTo(-2 * PI * wave.imaginary.evaluate("u", 0.2), 9);
    const conditions = [...fixed(), "int(u(t), t, 0, 1) = 0"];
    const solution = solve(problem("-u'' + c = L*u", conditions, { scalars: { c: 0 }, modes: 2 }));
    for (const mode of loadSolution(JSON.stringify(solution)).modes) {
      expect(mode.evaluate("c")).toBeCloseTo(mode.evaluate("u'(1) - u'(0)"), 8);
    }
  });
});

describe("no answer", () => {
  const PINNED = [...fixed(), "u''(0) = 0", "u''(1) = 0"];
  test.each([
    [problem("u' = L*u", "u(0) = 0"), /no eigenvalues/, 0],
    [problem("u = L*int(u(t), t, 0, x)", []), /no eigenvalues/, 0],
    [problem("u = L*int((x + t)*u(t), t, 0, 1)", []), /only 2 of the 6/, 2],
    [problem("L*u = int(min(x, t)*u(t), t, 0, 1)", []), /accumulate at 0/, 0],
    [
      problem("-u'''' + 32*u'' - 200*u = L*(u'' - 0.16*u'''')", PINNED, { modes: 1 }),
      /accumulate at 6.25/,
      0,
    ],
    [problem("u'' = L*u", ["u(0) = u(1)", "u'(0) = -u'(1)"]), /Every number/, 0],
  ])("%# says why", (stated, message, count) => {
    const solution = solve(stated);
    expect(solution.status).toBe("not-converged");
    expect(solution.message).toMatch(message);
    expect(solution.modes).toHaveLength(count);
  });

  test("values that creep like one over a logarithm are not converged", () => {
    const stated = problem("-u'' - u/(4*x^2) = L*u", fixed(), { modes: 1, tolerance: 1e-3 });
    expect(solve(stated).status).toBe("not-converged");
  });

  test.each([
    ["-u'' = L*u + 1", /homogeneous/],
    ["-u'' = L*u^3", /linear in its unknowns/],
    ["-u'' = u/L", /polynomial/],
    ["-u'' + sqrt(x - 0.5)*u = L*u", /sqrt\(x - 0.5\) is not a number/],
  ])("%s is refused", (equation, message) => {
    expect(() => solve(problem(equation, fixed()))).toThrow(message);
  });

  test("a cancelled solve is not converged", () => {
    const solution = solve(problem("-u'' = L*u", fixed()), { signal: { aborted: true } });
    expect(solution.status).toBe("not-converged");
  });
});

describe("methods by name", () => {
  const methods = listMethods().filter(({ kinds }) => kinds.includes("eigen-1d"));
  test.each(methods)("$basis with $scheme meets its tolerance", ({ basis, scheme }) => {
    const more = { modes: 2, tolerance: 1e-3, method: { basis, scheme } };
    const { status, method, eigenvalues } = solve(problem("u'''' = L*u", CANTILEVER, more));
    expect([status, method.basis, method.scheme]).toEqual(["converged", basis, scheme]);
    expect(Math.abs(eigenvalues[1] / cantileverRoot(2) ** 4 - 1)).toBeLessThan(1e-3);
  });

  test("the higher-order Haar method has order 4 on a boundary value problem", () => {
    const [coarse, fine] = [8, 16].map((size) =>
      solve({
        domain: { x: [0, 1] },
        equations: "u'' = 2*u^3",
        conditions: ["u(0) = 1", "u(1) = 1/2"],
        exact: "1/(1 + x)",
        method: { basis: "haar", scheme: "higher-order", size },
      }).trueError(),
    );
    expect(Math.log2(coarse / fine)).toBeCloseTo(4, 0);
  });
});
