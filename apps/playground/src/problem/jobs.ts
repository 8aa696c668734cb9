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
import { toDigits } from "./digits.js";
import type { ProblemJob, ProblemReply, Result } from "./messages.js";
import { parametersOf } from "./parameters.js";
import { resultOf, titleOf } from "./result.js";

type Reply = (reply: ProblemReply) => void;

interface Solved {
  readonly solution: Solution;
  readonly result: Result;
}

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

function solveAndReport(problem: Problem, reply: Reply): Solved {
  reply({ kind: "read", title: titleOf(problem), parameters: parametersOf(problem) });
  let reported = performance.now();
  const onProgress = (progress: Progress): void => {
    if (performance.now() - reported < PROGRESS_EVERY_MS) return;
    reported = performance.now();
    reply({ kind: "progress", progress });
  };
  const analysis = isModel(problem) ? solveModel(problem, { onProgress }) : undefined;
  const written = typeset(analysis?.problem ?? problem);
  // A model's ends and sections read better in its own words than as the formulas made from them.
  const shown = analysis ? { ...written, conditions: [], setting: [] } : written;
  reply({ kind: "typeset", typeset: shown });
  const solution = analysis?.solution ?? solve(problem, { onProgress });
  const result = resultOf(solution, analysis);
  reply({ kind: "solved", result });
  return { solution, result };
}

function compareBases(given: Problem, methods: readonly string[], reply: Reply): void {
  const problem: Problem = isModel(given) ? solveModel(given).problem : given;
  const variables = Object.keys(problem.domain).length - (problem.time ? 1 : 0);
  for (const method of methods) {
    // Once one size has run out of time, the larger ones would too.
    const signal = { aborted: false };
    const { reference } = compare(problem, {
      methods: [method],
      sizes: COMPARED_SIZES[Math.max(0, variables - 1)],
      maxSeconds: SECONDS_FOR_EACH_SIZE,
      conditionNumber: false,
      signal,
      onRow(row) {
        signal.aborted = row.message?.startsWith("The time limit") ?? false;
        reply({ kind: "row", row });
      },
    });
    reply({ kind: "compared", reference });
  }
}

/** The estimate is relative to an unknown's largest value, so a small value has fewer digits. */
function evaluated(expression: string, { solution, result }: Solved): string {
  const value = solution.evaluate(expression);
  const [, name] = /^([^(]+)\([^()]*\)$/.exec(expression) ?? [];
  const values = result.samples.functions.find((each) => each.name === name)?.values ?? [];
  let scale = Math.abs(value);
  for (const sample of values) scale = Math.max(scale, Math.abs(sample));
  return toDigits(value, solution.errorEstimate, scale);
}

/** What a worker does with each job. It keeps the last solution, for expressions to be evaluated in. */
export function problemJobs(): (job: ProblemJob, reply: Reply) => void {
  let last: { text: string; solved: Solved } | undefined;
  const solveText = (text: string, reply: Reply): Solved => {
    last = { text, solved: withProblem(text, (problem) => solveAndReport(problem, reply)) };
    return last.solved;
  };
  return (job, reply) => {
    if (job.kind === "solve") {
      solveText(job.text, reply);
    } else if (job.kind === "compare") {
      withProblem(job.text, (problem) => compareBases(problem, job.bases, reply));
    } else {
      const solved = last?.text === job.text ? last.solved : solveText(job.text, () => {});
      reply({ kind: "value", value: evaluated(job.expression, solved) });
    }
  };
}
