import { galerkinSystem } from "@dyadic/equation-galerkin";
import { expect, test } from "vitest";
import { quadraticSplines, splineRefinement, splineWavelets } from "../src/index.js";

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const waves = (length, rate) => Float64Array.from({ length }, (_, i) => Math.sin(rate * i * i + 1));
const unit = (length, at) => Float64Array.from({ length }, (_, i) => Number(i === at));
const system = (dimension, cells, terms) =>
  galerkinSystem(quadraticSplines(dimension, cells), {
    box: Array(dimension).fill([0, 1]),
    ...terms,
  });

function mapped(map, input, length = input.length) {
  const result = new Float64Array(length).fill(Number.NaN);
  map(input, result);
  return result;
}

test("the first rows of the stiffness and mass matrices are the paper's", () => {
  const stiffness = mapped(system(1, 8, { diffusion: 1 / 8 }).apply, unit(8, 0));
  const mass = mapped(system(1, 8, { diffusion: 0, reaction: 8 }).apply, unit(8, 0));
  [3, -1 / 4, -1 / 4, 0].forEach((entry, i) => {
    expect(stiffness[i]).toBeCloseTo(entry, 14);
    expect(mass[i]).toBeCloseTo([3 / 4, 5 / 16, 1 / 80, 0][i], 14);
  });
});

test.each([1, 2, 3])("refinement keeps the function in %iD", (dimension) => {
  const { prolong, coarseSize, fineSize } = splineRefinement(dimension, 8);
  const coarse = waves(coarseSize, 1);
  const before = system(dimension, 4, { diffusion: 1 }).field(coarse);
  const after = system(dimension, 8, { diffusion: 1 }).field(mapped(prolong, coarse, fineSize));
  for (const x of [0, 0.03, 0.2, 0.55, 0.97]) {
    const point = [x, 1 - x * x, 0.3].slice(0, dimension);
    expect(after.evaluate(point)).toBeCloseTo(before.evaluate(point), 13);
  }
});

test("every wavelet has mean zero, those at the ends too", () => {
  const integrals = system(1, 32, { diffusion: 1, source: 1 }).rightSide();
  const means = mapped(splineWavelets(1, 32).applyTranspose, integrals);
  for (const mean of means.subarray(4)) expect(mean).toBeCloseTo(0, 15);
});

test.each([1, 2, 3])(
  "applyTranspose is the transpose, and energies the diagonal, in %iD",
  (dimension) => {
    const wavelets = splineWavelets(dimension, 16);
    const [a, b] = [waves(wavelets.size, 1), waves(wavelets.size, 2)];
    expect(dot(mapped(wavelets.apply, a), b)).toBeCloseTo(
      dot(a, mapped(wavelets.applyTranspose, b)),
      10,
    );

    const operator = system(dimension, 16, { diffusion: 0.01, reaction: 3 });
    const energies = wavelets.energies([3, ...Array(dimension).fill(0.01)]);
    for (let k = 0; k < 32; k++) {
      const at = k < 16 ? k : (k * k * 37) % wavelets.size;
      const spline = mapped(wavelets.apply, unit(wavelets.size, at));
      expect(energies[at] / dot(spline, mapped(operator.apply, spline))).toBeCloseTo(1, 12);
    }
  },
);

test("sizes and weights that do not fit are refused", () => {
  expect(() => quadraticSplines(2, 2)).toThrow(/at least 4/);
  expect(() => splineWavelets(2, 24)).toThrow(/Try 16 or 32/);
  expect(() => splineWavelets(2, 8).energies([1, 1])).toThrow(/3 weights/);
});
