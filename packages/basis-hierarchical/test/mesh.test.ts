import { galerkinSystem, massMatrix } from "@dyadic/equation-galerkin";
import { expect, test } from "vitest";
import { linearElements, meshRefinement } from "../src/index.js";

const irregular = (length) => Float64Array.from({ length }, (_, i) => Math.cos(i * i));
const laplacian = (space) =>
  galerkinSystem(space, { box: Array(space.dimension).fill([0, 1]), diffusion: 1 });

function image(apply, input, length = input.length) {
  const output = new Float64Array(length).fill(Number.NaN);
  apply(input, output);
  return output;
}

test.each([1, 2, 3])("restricting the fine matrices gives the coarse ones in %iD", (dimension) => {
  const { prolong, restrict, coarseSize, fineSize } = meshRefinement(dimension, 8);
  const x = irregular(coarseSize);
  for (const matrix of [laplacian, massMatrix]) {
    const fine = image(matrix(linearElements(dimension, 8)).apply, image(prolong, x, fineSize));
    const coarse = image(matrix(linearElements(dimension, 4)).apply, x);
    image(restrict, fine, coarseSize).forEach((value, i) => {
      expect(value).toBeCloseTo(coarse[i], 13);
    });
  }
});

test("the mass matrix of the cube has the known stencil", () => {
  const middle = new Float64Array(27);
  middle[13] = 4 ** 3;
  const row = image(massMatrix(linearElements(3, 4)).apply, middle);
  const expected = { 13: 2 / 5, 14: 1 / 20, 17: 1 / 30, 26: 1 / 20, 15: 0 };
  for (const [i, value] of Object.entries(expected)) expect(row[i]).toBeCloseTo(value, 14);
});

test("the new nodes are those that the coarse mesh lacks", () => {
  expect([...meshRefinement(2, 4).newNodes()]).toEqual([0, 1, 2, 3, 5, 6, 7, 8]);
  expect(meshRefinement(3, 8).newNodes()).toHaveLength(7 ** 3 - 3 ** 3);
});

test("a mesh that does not exist is refused", () => {
  expect(() => linearElements(2, 12)).toThrow(/Try 8 or 16/);
  expect(() => linearElements(4, 8)).toThrow(/1, 2 or 3 variables/);
  expect(() => meshRefinement(2, 2)).toThrow(/at least 4 cells/);
});
