import { describe, expect, it } from "vitest";
import { AlmostBlockDiagonal, invertAlmostBlockDiagonal, multiplyVector } from "../src/index.js";

const noise = (i) => Math.sin(12.9898 * i * i + 78.233 * i + 1);

function filled(shape, borderBlocks) {
  const matrix = new AlmostBlockDiagonal(shape);
  const { width, links } = shape;
  matrix.rows.forEach((_, i) => {
    const isLinkRow = Math.floor(i / matrix.stride) % width >= width - links;
    if (isLinkRow || i % matrix.stride < matrix.stride - links) matrix.rows[i] = noise(i);
  });
  matrix.corner.set(matrix.corner.map((_, i) => noise(i + 0.3)));
  for (const block of borderBlocks) {
    matrix.borderBlock(block).set(matrix.borderBlock(block).map((_, i) => noise(i + block / 7)));
  }
  return matrix;
}

function roundTripError(matrix) {
  const wanted = Float64Array.from({ length: matrix.size }, (_, i) => noise(i + 0.5));
  const [right, found] = [wanted.slice(), wanted.slice()];
  matrix.apply(wanted, right);
  invertAlmostBlockDiagonal(matrix).apply(right, found);
  return found.reduce((most, value, i) => Math.max(most, Math.abs(value - wanted[i])), 0);
}

/** Steps of `y' = A y`, with the given conditions on the first and last blocks. */
function propagator(step, blocks, first, last) {
  const links = step.length;
  const matrix = new AlmostBlockDiagonal({ blocks, width: links, links, parameters: 0 });
  for (let row = 0; row < (blocks - 1) * links; row++) {
    matrix.rows.set(step[row % links], row * matrix.stride);
    matrix.rows[row * matrix.stride + links + (row % links)] = -1;
  }
  matrix.borderBlock(0).set(first.flat());
  matrix.borderBlock(blocks - 1).set(last.flat());
  return matrix;
}

describe("almost block diagonal systems", () => {
  it.each([
    [{ blocks: 1, width: 5, links: 2, parameters: 1 }, [0]],
    [{ blocks: 6, width: 4, links: 0, parameters: 0 }, []],
    [{ blocks: 7, width: 5, links: 2, parameters: 0 }, [0, 6]],
    [{ blocks: 5, width: 6, links: 3, parameters: 2 }, [0, 1, 2, 3, 4]],
  ])("are applied as their dense form is, and solved: %o", (shape, borderBlocks) => {
    const matrix = filled(shape, borderBlocks);
    const vector = Float64Array.from({ length: matrix.size }, (_, i) => noise(i));
    const product = vector.slice();
    matrix.apply(vector, product);
    multiplyVector(matrix.toDense(), vector).forEach((value, i) => {
      expect(product[i]).toBeCloseTo(value, 13);
    });
    expect(roundTripError(matrix)).toBeLessThan(1e-10);
  });

  it("stay accurate on Wright's problem, where plain partial pivoting fails", () => {
    const [cosh, sinh] = [Math.cosh(0.3), Math.sinh(0.3)].map((value) => value * Math.exp(-0.05));
    const identity = [
      [1, 0],
      [0, 1],
    ];
    expect(
      roundTripError(
        propagator(
          [
            [cosh, sinh],
            [sinh, cosh],
          ],
          400,
          identity,
          identity,
        ),
      ),
    ).toBeLessThan(1e-13);
  });

  it("stay accurate where a parameter must hold down a growing mode", () => {
    // Steps of y' = y + p, with y given at both ends.
    const blocks = 100;
    const matrix = new AlmostBlockDiagonal({ blocks, width: 1, links: 1, parameters: 1 });
    for (let row = 0; row + 1 < blocks; row++) matrix.rows.set([2.1, 1.1, -1], row * matrix.stride);
    matrix.borderBlock(0).set([1, 0]);
    matrix.borderBlock(blocks - 1).set([0, 1]);
    expect(roundTripError(matrix)).toBeLessThan(1e-13);
  });

  it("keep several conditions apart over many short steps", () => {
    const step = [
      [0.99, 0.001, 0],
      [0, 0.9, 0.001],
      [0.001, 0, 1.05],
    ];
    const first = [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 0],
    ];
    const last = [
      [0, 0, 0],
      [0, 0, 0],
      [0, 0, 1],
    ];
    expect(roundTripError(propagator(step, 3000, first, last))).toBeLessThan(1e-12);
  });

  it("have no inverse where a condition is empty", () => {
    expect(invertAlmostBlockDiagonal(propagator([[1]], 4, [[0]], [[0]]))).toBeUndefined();
  });
});
