import { describe, expect, test } from "vitest";
import { solve } from "../src/index.js";
import { manufactured } from "./elliptic-manufactured.js";

const domain = { x: [0, 1], y: [0, 1] };
const LAPLACE = "u_xx + u_yy";
const BIHARMONIC = "u_xxxx + 2*u_xxyy + u_yyyy";
const given = (value = "0", name = "u") =>
  ["0, y", "1, y", "x, 0", "x, 1"].map((side) => `${name}(${side}) = ${value}`);
const INSULATED = ["u_x(0, y) = 0", "u_x(1, y) = 0", "u_y(x, 0) = 0", "u_y(x, 1) = 0"];
const FREE = [
  ["x", "y"],
  ["y", "x"],
].flatMap(([n, t]) =>
  [0, 1].flatMap((end) => [
    `at(u_${n}${n} + 0.3*u_${t}${t}, ${n}, ${end}) = 0`,
    `at(u_${n}${n}${n} + 1.7*u_${n}${t}${t}, ${n}, ${end}) = 0`,
  ]),
);
const onSquare = (equations, conditions, more = {}) =>
  solve({ domain, equations, conditions, ...more });

function expectExact(equations, conditions, u, more = {}) {
  const solution = onSquare(equations, conditions ?? given(u), {
    exact: { u },
    tolerance: 1e-8,
    ...more,
  });
  expect(solution.status).toBe("converged");
  expect(solution.trueError()).toBeLessThan(1e-8);
}

function expectCentre(solution, value, tolerance = 1e-6) {
  expect(solution.status).toBe("converged");
  expect(Math.abs(solution.evaluate("u", [0.5, 0.5]) / value - 1)).toBeLessThan(tolerance);
}

describe("linear equations of second order", () => {
  test("corner singularities: the torsion of a square", () => {
    expectCentre(onSquare(`${LAPLACE} = -1`, given()), 0.0736713532815);
  });

  test("diff keeps the flux continuous across a jump", () => {
    const u = "if(x < 1/3, x, 1/3 + (x - 1/3)/1000)*cos(y)";
    const define = { "k(x)": "if(x < 1/3, 1, 1000)" };
    expectExact(`diff(k(x)*u_x, x) + k(x)*u_yy = -k(x)*${u}`, undefined, u, { define });
  });

  test("a coefficient outside the derivative leaves the slope continuous, round a period too", () => {
    const u = "sin(2*pi*x + 1)*exp(y)";
    const equation = `if(x < 0.4, 1, 50)*(u_xx + 4*pi^2*u) + 100*u_yy = 100*${u}`;
    expectExact(equation, given(u).slice(2), u, { periodic: ["x"] });
  });

  test("the estimate allows for the slow convergence of a chequerboard", () => {
    // Kellogg's solution for the exponent 0.1, as Morin, Nochetto and Siebert (2000) give it.
    const [a, rho, sigma] = [0.1, Math.PI / 4, -14.92256510455152];
    const quadrant = (size, angle) => `${Math.cos(size * a)}*cos(${a}*(${angle}))`;
    const angle = "2*atan(y/(sqrt(x^2 + y^2) + x + 1e-300))";
    const upper = `if(x > 0, ${quadrant(Math.PI / 2 - sigma, `t(x, y) - pi/2 + ${rho}`)}, ${quadrant(rho, `${sigma} - t(-x, y)`)})`;
    const define = {
      "k(x, y)": "if(x*y > 0, 161.4476387975881, 1)",
      "t(x, y)": angle,
      "half(x, y)": `(x^2 + y^2)^${a / 2}*${upper}`,
    };
    const u = "if(y > 0, half(x, y), -half(-x, -y))";
    const solution = solve({
      domain: { x: [-1, 1], y: [-1, 1] },
      define,
      equations: "diff(k(x, y)*u_x, x) + diff(k(x, y)*u_y, y) = 0",
      conditions: ["-1, y", "1, y", "x, -1", "x, 1"].map((side) => `u(${side}) = ${u}`),
      exact: { u },
      method: { size: 21 },
    });
    expect(solution.errorEstimate).toBeGreaterThan(solution.trueError());
    expect(solution.errorEstimate).toBeLessThan(solution.trueError() * 5);
  });

  test("a coefficient may be infinite on an axis", () => {
    const u = "x^2*cos(y)";
    expectExact(
      "diff(x*u_x, x)/x + u_yy = (4 - x^2)*cos(y)",
      [INSULATED[0], ...given(u).slice(1)],
      u,
    );
  });

  test("an outflow layer of width 1e-6 is found though the data do not show it", () => {
    const conditions = ["u(0, y) = 0", "u(1, y) = 1", ...INSULATED.slice(2)];
    expectExact(`1e-6*(${LAPLACE}) = u_x`, conditions, "exp(1e6*(x - 1))");
  });

  test("a narrow slanted source is not missed", () => {
    // Far away it acts as a point source, for which Green's function has a sine series.
    const source = "exp(-((x + y - 0.9)^2 + (x - y - 0.3)^2)/2e-5)/(1e-5*pi)";
    let green = 0;
    for (let k = Math.PI; k < 200; k += Math.PI) {
      const across = (Math.sinh(0.3 * k) * Math.sinh(0.5 * k)) / (k * Math.sinh(k));
      green += 2 * Math.sin(0.6 * k) * Math.sin(0.5 * k) * across;
    }
    expectCentre(onSquare(`${LAPLACE} = -${source}`, given(), { tolerance: 1e-3 }), green, 1e-3);
  });

  test("values that jump at corners are solved, with a word on where the estimate holds", () => {
    const solution = onSquare(`${LAPLACE} = 0`, [...given().slice(0, 3), "u(x, 1) = 1"], {
      tolerance: 1e-4,
    });
    let series = 0;
    for (let k = Math.PI; k < 300; k += 2 * Math.PI) {
      series += (4 * Math.sin(0.1 * k) * Math.sinh(0.9 * k)) / (k * Math.sinh(k));
    }
    expect(solution.status).toBe("converged");
    expect(solution.message).toContain("jump at (0, 1), (1, 1)");
    expect(solution.evaluate("u", [0.1, 0.9])).toBeCloseTo(series, 5);
  });

  test("a free constant is set by the mean, or by a value at a point", () => {
    const equation = `${LAPLACE} = -2*pi^2*cos(pi*x)*cos(pi*y)`;
    expectExact(equation, INSULATED, "cos(pi*x)*cos(pi*y)");
    expectExact(equation, [...INSULATED, "u(0, 0) = 3"], "2 + cos(pi*x)*cos(pi*y)");
  });

  test("a reaction of mean zero does not pass for a free constant", () => {
    const u = "exp(cos(pi*x))";
    expectExact(
      `${LAPLACE} + cos(pi*y)*u = (pi^2*(sin(pi*x)^2 - cos(pi*x)) + cos(pi*y))*${u}`,
      INSULATED,
      u,
    );
  });

  test("a box may mix periodic, Dirichlet and Robin sides", () => {
    const u = "sin(x)*exp(y + z)";
    const conditions = [
      `u(x, 0, z) = ${u}`,
      "u_y(x, 1, z) = u(x, 1, z)",
      `u(x, y, 0) = ${u}`,
      `u_z(x, y, 1) = ${u}`,
    ];
    const box = { domain: { x: [0, "2*pi"], y: [0, 1], z: [0, 1] }, periodic: ["x"] };
    expectExact(`${LAPLACE} + u_zz = ${u}`, conditions, u, box);
  });

  test.each([8, 16, 32])("size %i has an estimate above its error", (size) => {
    const u = "sin(6*x + 8*y)";
    const solution = onSquare(`${LAPLACE} = -100*${u}`, given(u), {
      exact: { u },
      method: { size },
    });
    expect(solution).toMatchObject({ status: "fixed-size", size: size * size });
    expect(solution.errorEstimate).toBeGreaterThan(solution.trueError());
    expect(solution.errorEstimate).toBeLessThan(20 * solution.trueError() + 1e-13);
  });

  test.each([1, 8, 27])("manufactured problem %i meets its tolerance", (seed) => {
    const problem = manufactured(seed);
    const solution = solve(problem);
    expect(solution.status).toBe("converged");
    expect(solution.trueError()).toBeLessThan(problem.tolerance);
  });
});

describe("nonlinear equations", () => {
  test("Scherk's minimal surface", () => {
    expectExact(
      "(1 + u_y^2)*u_xx - 2*u_x*u_y*u_xy + (1 + u_x^2)*u_yy = 0",
      undefined,
      "log(cos(y)/cos(x))",
    );
  });

  test("the Monge-Ampère equation, from a convex guess", () => {
    const equation = "u_xx*u_yy - u_xy^2 = (1 + x^2 + y^2)*exp(x^2 + y^2)";
    expectExact(equation, undefined, "exp((x^2 + y^2)/2)", {
      guess: { u: "exp((x^2 + y^2)/2) + x*y*(x - 1)*(y - 1)/10" },
    });
  });

  test("a singular Jacobian at the start is not taken for a solution", () => {
    expectExact(`${LAPLACE} = u^3 - 8`, INSULATED, "2");
  });

  test("one that is hyperbolic at its solution is not called converged", () => {
    const { status, message } = onSquare("(1 + u^2)*u_xx - u_yy = 1", given());
    expect(status).toBe("not-converged");
    expect(message).toContain("not elliptic");
  });

  test("a radiating side", () => {
    const radiation = "u_x(1, y) + 1e-8*u(1, y)^4 = 100 + 1e-8*400^4";
    expectExact(
      `${LAPLACE} = 0`,
      ["u(0, y) = 300", radiation, ...INSULATED.slice(2)],
      "300 + 100*x",
    );
  });
});

describe("plates and systems", () => {
  const CLAMPED = [...given(), ...INSULATED];

  test("a clamped plate, as one equation and as two", () => {
    expectCentre(onSquare(`${BIHARMONIC} = 1`, CLAMPED), 0.00126531908747);
    const two = { unknowns: ["u", "v"], tolerance: 1e-3 };
    expectCentre(
      onSquare([`${LAPLACE} = v`, "v_xx + v_yy = 1"], CLAMPED, two),
      0.00126531908747,
      1e-4,
    );
  });

  test("a plate on three corners twists under a force at the fourth", () => {
    const corners = ["u(0, 0) = 0", "u(1, 0) = 0", "u(0, 1) = 0", "u_xy(1, 1) = 2"];
    expectExact(`${BIHARMONIC} = 0`, [...FREE, ...corners], "2*x*y");
  });

  test("plane elasticity with tractions on three sides", () => {
    const tractions = [
      ["3*u_x + v_y", "x", 1, "6*y - 2*y"],
      ["u_y + v_x", "x", 1, "1"],
    ].concat(
      [0, 1].flatMap((end) => [
        ["u_x + 3*v_y", "y", end, "2*x*y - 6*y"],
        ["u_y + v_x", "y", end, "x^2"],
      ]),
    );
    const conditions = [
      "u(0, y) = 0",
      "v(0, y) = -y^2",
      ...tractions.map(([stress, name, end, value]) => `at(${stress}, ${name}, ${end}) = ${value}`),
    ];
    const equations = ["3*u_xx + u_yy + 2*v_xy = 6*y", "v_xx + 3*v_yy + 2*u_xy = 4*x - 6"];
    expectExact(equations, conditions, "x^2*y", { unknowns: ["u", "v"] });
  });

  test("an unknown that is zero throughout is measured against the other", () => {
    const equations = [`${LAPLACE} = 2*exp(x + y)`, "v_xx + v_yy = u - exp(x + y)"];
    expectExact(equations, [...given("exp(x + y)"), ...given("0", "v")], "exp(x + y)", {
      unknowns: ["u", "v"],
    });
  });
});

describe("problems with no good answer", () => {
  test.each([
    ["a forced resonance", `${LAPLACE} + 2*pi^2*u = 1`, given()],
    ["an unforced one", `${LAPLACE} + 2*pi^2*u = 0`, given()],
    ["one that a coarse mesh cannot see", `${LAPLACE} + 200*pi^2*u = 200*pi^2`, given("1")],
    ["a plate with no support", `${BIHARMONIC} = 1`, FREE],
  ])("%s is not called converged", (_, equation, conditions) => {
    const { status, message } = onSquare(equation, conditions);
    expect(status).toBe("not-converged");
    expect(message).toContain("no solution or more than one");
  });

  test.each([
    ["u_xx - u_yy = 1", given(), /not elliptic/],
    ["u_xx - u_yy + u^2 = 1", given(), /not elliptic/],
    [`${LAPLACE} = 1 + if(abs(x + y/2 - 0.6) < 1e-5, 1e5, 0)`, given(), /narrow places/],
    ["u_xx - u_y = 1", given(), /not elliptic/],
    ["u_xx + 2*u_xy + u_yy = 1", given(), /not elliptic/],
    ["(y - 0.5)*u_xx + u_yy = 1", given(), /not elliptic/],
    [`${LAPLACE} = 1`, INSULATED, /incompatible/],
    [`${LAPLACE} = 1`, given().slice(1), /side x = 0 has no condition/],
    [`${LAPLACE} = 1`, [...given(), INSULATED[3]], /side y = 1 has 2 conditions/],
    [`${LAPLACE} = 1`, [...given(), "u(0.5, 0.5) = 1"], /free constant/],
    [`${LAPLACE} = sqrt(x - 0.5)`, given(), /not finite/],
    [`if(x < 0.5, 1, 2)*(${BIHARMONIC}) = 1`, [...given(), ...INSULATED], /not smooth/],
  ])("%s is refused with its cause (%#)", (equation, conditions, cause) => {
    expect(() => onSquare(equation, conditions)).toThrow(cause);
  });
});
