import { linearElements } from "@dyadic/basis-hierarchical";
import { quadraticSplines } from "@dyadic/basis-quadratic-spline";
import { patchField } from "@dyadic/piecewise";
import { directInverse } from "@dyadic/solver-multilevel";
import { expect, test } from "vitest";
import { galerkinSystem } from "../src/index.js";

function solved(space, equation) {
  const system = galerkinSystem(space, equation);
  const unknowns = new Float64Array(system.size);
  directInverse(system).apply(system.rightSide(), unknowns);
  return system.field(unknowns);
}

// Every kind of term, with the solution exp(x + y/2).
const exact = (x, y) => Math.exp(x + y / 2);
const general = {
  box: [
    [0, 1],
    [-1, 1],
  ],
  diffusion: [
    [(x) => 1 + x, 0.3],
    [0.3, 2],
  ],
  convection: [(_, y) => y, -1],
  reaction: (x) => x,
  source: (x, y) => (-(2 + x) - 0.3 - 0.5 + y - 0.5 + x) * exact(x, y),
  boundary: [
    [exact, exact],
    [exact, exact],
  ],
};

function largestError(field) {
  const xs = Array.from({ length: 98 }, (_, i) => i / 97);
  const ys = xs.map((x) => 2 * x - 1);
  const values = field.sample([xs, ys]);
  return Math.max(
    ...values.map((value, p) => Math.abs(value - exact(xs[Math.floor(p / 98)], ys[p % 98]))),
  );
}

test.each([
  ["linear elements", linearElements, 0, 2],
  ["linear elements with streamline diffusion", linearElements, "auto", 2],
  ["quadratic splines", quadraticSplines, 0, 3],
])("%s converge at their order", (_, space, streamlineDiffusion, order) => {
  const [coarse, fine] = [8, 16].map((cells) =>
    largestError(solved(space(2, cells), { ...general, streamlineDiffusion })),
  );
  expect(Math.abs(Math.log2(coarse / fine) - order)).toBeLessThan(0.2);
});

test("quadratic splines reproduce a quadratic in three variables", () => {
  const u = (x, y, z) => x * x + y * z - 2 * z * z + 1;
  const box = [
    [0, 1],
    [1, 3],
    [-1, 0],
  ];
  const field = solved(quadraticSplines(3, 4), {
    box,
    diffusion: 1,
    source: 2,
    boundary: Array(3).fill([u, u]),
  });
  expect(field.evaluate([0.1, 2.9, -0.4])).toBeCloseTo(u(0.1, 2.9, -0.4), 12);
  expect(field.evaluate([0.1, 2.9, -0.4], [0, 1, 1])).toBeCloseTo(1, 11);
});

test("streamline diffusion is exact at the nodes of an unresolved layer", () => {
  const layer = { box: [[0, 1]], diffusion: 0.02, convection: [1], boundary: [[0, 1]] };
  const field = solved(linearElements(1, 8), { ...layer, streamlineDiffusion: "auto" });
  expect(field.evaluate([7 / 8])).toBeCloseTo(Math.exp(-50 / 8), 13);
});

test.each([linearElements, quadraticSplines])(
  "the saved patches are the same function",
  (space) => {
    const field = solved(space(2, 8), general);
    for (const derivative of [
      [0, 0],
      [1, 0],
      [1, 1],
    ]) {
      const saved = patchField(field.patches()).evaluate([0.37, 0.81], derivative);
      expect(saved).toBeCloseTo(field.evaluate([0.37, 0.81], derivative), 11);
    }
  },
);

test("sides that disagree at a corner keep their own values", () => {
  const field = solved(quadraticSplines(2, 8), {
    box: general.box,
    diffusion: 1,
    boundary: [
      [0, 0],
      [0, 1],
    ],
  });
  expect(field.evaluate([0, 0.5])).toBeCloseTo(0, 14);
  expect(field.evaluate([0.5, 1])).toBeCloseTo(1, 14);
});

test("diagonal() is the diagonal of the matrix", () => {
  const system = galerkinSystem(quadraticSplines(2, 8), general);
  const column = new Float64Array(64);
  system.diagonal().forEach((entry, i) => {
    system.apply(
      column.map((_, j) => Number(i === j)),
      column,
    );
    expect(entry).toBeCloseTo(column[i], 13);
  });
});

test("bad data are refused by name", () => {
  const space = linearElements(2, 4);
  expect(() => galerkinSystem(space, { ...general, convection: [1] })).toThrow(
    /`convection` needs/,
  );
  expect(() =>
    galerkinSystem(space, {
      ...general,
      box: [
        [1, 0],
        [0, 1],
      ],
    }),
  ).toThrow(/ascending/);
  const system = galerkinSystem(space, { ...general, source: (_, y) => Math.sqrt(y) });
  expect(() => system.rightSide()).toThrow(/source is not finite at \(/);
});
