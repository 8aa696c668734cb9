import { type Problem, solve } from "@dyadic/solve";
import { type CashProblem, cashProblems } from "../cash-problems.js";
import { type Figure, formatSeconds, runPeer, warmSeconds } from "../measure.js";

/** Our error is usually near 1e-14, which the peer often cannot reach. It is asked for no less than this. */
const LEAST_ERROR = 1e-10;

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
function reference(own: CashProblem): { points: number[]; values: number[]; error: number } {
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
  return {
    points,
    values,
    error: Math.max(LEAST_ERROR, Math.max(...gaps) / Math.max(...values.map(Math.abs))),
  };
}

const geometricMean = (values: readonly number[]): number =>
  Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);

export function run(): Figure[] {
  const problems = cashProblems.map(toProblem);
  warmSeconds(() => problems.map((problem) => solve(problem)), 3);
  const ours = problems.map((problem) => warmSeconds(() => solve(problem), 0.3));
  const input = cashProblems.map((problem) => ({ ...problem, ...reference(problem) }));
  const theirs = runPeer<(number | null)[]>("solve_bvp.py", "scipy", input);
  const compared = theirs.flatMap((seconds, i) =>
    seconds === null ? [] : [{ peer: seconds, own: ours[i] }],
  );
  const ratios = compared.map(({ peer, own }) => peer / own);
  const [mean, least] = [geometricMean(ratios), Math.min(...ratios)];
  const times = `${formatSeconds(geometricMean(compared.map(({ own }) => own)))} against ${formatSeconds(geometricMean(compared.map(({ peer }) => peer)))}`;
  return [
    {
      work: `Cash's scalar problems beside \`solve_bvp\`, geometric mean of the ${ratios.length} of ${ours.length} that it solves`,
      measured: `${mean.toFixed(0)} times faster (${times})`,
      target: "30 times",
      met: mean >= 30,
    },
    {
      work: "The least gain among them",
      measured: `${least.toFixed(1)} times`,
      target: "slower on none",
      met: least >= 1,
    },
  ];
}
