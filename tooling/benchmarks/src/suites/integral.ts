import { legendre } from "@dyadic/basis-legendre";
import { solveInBasis } from "@dyadic/equation-ode";
import { type Problem, solve } from "@dyadic/solve";
import { newton } from "@dyadic/solver-newton";
import { iterate } from "../../../../apps/solve/src/one-variable/methods.js";
import { type Figure, formatSeconds, warmSeconds } from "../measure.js";
import { compiled } from "../systems.js";

function logarithmicKernel(): Figure {
  const system = compiled(
    "u - int(log(abs(x - t))*u(t), t, 0, 1) = x^3/3*log((1 - x)/x) - log(1 - x)/3 + x/6 + 1/9 + 4/3*x^2",
  );
  const [small, large] = [4096, 16_384].map((size) =>
    warmSeconds(() => {
      globalThis.gc?.();
      const { fields } = solveInBasis(system, legendre.create({ interval: [0, 1], size }), {
        solver: newton,
        iterate,
      });
      const error = Math.abs(fields[0].evaluate([0.3]) - 0.09);
      if (!(error < 1e-11)) throw new Error(`The error at size ${size} is ${error}.`);
    }, 0),
  );
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
  return {
    work: "A logarithmic kernel, from 4,096 to 16,384 unknowns",
    measured: `${(large / small).toFixed(1)} times the time (${formatSeconds(large)}), peak ${megabytes} MB`,
    target: "6 times; 500 MB",
    met: large / small <= 6 && megabytes < 500,
  };
}

function hammerstein(): Figure {
  const problems: Problem[] = [
    { domain: { x: [0, 1] }, equations: "u'' + exp(u) = 0", conditions: ["u(0) = 0", "u(1) = 0"] },
    { domain: { x: [0, 1] }, equations: "u = 1 + sin(x)^2 - 3*int(sin(x - t)*u(t)^2, t, 0, x)" },
  ];
  const [bratu, own] = problems.map((problem) => warmSeconds(() => solve(problem), 3));
  return {
    work: "A Volterra-Hammerstein equation to 1e-10, warm",
    measured: `${formatSeconds(own)}, ${(own / bratu).toFixed(1)} times Bratu's problem (${formatSeconds(bratu)})`,
    target: "10 times",
    met: own <= 10 * bratu,
  };
}

export function run(): Figure[] {
  return [hammerstein(), logarithmicKernel()];
}
