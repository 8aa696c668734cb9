import { type Problem, solve } from "@dyadic/solve";
import { type Figure, formatSeconds, runPeer } from "../measure.js";

const NU = 0.01 / Math.PI;
const ERROR = 1e-5;

const BURGERS: Problem = {
  domain: { x: [-1, 1], t: [0, 1] },
  time: "t",
  parameters: { nu: NU },
  equations: "u_t + u*u_x = nu*u_xx",
  conditions: ["u(x, 0) = -sin(pi*x)", "u(-1, t) = 0", "u(1, t) = 0"],
  tolerance: ERROR,
};

/** The solution of Cole and Hopf, by the trapezoidal rule on its integrals. */
function coleHopf([x, t]: readonly number[]): number {
  const shifts = Array.from({ length: 6001 }, (_, k) => (k - 3000) / 2000);
  const exponents = shifts.map(
    (s) => -Math.cos(Math.PI * (x - s)) / (2 * Math.PI * NU) - (s * s) / (4 * NU * t),
  );
  const highest = Math.max(...exponents);
  const weights = exponents.map((exponent) => Math.exp(exponent - highest));
  const weighted = weights.reduce(
    (sum, weight, k) => sum - weight * Math.sin(Math.PI * (x - shifts[k])),
    0,
  );
  return weighted / weights.reduce((sum, weight) => sum + weight);
}

/** The median processor time of a warm call, which other work on the machine disturbs little. */
function processorSeconds(work: () => unknown): number {
  const times = Array.from({ length: 20 }, () => {
    const before = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1e6;
  });
  return times.slice(9).sort((a, b) => a - b)[5];
}

export function run(): Figure[] {
  const places = [-0.7, -0.05, -0.02, -0.003, 0.002, 0.006, 0.009, 0.013, 0.1, 0.4];
  const points = [0.2, 0.35, 0.5, 0.77, 1].flatMap((t) => places.map((x) => [x, t]));
  const values = points.map(coleHopf);
  const found = solve(BURGERS).evaluateMany("u", points);
  const error = Math.max(...values.map((value, k) => Math.abs(value - found[k])));
  const seconds = processorSeconds(() => solve(BURGERS));
  const peer = runPeer<{ seconds: number; method: string; cells: number }>(
    "evolution.py",
    "scipy",
    { nu: NU, error: ERROR, points, values },
  );
  const ratio = peer.seconds / seconds;
  return [
    {
      work: "Burgers' shock to 1e-5, its check included, in processor time",
      measured:
        `${formatSeconds(seconds)}, error ${error.toExponential(0)}: ${ratio.toFixed(1)} times sooner than ` +
        `differences on ${peer.cells} cells under scipy's ${peer.method} (${formatSeconds(peer.seconds)})`,
      target: "5 times",
      met: ratio >= 5 && error <= ERROR,
    },
  ];
}
