import { figure, solutionPanels } from "@dyadic/plot";
import { readProblem } from "@dyadic/solve/text";
import katex from "katex";
import { expect, test } from "vitest";
import { EXAMPLES, examplesIn, GROUPS } from "../src/gallery/examples.js";
import { problemJobs } from "../src/problem/jobs.js";
import { valueSpan } from "../src/problem/slider-values.js";

test.each(EXAMPLES)("$name converges, is typeset and is drawn", ({ text }) => {
  const seen = {};
  problemJobs()({ kind: "solve", text }, (reply) => Object.assign(seen, reply));
  const { result, typeset, parameters } = seen;
  const { problem } = readProblem(text);
  expect(problem.title).toBeTruthy();
  expect(result.status).toBe("converged");
  if (problem.exact !== undefined) {
    const usual = result.samples.variables.length === 1 ? 1e-10 : 1e-6;
    expect(result.trueError).toBeLessThan(10 * Number(problem.tolerance ?? usual));
  }

  expect(typeset.equations).toHaveLength(result.samples.functions.length);
  expect(typeset.conditions.length).toBeGreaterThanOrEqual(
    [problem.conditions ?? []].flat().length,
  );
  for (const tex of Object.values(typeset).flat()) katex.renderToString(tex, { strict: false });
  for (const { path } of parameters) expect(valueSpan(text, path)).toBeDefined();
  const svg = figure([...solutionPanels(result.samples), ...result.details[0]]);
  expect(svg).toContain("<path");
  expect(svg).not.toContain("NaN");
});

test("the gallery has every kind of problem and structure", () => {
  for (const group of GROUPS) expect(examplesIn(group), group).not.toEqual([]);
  const problems = EXAMPLES.map(({ text }) => readProblem(text).problem);
  const kinds = problems.map(({ model, analysis = "", domain, time, eigenvalue }) => {
    if (model) return `${model} ${analysis.replace("vibration", "")}`.trim();
    return `${time ? "time" : eigenvalue ? "modes" : "steady"} ${Object.keys(domain).length}`;
  });
  const wanted = ["steady 1", "steady 2", "steady 3", "modes 1", "modes 2", "time 2", "time 3"];
  wanted.push("beam", "beam static", "beam buckling", "plate", "nanobeam");
  expect(wanted.filter((kind) => !kinds.includes(kind))).toEqual([]);
});
