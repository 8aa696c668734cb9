import { InputError } from "@dyadic/core";
import {
  compare,
  isModel,
  type Problem,
  type Progress,
  type Solution,
  solve,
  solveModel,
} from "@dyadic/solve";
import { readProblem } from "@dyadic/solve/text";
import { typeset } from "../typeset/problem.js";
import type { ProblemJob, ProblemReply } from "./messages.js";
import { parametersOf } from "./parameters.js";
import { resultOf, titleOf } from "./result.js";
import { toDigits } from "./tables.js";

type Reply = (reply: ProblemReply) => void;

const PROGRESS_EVERY_MS = 250;
/** By the number of variables, not counting time. */
const COMPARED_SIZES = [
  [16, 32, 64, 128, 256, 512, 1024],
  [4, 8, 16, 32, 64],
  [4, 8, 16, 32],
];
const SECONDS_FOR_EACH_SIZE = 3;

function withProblem<Value>(text: string, work: (problem: Problem) => Value): Value {
  const source = readProblem(text);
  try {
    return work(source.problem);
  } catch (error) {
    throw error instanceof InputError ? source.locate(error) : error;
  }
}

function solveAndReport(problem: Problem, reply: Reply): Solution {
  reply({ kind: "read", title: titleOf(problem), parameters: parametersOf(problem) });
  let reported = performance.now();
  const onProgress = (progress: Progress): void => {
    if (performance.now() - reported < PROGRESS_EVERY_MS) return;
    reported = performance.now();
    reply({ kind: "progress", progress });
  };
  if (isModel(problem)) {
    const analysis = solveModel(problem, { onProgress });
    reply({ kind: "typeset", typeset: typeset(analysis.problem) });
    reply({ kind: "solved", result: resultOf(analysis.solution, analysis) });
    return analysis.solution;
  }
  reply({ kind: "typeset", typeset: typeset(problem) });
  const solution = solve(problem, { onProgress });
  reply({ kind: "solved", result: resultOf(solution) });
  return solution;
}

function compareBases(given: Problem, methods: readonly string[], reply: Reply): void {
  const problem: Problem = isModel(given) ? solveModel(given).problem : given;
  const variables = Object.keys(problem.domain).length - (problem.time ? 1 : 0);
  const { reference } = compare(problem, {
    methods,
    sizes: COMPARED_SIZES[Math.max(0, variables - 1)],
    maxSeconds: SECONDS_FOR_EACH_SIZE,
    conditionNumber: false,
    onRow: (row) => reply({ kind: "row", row }),
  });
  reply({ kind: "compared", reference });
}

/** What a worker does with each job. It keeps the last solution, for expressions to be evaluated in. */
export function problemJobs(): (job: ProblemJob, reply: Reply) => void {
  let last: { text: string; solution: Solution } | undefined;
  const solveText = (text: string, reply: Reply): Solution => {
    last = { text, solution: withProblem(text, (problem) => solveAndReport(problem, reply)) };
    return last.solution;
  };
  return (job, reply) => {
    if (job.kind === "solve") {
      solveText(job.text, reply);
    } else if (job.kind === "compare") {
      withProblem(job.text, (problem) => compareBases(problem, job.bases, reply));
    } else {
      const solution = last?.text === job.text ? last.solution : solveText(job.text, () => {});
      const value = toDigits(solution.evaluate(job.expression), solution.errorEstimate);
      reply({ kind: "value", value });
    }
  };
}
