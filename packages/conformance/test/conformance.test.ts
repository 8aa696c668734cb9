import { blockPulse } from "@dyadic/basis-block-pulse";
import { chebyshev } from "@dyadic/basis-chebyshev";
import { haar } from "@dyadic/basis-haar";
import { haarFrequency } from "@dyadic/basis-haar-frequency";
import { legendre } from "@dyadic/basis-legendre";
import { spline } from "@dyadic/basis-spline";
import { walsh, walshHybrid } from "@dyadic/basis-walsh";
import { assertConforms, checkBasis } from "@dyadic/conformance";
import { expect, test } from "vitest";

const families = [legendre, chebyshev, haar, haarFrequency, walsh, walshHybrid, blockPulse, spline];
const others = [
  [legendre, 1],
  [legendre, 5],
  [chebyshev, 3],
  [walshHybrid, 2],
  [spline, 2],
  [spline, 3],
];
const subjects = [...families.map((family) => [family]), ...others];

test.each(
  subjects.map(([family, order]) => [family.name, order ?? "by default", family, { order }]),
)("%s of order %s conforms", (_name, _order, family, options) => {
  const results = checkBasis(family, options).filter(({ outcome }) => outcome !== "passed");
  const skipped = family === spline ? ["transforms"] : [];
  const isRefinedLocally = [legendre, chebyshev].includes(family) && !(options.order < 4);
  if (!isRefinedLocally) skipped.unshift("grading");
  expect(results).toMatchObject(skipped.map((name) => ({ name, outcome: "skipped" })));
});

/** A family whose bases have some members replaced. */
const altered = (family, change) => ({
  ...family,
  create(options) {
    const basis = family.create(options);
    return { ...basis, ...change(basis, options) };
  },
});

/** A family whose `evaluate` is given other arguments, or has its results changed. */
const misevaluated = (family, wrap) =>
  altered(family, (basis) => ({
    evaluate: (x, derivative, out) => wrap(basis, x, derivative, out),
  }));

const stretched =
  (which, factor = 1.000001) =>
  (basis, x, derivative, out) => {
    basis.evaluate(x, derivative, out);
    if (derivative === which) out.set(out.map((value) => value * factor));
  };

const reversed = (basis) => ({
  ...basis,
  evaluate(x, derivative, out) {
    basis.evaluate(x, derivative, out);
    out.reverse();
  },
});

const withWrongCell = altered(haar, ({ cell }) => ({
  cell: {
    ...cell,
    evaluate(s, derivative, out) {
      cell.evaluate(s, derivative, out);
      if (derivative < 0) out[0] *= 2;
    },
  },
}));

/** It holds the polynomials that it should, but gains nothing beyond 16 cells. */
const stalling = altered(blockPulse, (basis) => ({
  evaluate(x, derivative, out) {
    basis.evaluate(x, derivative, out);
    const isNode = basis.nodes.includes(x);
    if (basis.size > 16 && !isNode)
      basis.evaluate(0.5 + Math.floor((x - 0.5) * 4) / 4, derivative, out);
  },
}));

test.each([
  ["sizes", "offers sizes that it cannot make", { ...haar, roundSize: (size) => size }],
  [
    "sizes",
    "makes another size in silence",
    {
      ...haar,
      create: (options) => haar.create({ ...options, size: haar.roundSize(options.size) }),
    },
  ],
  [
    "layout",
    "ignores the interval",
    { ...haar, create: ({ size }) => haar.create({ size, interval: [0, 1] }) },
  ],
  [
    "layout",
    "leaves its zeros unwritten",
    misevaluated(haar, (basis, x, derivative, out) => {
      if (derivative <= 0) basis.evaluate(x, derivative, out);
    }),
  ],
  ["degree", "understates its degree", altered(spline, ({ degree }) => ({ degree: degree - 1 }))],
  [
    "grading",
    "has its highest degree first",
    { ...legendre, cell: () => reversed(legendre.cell()) },
  ],
  ["calculus", "has a wrong third integral", misevaluated(haar, stretched(-3))],
  ["calculus", "has a wrong second derivative", misevaluated(spline, stretched(2))],
  [
    "calculus",
    "gives an edge to the cell on its left",
    misevaluated(haar, (basis, x, derivative, out) => basis.evaluate(x - 1e-13, derivative, out)),
  ],
  ["transforms", "does not invert", altered(haar, ({ toCells }) => ({ fromCells: toCells }))],
  [
    "transforms",
    "inverts the wrong transform",
    altered(haar, () => ({ toCells: (c) => c.slice(), fromCells: (c) => c.slice() })),
  ],
  ["polynomials", "lacks a degree", { ...spline, accuracy: () => 5 }],
  [
    "polynomials",
    "has its nodes in one half",
    altered(haar, ({ nodes }) => ({ nodes: nodes.map((x) => 0.25 + x / 2) })),
  ],
  ["convergence", "claims too much", { ...haar, accuracy: () => 1.9 }],
  [
    "convergence",
    "claims too much at high order",
    { ...chebyshev, roundSize: (size) => chebyshev.roundSize(size, 8), accuracy: () => 9 },
  ],
  ["convergence", "stalls", stalling],
  ["calculus", "integrates its cell wrongly", withWrongCell],
  ["ode", "integrates its cell wrongly", withWrongCell],
  ["ode", "has a second integral of the wrong sign", misevaluated(spline, stretched(-2, -1))],
  [
    "integral-equation",
    "is too coarse to use",
    altered(haar, ({ edges }) => ({
      edges: edges.filter((_, i) => i === 0 || i === edges.length - 1),
    })),
  ],
])("%s fails a basis that %s", (name, _fault, family) => {
  expect(checkBasis(family).find((result) => result.name === name).outcome).toBe("failed");
});

test("assertConforms lists the faults, even of a family that throws", () => {
  assertConforms(haar);
  expect(() => assertConforms(misevaluated(haar, stretched(-3)))).toThrow(/calculus: .*integral 3/);
  expect(() => assertConforms({ ...haar, create: undefined })).toThrow(
    "sizes: It throws TypeError",
  );
});
