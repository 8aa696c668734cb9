import { type Problem, solve, solveModel } from "@dyadic/solve";
import { beamProblem } from "@dyadic/structures";
import { type Figure, formatSeconds, warmSeconds } from "../measure.js";

const BRATU: Problem = {
  domain: { x: [0, 1] },
  equations: "u'' + exp(u) = 0",
  conditions: ["u(0) = 0", "u(1) = 0"],
};

const GRADED = {
  model: "beam",
  length: 1,
  modulus: { graded: [70e9, 200e9], beta: 3 },
  density: { graded: [2702, 5700], beta: 3 },
  section: { width: 0.02, height: 0.01 },
  ends: ["clamped", "clamped"],
  modes: 5,
} as const;

function gradedBeam(): Figure {
  const { status } = solveModel(GRADED);
  const bratu = warmSeconds(() => solve(BRATU), 2);
  const beam = warmSeconds(() => solveModel(GRADED), 2);
  return {
    work: "five modes of a graded beam, from its model",
    measured: `${formatSeconds(beam)}, ${(beam / bratu).toFixed(1)} times Bratu's problem`,
    target: "at most 20 times",
    met: status === "converged" && beam <= 20 * bratu,
  };
}

function growth(): Figure {
  const [few, many] = [50, 500].map((cells) => {
    const x = Array.from({ length: cells - 1 }, (_, i) => (i + 1) / cells);
    const problem = { ...beamProblem(GRADED), breakpoints: { x } };
    return { ...solve(problem), seconds: warmSeconds(() => solve(problem), 2) };
  });
  const [sizes, times] = [many.size / few.size, many.seconds / few.seconds];
  return {
    work: `the same on ${sizes} times the cells, ${few.size} to ${many.size} coefficients`,
    measured: `${times.toFixed(1)} times the time`,
    target: "at most 15 times",
    met: many.status === "converged" && sizes >= 10 && times <= 15,
  };
}

export function run(): Figure[] {
  return [gradedBeam(), growth()];
}
