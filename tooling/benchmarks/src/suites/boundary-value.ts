import { type Problem, solve } from "@dyadic/solve";
import { type CashProblem, cashProblems } from "../cash-problems.js";
import { type Figure, formatSeconds, runPeer, warmSeconds } from "../measure.js";

/** Below this the reference itself is in doubt, so the peer is asked for no less. */
const LEAST_ERROR = 1e-13;
const TOLERANCE = 1e-10;

function toProblem({ interval: [a, b], eps, equation, ends, guess }: CashProblem): Problem {
  return {
    domain: { x: [a, b] },
    parameters: { eps },
    equations: equation,
    conditions: [`u(${a}) = ${ends[0]}`, `u(${b}) = ${ends[1]}`],
    ...(guess === undefined ? {} : { guess: { u: guess } }),
  };
}

/** Values from a solve of another order and a tighter tolerance, at points that include the layers. */
function reference(own: CashProblem): { points: number[]; values: number[]; errors: number[] } {
  const problem = toProblem(own);
  const timed = solve(problem);
  if (timed.status !== "converged") throw new Error(`Problem ${own.number}: ${timed.message}`);
  const finer = solve({ ...problem, tolerance: 1e-12, method: { order: 18 } });
  const [a, b] = own.interval;
  const parts = Array.from({ length: 200 }, (_, i) => (i + 0.37) / 200);
  for (let gap = 1e-2; gap > 1e-6; gap /= 1.5) parts.push(gap, 1 - gap, 0.5 - gap, 0.5 + gap);
  const points = parts.map((part) => a + part * (b - a));
  const values = points.map((x) => finer.evaluate("u", [x]));
  const gaps = points.map((x, i) => Math.abs(timed.evaluate("u", [x]) - values[i]));
  const error = Math.max(...gaps) / Math.max(...values.map(Math.abs));
  return { points, values, errors: [Math.max(LEAST_ERROR, error), TOLERANCE] };
}

const geometricMean = (values: readonly number[]): number =>
  Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);

export function run(): Figure[] {
  const problems = cashProblems.map(toProblem);
  warmSeconds(() => problems.map((problem) => solve(problem)), 3);
  const ours = problems.map((problem) => warmSeconds(() => solve(problem), 0.3));
  const input = cashProblems.map((problem) => ({ ...problem, ...reference(problem) }));
  const theirs = runPeer<(number | null)[][]>("solve_bvp.py", "scipy", input);
  const [equal, loose] = [0, 1].map((which) =>
    compare(
      ours,
      theirs.map((times) => times[which]),
    ),
  );
  return [
    {
      work: "Cash's scalar problems beside `solve_bvp`, at equal error",
      measured: equal.text,
      target: "30 times; slower on none",
      met: equal.mean >= 30 && equal.least >= 1,
    },
    {
      work: "the same, with `solve_bvp` asked only for our tolerance, 1e-10",
      measured: loose.text,
    },
  ];
}

function compare(
  ours: readonly number[],
  theirs: readonly (number | null)[],
): { mean: number; least: number; text: string } {
  const pairs = theirs.flatMap((peer, i) => (peer === null ? [] : [{ peer, own: ours[i] }]));
  const own = geometricMean(pairs.map((pair) => pair.own));
  const peer = geometricMean(pairs.map((pair) => pair.peer));
  const least = Math.min(...pairs.map((pair) => pair.peer / pair.own));
  const text =
    `${formatSeconds(own)} against ${formatSeconds(peer)}: ${(peer / own).toFixed(0)} times faster in the geometric ` +
    `mean and at least ${least.toFixed(0)} times, on the ${pairs.length} of ${ours.length} where the peer gets there`;
  return { mean: peer / own, least, text };
}
