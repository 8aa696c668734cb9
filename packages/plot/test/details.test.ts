import { decompose, twoScaleMatrix } from "@dyadic/basis-legendre";
import { axisNodes, interpolatePatch, patchField } from "@dyadic/piecewise";
import { expect, test } from "vitest";
import { waveletDetails } from "../src/index.js";

function patch(edges, terms, f) {
  const axes = edges.map((each) => ({ edges: Float64Array.from(each), terms }));
  let points = [[]];
  for (const axis of axes) {
    points = points.flatMap((point) => [...axisNodes(axis)].map((x) => [...point, x]));
  }
  return interpolatePatch(
    axes,
    Float64Array.from(points, (point) => f(...point)),
  );
}

const detailsOf = (patches, options) =>
  waveletDetails(patchField(patches), twoScaleMatrix, options)
    .filter(({ detail }) => detail !== undefined)
    .sort((a, b) => a.level - b.level || a.left - b.left);

test("a kink has the detail that the norms of its projections give", () => {
  // The best line for |x| on [-1, 1] is 1/2, which leaves 1/6 of a squared norm of 2/3.
  const [root, ...finer] = detailsOf([patch([[-1, 0, 0.5, 1]], 2, Math.abs)]);
  expect(root.detail).toBeCloseTo(0.5, 13);
  expect(finer).toMatchObject([{ level: 1, left: 0, right: 1 }]);
  expect(finer[0].detail).toBeLessThan(1e-14);
});

test("on even cells the details are those of the fast transform", () => {
  const edges = Array.from({ length: 9 }, (_, i) => i / 8);
  const one = patch([edges], 4, (x) => Math.tanh(20 * x - 7));
  const bands = decompose(
    one.coefficients.map((c, i) => c / Math.sqrt(2 * (i % 4) + 1)),
    4,
  );
  const found = detailsOf([one]);
  expect(found).toHaveLength(7);
  found.forEach(({ detail }, k) => {
    const norm = Math.hypot(...bands.subarray(4 * k + 4, 4 * k + 8));
    expect(detail).toBeCloseTo(norm / Math.hypot(...bands), 13);
  });
});

test("a breakpoint parts the mesh into trees, and a jump there makes no detail", () => {
  const found = detailsOf([patch([[0, 0.15, 0.3, 0.65, 1]], 3, (x) => (x < 0.3 ? x : 5))]);
  expect(found.map(({ left, right }) => [left, right])).toEqual([
    [0.3, 1],
    [0, 0.3],
  ]);
  for (const { detail } of found) expect(detail).toBeLessThan(1e-14);
});

test("in two variables each direction has its own details", () => {
  const edges = [
    [0, 1, 2],
    [-1, 0, 1],
  ];
  const one = patch(edges, 2, (x, y) => (1 + x) * Math.abs(y));
  expect(detailsOf([one], { axis: 0 })[0].detail).toBeLessThan(1e-14);
  expect(detailsOf([one], { axis: 1 })[0].detail).toBeCloseTo(0.5, 13);
});

test("one time step can be picked from several", () => {
  const step = (xs, ts) => patch([xs, ts], 2, (x) => Math.abs(x));
  const steps = [step([-1, 1], [0, 1]), step([-1, 0, 1], [1, 2])];
  expect(detailsOf(steps, { within: { axis: 1, value: 0.5 } })).toEqual([]);
  expect(detailsOf(steps, { within: { axis: 1, value: 1.5 } })[0].detail).toBeCloseTo(0.5, 13);
});
