import { solveInBasis } from "@dyadic/equation-ode";
import { cellwiseBasis, legendreCell, uniformEdges } from "@dyadic/piecewise";
import { newton } from "@dyadic/solver-newton";
import { type Figure, formatSeconds, warmSeconds } from "../measure.js";
import { compiled } from "../systems.js";

const peakMegabytes = (): number => Math.round(process.resourceUsage().maxRSS / 1024);

export function run(): Figure[] {
  const system = compiled("u'' + exp(u) = 0", ["u(0) = 0", "u(1) = 0"]);
  const atRest = peakMegabytes();
  const [small, large] = [8334, 83_340].map((cells) => {
    const basis = cellwiseBasis(uniformEdges([0, 1], cells), legendreCell(12));
    const seconds = warmSeconds(() => {
      globalThis.gc?.();
      const { failure } = solveInBasis(system, basis, { solver: newton });
      if (failure) throw new Error(failure.message);
    }, 0);
    return { seconds, megabytes: peakMegabytes() };
  });
  const growth = large.seconds / small.seconds;
  const memoryGrowth = (large.megabytes - atRest) / (small.megabytes - atRest);
  return [
    {
      work: "Bratu's problem, from 100,000 to a million unknowns",
      measured: `${growth.toFixed(1)} times the time (${formatSeconds(large.seconds)}), ${memoryGrowth.toFixed(1)} times the memory (peak ${large.megabytes} MB)`,
      target: "13 times; 1 GB",
      met: Math.max(growth, memoryGrowth) <= 13 && large.megabytes < 1000,
    },
  ];
}
