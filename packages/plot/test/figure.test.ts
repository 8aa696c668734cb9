import { patchField } from "@dyadic/piecewise";
import fc from "fast-check";
import { expect, test } from "vitest";
import { outline } from "../src/draw/contour.js";
import { ticks } from "../src/draw/scale.js";
import {
  convergencePanel,
  figure,
  formatNumber,
  sampleSolution,
  scalogramPanel,
  solutionPanels,
  sweepPanels,
} from "../src/index.js";
import { gridValues } from "../src/subjects/grid-values.js";

const curve = (x, y, log = false) => ({
  kind: "curves",
  x: { label: "x", log },
  y: { label: "y", log },
  series: [{ x, y }],
});
const pointsOf = (path) => path.match(/[-\d.]+,[-\d.]+/g).map((p) => p.split(",").map(Number));

function area(ring) {
  const points = pointsOf(ring);
  const next = (i) => points[(i + 1) % points.length];
  return points.reduce((sum, [x, y], i) => sum + (x * next(i)[1] - y * next(i)[0]) / 2, 0);
}

test("numbers and ticks are written as in print", () => {
  const written = [0, -0.25, 1e-8, -3.14159e7, 999999.9].map((x) => formatNumber(x));
  expect(written).toEqual(["0", "−0.25", "10⁻⁸", "−3.142×10⁷", "10⁶"]);
  const labels = (span) => ticks(span, 5).map(({ label }) => label);
  expect(labels({ range: [0, 0.9] })).toEqual(["0", "0.2", "0.4", "0.6", "0.8"]);
  expect(labels({ range: [300, 300.0002] })).toContain("300.00015");
  expect(labels({ range: [1e-9, 2], log: true })).toEqual(["10⁻⁸", "10⁻⁶", "10⁻⁴", "10⁻²", "1"]);
});

test("a contour encloses the right area, on an uneven grid and with a hole", () => {
  const xs = Array.from({ length: 81 }, (_, i) => 100 * Math.sinh(i / 20 - 2));
  const values = xs.flatMap((x) => xs.map((y) => -((Math.hypot(x, y) - 200) ** 2)));
  const rings = outline({ xs, ys: xs, values }, -(100 ** 2)).match(/M[^Z]*Z/g);
  expect(rings).toHaveLength(2);
  const enclosed = Math.abs(area(rings[0]) + area(rings[1]));
  expect(enclosed / (Math.PI * (300 ** 2 - 100 ** 2))).toBeCloseTo(1, 2);
  expect(Math.abs(area(outline({ xs: [0, 4], ys: [0, 3], values: [0, 0, 4, 4] }, 1)))).toBe(9);
});

test("a long curve is thinned, and keeps a spike of one sample", () => {
  const x = Float64Array.from({ length: 100_000 }, (_, i) => i);
  const y = x.map((i) => (i === 54_321 ? 1 : 0));
  const points = pointsOf(/<path d="([^"]*)"/.exec(figure([curve(x, y)]))[1]);
  expect(points.length).toBeLessThan(2000);
  expect(new Set(points.map(([, height]) => height)).size).toBe(2);
});

test("words stay text", () => {
  const words = '"><script>alert(1)</script>&\u0000';
  const panel = { ...curve([0, 1], [0, 1]), title: words, y: { label: words } };
  panel.series[0].label = words;
  const svg = figure([panel], { title: words, caption: words });
  expect(svg).not.toMatch(/<script|&(?!#\d+;)/);
  expect(svg).not.toContain("\u0000");
  expect(svg).toContain("&#60;script&#62;alert(1)");
});

test("no values put a NaN or an infinity into the picture", () => {
  const four = fc.array(fc.double(), { minLength: 4, maxLength: 4 });
  const property = fc.property(four, four, fc.boolean(), (x, y, log) => {
    const grid = { xs: [1, 2], ys: [1, 2], values: y, colour: { label: "u" } };
    const svg = figure([curve(x, y, log), { ...curve(x, y, log), kind: "heat", ...grid }]);
    expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
  expect(() => figure([], { width: 10 })).toThrow("pixels wide");
});

test("sampling finds a layer far thinner than a pixel", () => {
  const edges = Float64Array.of(0, 0.3, 0.3 + 1e-7, 1);
  const bump = Float64Array.from({ length: 24 }, (_, i) => ({ 8: 2 / 3, 10: -2 / 3 })[i] ?? 0);
  const field = patchField([{ axes: [{ edges, terms: 8 }], coefficients: bump }]);
  const domain = [{ name: "x", interval: [0, 1] }];
  const solution = { domain, problem: {}, modes: [], unknowns: ["u"], field: () => field };
  const [panel] = solutionPanels(sampleSolution(solution));
  expect(Math.max(...panel.series[0].y)).toBeCloseTo(1, 6);
});

test("a frame is the solution at one time, wherever time stands in the domain", () => {
  const axis = { edges: Float64Array.of(0, 1), terms: 2 };
  const field = patchField([{ axes: [axis, axis], coefficients: Float64Array.of(5.5, 5, 0.5, 0) }]);
  const domain = ["x", "t"].map((name) => ({ name, interval: [0, 1] }));
  const solution = { domain, problem: { time: "t" }, modes: [], unknowns: ["u"] };
  const samples = sampleSolution({ ...solution, field: () => field });
  const [profile, history] = solutionPanels(samples, { frame: 50 });
  expect(profile.title).toBe("t = 0.5");
  expect([profile.series[1].y[0], profile.series[1].y.at(-1)]).toEqual([5, 6]);
  expect(history).toMatchObject({ x: { label: "t" }, y: { label: "x" }, cursor: 0.5 });
});

test("a scalogram has its frequencies ascending, and keeps a brief event", () => {
  const times = Float64Array.from({ length: 5000 }, (_, i) => i);
  const real = [times.map((t) => (t === 1234 ? -3 : 0)), times.map(() => 1)];
  const transform = { scales: [1, 2], frequencies: [4, 2], real, coneOfInfluence: times };
  const { ys, xs, values } = scalogramPanel(transform, times);
  expect(ys).toEqual([2, 4]);
  expect(values.indexOf(3) % 2).toBe(1);
  expect(Math.abs(xs[values.indexOf(3) >> 1] - 1234)).toBeLessThan(6);
});

test("studies give a curve for each method or setting, and a ring at a fold", () => {
  const rows = [8, 16].flatMap((size) => [
    { label: "haar", size, error: size ** -2 },
    { label: "refused", size },
  ]);
  expect(convergencePanel(rows).series).toMatchObject([{ label: "haar", y: [1 / 64, 1 / 256] }]);
  const row = (a, b, fold) => ({ parameters: { a, b }, values: { u: a + b }, fold });
  const swept = [row(1, 1), row(1, 2), row(2, 1), row(2, 2, true)];
  expect(sweepPanels(swept, ["a", "b"], ["u"])[0].series).toMatchObject([
    { label: "a = 1", x: [1, 2], y: [2, 3] },
    { label: "a = 2", y: [3, 4] },
    { label: "fold at b = 2", style: "rings" },
  ]);
});

test("values on a grid are those of the field, across patches and in any order of axes", () => {
  const patchOver = (...edges) => {
    const axes = edges.map((each, k) => ({ edges: Float64Array.from(each), terms: 3 + k }));
    const length = axes.reduce((n, axis) => n * (axis.edges.length - 1) * axis.terms, 1);
    return { axes, coefficients: Float64Array.from({ length }, (_, i) => Math.sin(i * i)) };
  };
  const field = patchField([
    patchOver([0, 0.4, 1], [0, 1], [0, 0.5]),
    patchOver([0, 1], [0, 0.2, 1], [0.5, 1]),
  ]);
  const [xs, ys, zs] = [
    Float64Array.of(0, 0.4, 1),
    Float64Array.of(0.1, 1),
    Float64Array.of(0.3, 0.5, 0.9),
  ];
  const values = gridValues(field, [xs, ys, zs], [2, 0, 1]);
  let i = 0;
  for (const z of zs) {
    for (const x of xs)
      for (const y of ys) expect(values[i++]).toBeCloseTo(field.evaluate([x, y, z]), 12);
  }
});
