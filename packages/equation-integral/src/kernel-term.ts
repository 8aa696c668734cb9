import type { Coupling, NonlocalTerm, PointwiseMap } from "@dyadic/core";
import { type Geometry, limitsAt } from "./geometry.js";
import { KernelMatrix } from "./kernel-matrix.js";
import { checkLimits } from "./limits.js";
import { Paneller } from "./panels.js";

/**
 * The integral of a kernel times a density, which is any function of the equations' inputs at `t`:
 * Fredholm, Volterra or Hammerstein. The kernel is integrated once for each mesh.
 */
export function kernelTerm(
  geometry: Geometry,
  densityOf: (inputs: number) => PointwiseMap,
): NonlocalTerm {
  return {
    discretize(sources, targets) {
      const { edges, terms } = sources;
      checkLimits(geometry, targets, [edges[0], edges[edges.length - 1]]);
      const matrix = new KernelMatrix(geometry, sources, targets);
      const count = (edges.length - 1) * terms;
      const values = new Float64Array(count);
      return {
        values(atSources, _, output) {
          densityOf(atSources.length / count).values(atSources, values, count);
          matrix.apply(values, output);
        },
        linearize(atSources) {
          const density = densityOf(atSources.length / count);
          const partials = new Float64Array(density.pattern.length * count);
          density.partials(atSources, partials, count);
          const bySource = density.pattern.map(({ input }, k) => ({
            input,
            coupling: withColumnFactors(
              matrix,
              partials.subarray(k * count, (k + 1) * count),
              terms,
            ),
          }));
          return { bySource, byTarget: [] };
        },
      };
    },
  };
}

function withColumnFactors(matrix: Coupling, factors: Float64Array, terms: number): Coupling {
  const scaled = new Float64Array(factors.length);
  return {
    apply(input, output) {
      for (let j = 0; j < factors.length; j++) scaled[j] = factors[j] * input[j];
      matrix.apply(scaled, output);
    },
    row(target, first, end, output) {
      matrix.row(target, first, end, output);
      for (let j = first * terms; j < end * terms; j++) output[j - first * terms] *= factors[j];
    },
  };
}

/** The integral of the kernel alone. No unknown is in it, so its limits may lie anywhere. */
export function dataTerm(geometry: Geometry): NonlocalTerm {
  return {
    discretize(_, targets) {
      checkLimits(geometry, targets, [-Number.MAX_VALUE, Number.MAX_VALUE]);
      const paneller = new Paneller(geometry);
      const integrals = targets.map((x) => {
        const { low, high, sign } = limitsAt(geometry, x);
        let sum = 0;
        paneller.moveTo(x);
        paneller.cover(low, high, (_anchor, _offsets, weights, kernel) => {
          for (let q = 0; q < weights.length; q++) sum += weights[q] * kernel[q];
        });
        return sign * sum;
      });
      return {
        values: (_sources, _targets, output) => output.set(integrals),
        linearize: () => ({ bySource: [], byTarget: [] }),
      };
    },
  };
}
