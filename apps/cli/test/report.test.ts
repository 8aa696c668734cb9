import { loadSolution } from "@dyadic/solve";
import { expect, test } from "vitest";
import { jsonReport } from "../src/solve/output.js";
import { textReport } from "../src/solve/text-report.js";

/** The solution u = x on the unit box, which a failed solve followed until the time `reached`. */
function ramp(names, time?, reached = 1) {
  const axes = names.map((name) => ({
    edges: [0, name === time ? reached : 1],
    terms: name === "x" ? 2 : 1,
  }));
  return loadSolution({
    format: "dyadic-solution",
    version: 1,
    problem: {
      title: "A ramp\u001b[2J",
      domain: Object.fromEntries(names.map((name) => [name, [0, 1]])),
      time,
      equations: "u_x = 1",
    },
    status: reached < 1 ? "not-converged" : "converged",
    method: { basis: "legendre", scheme: "galerkin", solver: "newton" },
    size: 2,
    iterations: 1,
    errorEstimate: reached < 1 ? null : 0,
    seconds: 0,
    scalars: [],
    fields: [[{ axes, coefficients: [0.5, 0.5] }]],
    modes: [],
  });
}

const SHADED_ROW = /│ +\.+:+-+=+\++\*+#+%+@+\n/;

test.each([
  [["x", "y"], undefined, "y upwards", SHADED_ROW],
  [["x", "y", "z"], undefined, "u at z = 0.5", SHADED_ROW],
  [["t", "x", "y"], "t", "u at t = 1\n", SHADED_ROW],
  [["t", "x"], "t", "u at t = 0, 0.25, 0.5, 0.75, 1", /1 ┤ {50,}[⠁-⣿]+\n/],
])("a solution in %j is drawn", (names, time, heading, picture) => {
  const report = textReport(ramp(names, time));
  expect(report).toContain(heading);
  expect(report).toMatch(picture);
  expect(report).not.toContain("\u001b");
});

test("a time that a failed solve did not reach has no value", () => {
  const solution = ramp(["x", "t"], "t", 0.4);
  const points = [
    [0.5, 0.2],
    [0.5, 0.9],
  ];
  const report = JSON.parse(JSON.stringify(jsonReport(solution, points)));
  expect(report).toMatchObject({ errorEstimate: null, values: { u: [0.5, null] } });
  expect(textReport(solution)).toContain("u at t = 0, 0.1, 0.2, 0.3, 0.4");
  expect(() => solution.evaluate("u", points[1])).toThrow("outside");
});
