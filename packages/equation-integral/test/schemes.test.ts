import { chebyshev } from "@dyadic/basis-chebyshev";
import { legendre } from "@dyadic/basis-legendre";
import { spline } from "@dyadic/basis-spline";
import { multiplyVector, solveLinear } from "@dyadic/linalg";
import { compositeRule, gaussChebyshev } from "@dyadic/quadrature";
import { regularize } from "@dyadic/solver-regularize";
import { describe, expect, it } from "vitest";
import { expectNear, grid, identityEntries, largest, range } from "../../piecewise/test/support.js";
import {
  dropSmallEntries,
  findBlindSpot,
  interpolatedGalerkin,
  projectFirstKind,
  sampledFirstKind,
  splineTransfer,
  waveletGalerkin,
} from "../src/index.js";

const interval = [0, 1];
const diagonal = { at: (x) => x };

function geometry(kernel, { from = 0, to = 1, ridges = [] } = {}) {
  const batch = (inputs, outputs, count) => {
    for (let p = 0; p < count; p++)
      outputs[p] = kernel(inputs[p], inputs[count + p], inputs[2 * count + p]);
  };
  return { from, to, ridges, kernel: batch };
}

describe("interpolatedGalerkin", () => {
  const equation = {
    interval,
    source: (points) => points.map((x) => 1 + Math.sin(x) ** 2),
    integrals: [
      {
        geometry: geometry((x, t) => -3 * Math.sin(x - t), { to: (x) => x }),
        density: { value: (_, u) => u * u, slope: (_, u) => 2 * u },
      },
    ],
  };

  it.each([
    [2, [9, 17, 33, 65, 129]],
    [3, [6, 10, 18, 34, 66]],
  ])("of order %i takes five full Newton steps from the projection of f", (order, sizes) => {
    for (const size of sizes) {
      const { bSplines } = spline.create({ interval, size, order });
      const { system } = interpolatedGalerkin(equation, bSplines);
      const residual = new Float64Array(size);
      let [state, steps, correction] = [system.source, 0, 1];
      for (; correction >= 1e-12 && steps < 10; steps++) {
        system.residual(state, residual);
        const step = solveLinear(system.jacobian(state), residual);
        state = state.map((value, i) => value - step[i]);
        correction = largest(step);
      }
      expect(steps).toBe(5);
    }
  });
});

it.each([2, 5, 17])("the 5/3 restriction to %i nodes undoes the prolongation", (size) => {
  const { restriction, prolongation } = splineTransfer(size);
  expectNear(restriction.multiply(prolongation).toDense().data, identityEntries(size));
  if (size > 2) expectNear(restriction.toDense().data.slice(0, 4), [3 / 4, 1 / 2, -1 / 4, 0]);
});

describe("waveletGalerkin with a logarithmic kernel", () => {
  const kernel = geometry((_x, _t, offset) => Math.log(Math.abs(offset)), { ridges: [diagonal] });
  const f = (x) =>
    (x ** 3 / 3) * Math.log((1 - x) / x) - Math.log(1 - x) / 3 + x / 6 + 1 / 9 + (4 / 3) * x * x;
  const discretize = (size, order) =>
    waveletGalerkin([kernel], (xs) => xs.map(f), legendre.create({ interval, size, order }));

  it("has the exact entries on one cell", () => {
    const { data } = discretize(3, 3).matrix;
    const entries = [data[0], data[4], data[8], data[2]];
    expectNear(entries, [-3 / 2, -3 / 4, -5 / 12, Math.sqrt(5) / 12], 1e-12);
  });

  it("keeps under 50 entries a row at size 1024", () => {
    const size = 1024;
    const { matrix, source, field } = discretize(size, 4);
    const sparse = dropSmallEntries(matrix, 1e-6);
    expect(sparse.values.length).toBe(46_544);
    const { data } = sparse.toDense();
    const system = {
      ...matrix,
      data: data.map((entry, i) => Number(i % (size + 1) === 0) - entry),
    };
    const u = field(solveLinear(system, source));
    expect(largest(grid(2048).map((x) => u.evaluate([x]) - x * x))).toBeLessThan(2e-5);
  });
});

describe("Chebyshev-Galerkin for the kernel exp(x t)", () => {
  const basis = chebyshev.create({ interval, size: 12, order: 12 });
  const rule = compositeRule(gaussChebyshev(40), basis.edges);
  const data = (xs) => xs.map((x) => (Math.exp(x + 1) - 1) / (x + 1));
  const kernels = [geometry((x, t) => Math.exp(x * t))];
  const sampled = sampledFirstKind({ kernels, data }, basis, rule);
  const errorOf = (y) => {
    const u = sampled.field(y);
    return largest(grid(20).map((x) => u.evaluate([x]) - Math.exp(x)));
  };

  it("is worse for a smaller cutoff, though the residual is not", () => {
    const { matrix, data } = projectFirstKind(sampled, basis, rule);
    const { singularValues, withParameter } = regularize(matrix, data);
    const [good, bad] = [1e-8, 1e-12].map((cutoff) => withParameter(cutoff * singularValues[0]));
    expect(errorOf(good.solution)).toBeLessThan(5e-8);
    expect(errorOf(bad.solution)).toBeGreaterThan(1e-5);
    expectNear(multiplyVector(matrix, bad.solution), data, 1e-13);
  });

  it.each([
    [1e-3, 2, 2e-2],
    [1e-6, 3, 5e-4],
    [1e-9, 4, 2e-5],
  ])("with random errors up to %d keeps %i singular values in 200 draws", (noise, kept, bound) => {
    let seed = 1;
    const random = () => {
      seed = (seed * 48_271) % 2_147_483_647;
      return (2 * seed) / 2_147_483_647 - 1;
    };
    const results = range(200, () => {
      const noisy = { ...sampled, data: sampled.data.map((value) => value + noise * random()) };
      const { matrix, data } = projectFirstKind(noisy, basis, rule);
      return regularize(matrix, data, { noise });
    });
    expect(new Set(results.map((result) => result.kept))).toEqual(new Set([kept]));
    expect(largest(results.map(({ solution }) => errorOf(solution)))).toBeLessThan(bound);
  });
});

describe("findBlindSpot", () => {
  it("finds the two points that a fold makes alike", () => {
    const { at, twin } = findBlindSpot(
      [geometry((x, t) => Math.exp(x * (t - 0.3) ** 2))],
      interval,
    );
    expect(at + twin).toBeCloseTo(0.6, 9);
  });

  it("finds a stretch outside the limits", () => {
    const { at } = findBlindSpot([geometry(() => 1, { to: (x) => x / 2 })], interval);
    expect(at).toBeGreaterThan(0.5);
  });

  it.each([
    ["a narrow kernel", geometry((x, t) => Math.exp(-(((x - t) / 1e-5) ** 2)))],
    ["a step", geometry(() => 1, { to: (x) => x })],
    ["an oscillating kernel", geometry((x, t) => Math.cos(150 * x * t))],
    ["a Green's function", geometry((x, t) => Math.min(x, t) * (1 - Math.max(x, t)))],
  ])("finds none in %s", (_, kernel) => expect(findBlindSpot([kernel], interval)).toBeUndefined());
});
