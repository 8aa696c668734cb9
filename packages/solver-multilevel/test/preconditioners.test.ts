import { SparseBuilder } from "@dyadic/linalg";
import { conjugateGradients } from "@dyadic/solver-krylov";
import { expect, test } from "vitest";
import {
  approximateInverse,
  bpx,
  directInverse,
  hierarchicalBasis,
  multigridCycle,
  nestedIteration,
  solveAdaptively,
  solveByCycles,
  sparseHierarchy,
  waveletScaling,
} from "../src/index.js";
import { levelsUpTo, lineOperator, lineTransfer, unitLoad } from "./line.js";

function sparse(rows, columns, apply) {
  const builder = new SparseBuilder(rows, columns);
  const column = new Float64Array(rows);
  for (let j = 0; j < columns; j++) {
    apply(
      Float64Array.from({ length: columns }, (_, i) => Number(i === j)),
      column,
    );
    for (let i = 0; i < rows; i++) builder.add(i, j, column[i]);
  }
  return builder.build();
}

function line(finest) {
  const { size, apply } = lineOperator(finest);
  const matrix = sparse(size, size, apply);
  const prolongations = levelsUpTo(finest)
    .map(lineTransfer)
    .map(({ fineSize, coarseSize, prolong }) => sparse(fineSize, coarseSize, prolong));
  const load = unitLoad(finest).map((_, i) => Math.cos(i * i));
  return { matrix, load, hierarchy: sparseHierarchy(matrix, prolongations) };
}

function withNewNodes({ coarseInverse, levels }) {
  const everyOther = (level) =>
    Int32Array.from({ length: (level.operator.size + 1) / 2 }, (_, i) => 2 * i);
  return {
    coarseInverse,
    levels: levels.map((level) => ({ ...level, newNodes: everyOther(level) })),
  };
}

test("a sparse matrix and its prolongations give a fast cycle and a bounded BPX", () => {
  for (const finest of [5, 8]) {
    const { matrix, load, hierarchy } = line(finest);
    const result = solveByCycles(matrix, multigridCycle(hierarchy), load);
    expect(result.reason).toBe("converged");
    expect(result.iterations).toBeLessThanOrEqual(15);
    const preconditioned = conjugateGradients(matrix, load, { preconditioner: bpx(hierarchy) });
    expect(preconditioned.conditionEstimate()).toBeLessThan(10);
  }
});

test("in one variable the classical basis diagonalises the Laplacian", () => {
  const { matrix, load, hierarchy } = line(7);
  const preconditioner = hierarchicalBasis(withNewNodes(hierarchy));
  expect(conjugateGradients(matrix, load, { preconditioner }).iterations).toBe(1);
});

test("nested iteration with one cycle a level comes close to the solution", () => {
  const { coarseInverse, levels } = line(8).hierarchy;
  const solution = nestedIteration(
    levels.map(({ transfer }) => transfer),
    unitLoad(8),
    (level, start, load) =>
      multigridCycle({ coarseInverse, levels: levels.slice(0, level) }).improve(start, load),
  );
  expect(Math.abs(solution[100] - ((101 / 256) * (155 / 256)) / 2)).toBeLessThan(2 ** -16);
});

test("the adaptive loop activates only the functions that matter", () => {
  const identity = { size: 100, apply: (input, output) => output.set(input) };
  const load = new Float64Array(100).fill(1e-9);
  [load[0], load[40], load[77]] = [1, 0.5, 0.1];
  const { active, solution } = solveAdaptively(identity, load, {
    initial: [0],
    solve: (operator, residual, tolerance) =>
      conjugateGradients(operator, residual, { tolerance }).solution,
    isDone: ({ residualNorm }) => residualNorm < 1e-6,
  });
  expect(active).toBe(3);
  expect(solution[77]).toBeCloseTo(0.1, 14);
});

test("approximateInverse sums the Neumann series", () => {
  const double = { size: 1, apply: (input, output) => output.fill(2 * input[0]) };
  const output = new Float64Array(1);
  approximateInverse(double, 4, 3).apply(Float64Array.of(1), output);
  expect(output[0]).toBe((1 + 1 / 2 + 1 / 4) / 4);
});

test("bad hierarchies and diagonals are refused", () => {
  const { coarseInverse, levels } = withNewNodes(line(3).hierarchy);
  const short = levels.map((level) => ({ ...level, newNodes: Int32Array.of(0) }));
  expect(() => hierarchicalBasis({ coarseInverse, levels: short })).toThrow(
    /new nodes of levels\[0\]/,
  );
  expect(() => directInverse({ size: 2, apply: (_, output) => output.fill(0) })).toThrow(
    /singular/,
  );
  expect(() => waveletScaling({ size: 2 }, Float64Array.of(1, -1))).toThrow(/Entry 1 .* negative/);
});
