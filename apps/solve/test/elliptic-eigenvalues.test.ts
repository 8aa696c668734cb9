import { describe, expect, test } from "vitest";
import { solve } from "../src/index.js";

const domain = { x: [0, 1], y: [0, 1] };
const FIXED = ["u(0, y) = 0", "u(1, y) = 0", "u(x, 0) = 0", "u(x, 1) = 0"];
const MEMBRANE = "-(u_xx + u_yy) = pi^2*lambda*u";
const PLATE = "u_xxxx + 2*u_xxyy + u_yyyy = lambda*u";
const modesOf = (equations, conditions, more = {}) =>
  solve({ domain, eigenvalue: "lambda", equations, conditions, ...more });

/** Letters for the left, bottom, right and top edges: clamped, simply supported or free. */
function edges(letters) {
  return [...letters].flatMap((letter, k) => {
    const [n, t] = k % 2 ? "yx" : "xy";
    const free = [`u_${n}${n} + 0.3*u_${t}${t}`, `u_${n}${n}${n} + 1.7*u_${n}${t}${t}`];
    const pair = { C: ["u", `u_${n}`], S: ["u", `u_${n}${n}`], F: free }[letter];
    return pair.map((quantity) => `at(${quantity}, ${n}, ${k >> 1}) = 0`);
  });
}

function expectEigenvalues(solution, expected, tolerance = 1e-6) {
  expect(solution.status).toBe("converged");
  expect(solution.eigenvalues).toHaveLength(expected.length);
  expected.forEach((value, k) => {
    expect(Math.abs(solution.eigenvalues[k] - value)).toBeLessThanOrEqual(
      tolerance * Math.abs(value),
    );
  });
}

describe("membranes", () => {
  test("zero and repeated eigenvalues are all there", () => {
    expectEigenvalues(
      modesOf(MEMBRANE, [], { periodic: ["x", "y"], modes: 7 }),
      [0, 4, 4, 4, 4, 8, 8],
    );
  });

  test("a shift that is itself a triple eigenvalue", () => {
    expectEigenvalues(modesOf(MEMBRANE, FIXED, { shift: 50, modes: 5 }), [50, 50, 50, 52, 52]);
  });

  test("a drift round a cylinder gives conjugate pairs", () => {
    const { eigenvalues } = modesOf("-(u_xx + u_yy) + u_x = lambda*u", FIXED.slice(2), {
      periodic: ["x"],
      modes: 4,
    });
    expect(eigenvalues[2].re).toBeCloseTo(5 * Math.PI ** 2, 5);
    expect(eigenvalues[2].im).toBeCloseTo(-2 * Math.PI, 5);
    expect(eigenvalues[3].im).toBeCloseTo(2 * Math.PI, 5);
  });

  test("the eigenvalue may be in a condition", () => {
    const conditions = [...FIXED.slice(0, 3), "u_y(x, 1) = lambda*u(x, 1)"];
    const expected = [1, 2, 3].map((n) => (n * Math.PI) / Math.tanh(n * Math.PI));
    expectEigenvalues(modesOf("u_xx + u_yy = 0", conditions, { modes: 3 }), expected);
  });

  test("the square of a mode integrates to 1", () => {
    expect(modesOf(MEMBRANE, FIXED, { modes: 1 }).evaluate("u", [0.5, 0.5])).toBeCloseTo(2, 6);
  });

  test("a source is refused", () => {
    expect(() => modesOf(`${MEMBRANE} + 1`, FIXED)).toThrow(/source/);
  });
});

describe("square plates", () => {
  test("a cantilever, with its singular corners", () => {
    const conditions = [...edges("CFFF"), "u_xy(1, 0) = 0", "u_xy(1, 1) = 0"];
    const solution = modesOf(PLATE, conditions, { modes: 3, tolerance: 1e-5 });
    expectEigenvalues(solution, [12.04785719, 72.35526389, 453.0041978], 1e-5);
  });

  test("a free plate has three rigid motions", () => {
    expectEigenvalues(modesOf(PLATE, edges("FFFF"), { modes: 4 }), [0, 0, 0, 13.4682 ** 2], 1e-5);
  });

  test("the energy's own form gives the same as the expanded one", () => {
    const moments =
      "diff(u_xx + 0.3*u_yy, x, 2) + 1.4*diff(diff(u_xy, x), y) + diff(u_yy + 0.3*u_xx, y, 2)";
    const [expanded, nested] = [PLATE, `${moments} = lambda*u`].map((equation) =>
      modesOf(equation, edges("SSFF"), { modes: 2 }),
    );
    expectEigenvalues(nested, expanded.eigenvalues);
  });

  test("a step in thickness gives the same whichever way the twisting moment is differentiated", () => {
    const [bendX, bendY] = ["D(x)*(u_xx + 0.3*u_yy)", "D(x)*(u_yy + 0.3*u_xx)"];
    const free = [0, 1].flatMap((end) => [
      `at(${bendY}, y, ${end}) = 0`,
      `at(diff(${bendY}, y) + 1.4*diff(D(x)*u_xy, x), y, ${end}) = 0`,
    ]);
    const conditions = [...edges("SSSS").filter((text) => text.includes(", x, ")), ...free];
    const [first, second] = ["xy", "yx"].map(([inner, outer]) =>
      modesOf(
        `diff(${bendX}, x, 2) + 1.4*diff(diff(D(x)*u_xy, ${inner}), ${outer}) + diff(${bendY}, y, 2) = lambda*u`,
        conditions,
        { define: { "D(x)": "if(x < 0.4, 1, 4)" }, modes: 2, tolerance: 1e-3 },
      ),
    );
    expectEigenvalues(first, second.eigenvalues, 1e-9);
  });

  test("buckling under a load along x", () => {
    const equation = PLATE.replace("lambda*u", "-pi^2*lambda*u_xx");
    expectEigenvalues(modesOf(equation, edges("SSSS"), { modes: 3 }), [4, 6.25, 100 / 9]);
  });
});
