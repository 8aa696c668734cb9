import { compile, parse } from "@dyadic/expression";
import { newton } from "@dyadic/solver-newton";
import { radauStepper } from "@dyadic/solver-time";
import { describe, expect, test } from "vitest";
import {
  collocateSpaceTime,
  evolve,
  publishedIteration,
  repairedIteration,
  type SpaceTimeProblem,
} from "../src/index.js";

const scope = { variables: ["x", "t"], unknowns: ["u"] };

function terms(...texts: string[]) {
  const names = [...new Set(texts.join(" ").match(/\bu(_\w+)?/g))];
  const read = (text: string) => parse(text, scope);
  const count = (name: string, letter: string) => name.split(letter).length - 1;
  return {
    jets: names.map((name) => ({ unknown: 0, derivative: [count(name, "x"), count(name, "t")] })),
    map: compile(texts.map(read), ["x", "t", ...names].map(read)),
  };
}

function problem(
  equation: string,
  initial: string,
  left: string[],
  right: string[],
): SpaceTimeProblem {
  const order = Math.max(...terms(equation).jets.map(({ derivative }) => derivative[0]));
  return {
    space: [{ interval: [0, 1] }],
    time: { interval: [0, 1] },
    unknowns: [
      { order: 1, initial: [compile([parse(initial, scope)], [parse("x", scope)]).values] },
    ],
    form: {
      kind: "line",
      equations: terms(equation),
      continuity: terms(...["u", "u_x", "u_xx"].slice(0, order)),
      ends: [terms(...left), terms(...right)],
    },
  };
}

// Examples 4 to 7 of Yin, Song, Cao and Lu (2013), with the value at (1, 1) of the early iterate.
const EXAMPLES = [
  {
    name: "regularised long wave",
    updates: 4,
    corner: 0.519547,
    exact: (x, t) => x / (1 + t),
    problem: problem("u_t - u_xxt + u*u_x", "x", ["u"], ["u - 1/(1 + t)"]),
  },
  {
    name: "third order",
    updates: 4,
    corner: 0.519547,
    exact: (x, t) => (x * x) / (1 + t),
    problem: problem("u_t + u*u_xx/2 - u_xxx", "x^2", ["u", "u_x"], ["u - 1/(1 + t)"]),
  },
  {
    name: "forced advection",
    updates: 3,
    corner: 1.039664,
    exact: (x, t) => x * t,
    problem: problem("u_t + u*u_x - x - x*t^2", "0", ["u"], []),
  },
  {
    name: "Burgers-Poisson",
    updates: 4,
    corner: 0.039095,
    exact: (x, t) => (x - t) / (1 + t),
    problem: problem(
      "u_t - u_xxt + u_x + u*u_x - 3*u_x*u_xx - u*u_xxx",
      "x",
      ["u + t/(1 + t)"],
      ["u - (1 - t)/(1 + t)"],
    ),
  },
];

function error({ fields: [u] }, exact) {
  const quarters = [0.25, 0.5, 0.75, 1];
  return Math.max(
    ...quarters.flatMap((x) => quarters.map((t) => Math.abs(u.evaluate([x, t]) - exact(x, t)))),
  );
}

describe.each(EXAMPLES)("$name", ({ problem, updates, corner, exact }) => {
  test("the published iteration gives the exact iterate", () => {
    const [u] = publishedIteration(problem, { updates }).fields;
    expect(Math.abs(u.evaluate([1, 1]) - corner)).toBeLessThan(1e-5);
  });

  test("16 published updates give nine digits", () => {
    expect(error(publishedIteration(problem, { updates: 16, tolerance: 0 }), exact)).toBeLessThan(
      1e-9,
    );
  });

  test("Newton's method gives ten digits in at most 5 steps", () => {
    const result = collocateSpaceTime(problem, newton);
    expect(result.updates).toBeLessThanOrEqual(5);
    expect(error(result, exact)).toBeLessThan(1e-10);
  });

  test("the method of lines gives ten digits", () => {
    const result = evolve(problem, { integrator: radauStepper, tolerance: 1e-10 });
    expect(result.status).toBe("converged");
    expect(error(result, exact)).toBeLessThan(1e-10);
  });
});

test.each(EXAMPLES.slice(0, 2))(
  "the repaired iteration takes 6 steps on $name",
  ({ problem, exact }) => {
    const result = repairedIteration(problem);
    expect(result).toMatchObject({ reason: "converged", updates: 6 });
    expect(error(result, exact)).toBeLessThan(1e-10);
  },
);

test("the published iteration diverges from general data", () => {
  const general = problem("u_t - u_xxt + u*u_x", "exp(-4*(x - 1/2)^2)", ["u"], ["u"]);
  expect(publishedIteration(general).reason).toBe("diverged");
});

test("evolve refuses an end with too few conditions", () => {
  const open = problem("u_t - u_xx", "x", ["u"], []);
  expect(() => evolve(open, { integrator: radauStepper })).toThrow(/Each end takes 1/);
});
