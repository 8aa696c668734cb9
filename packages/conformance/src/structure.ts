import { type Basis, type CellwiseBasis, InputError, isCellwise, isLocal } from "@dyadic/core";
import { dot, largestMagnitude } from "@dyadic/linalg";
import { findCell } from "@dyadic/piecewise";
import {
  basisOf,
  brief,
  type Check,
  demand,
  INTERVAL,
  samplePoints,
  sizesOf,
  specimens,
  valuesAt,
} from "./subject.js";

const TOLERANCE = 1e-10;

const ascends = (points: Float64Array): boolean =>
  points.every((x, i) => i === 0 || x > points[i - 1]);

function refuses(create: () => unknown): boolean {
  try {
    create();
    return false;
  } catch (error) {
    return error instanceof InputError;
  }
}

/** `roundSize` and `create` agree on which sizes there are. */
export const checkSizes: Check = (subject) => {
  const { family, order } = subject;
  demand(/^[^\s,:]+$/.test(family.name ?? ""), "The name must have no space, comma or colon.");
  demand(typeof family.summary === "string", "The family needs a summary.");
  demand(family.accuracy(order) > 0, "accuracy must return a positive number.");
  const most = Math.min(20, family.maxSize ?? 20);
  for (let asked = 1; asked <= most; asked++) {
    const size = family.roundSize(asked, order);
    const isRounded =
      Number.isInteger(size) && size >= asked && family.roundSize(size, order) === size;
    demand(
      isRounded,
      `roundSize(${asked}) is ${size}: not a size on offer that is at least ${asked}.`,
    );
    const made = basisOf(subject, size).size;
    demand(made === size, `A basis of size ${size} has ${made} functions.`);
    const isRefused = size === asked || refuses(() => basisOf(subject, asked));
    demand(isRefused, `create must throw an InputError for size ${asked}, which is not on offer.`);
  }
  return `sizes up to ${most}`;
};

function checkPoints(basis: Basis, [start, end]: readonly number[]): void {
  const { size, edges, nodes, degree } = basis;
  const spans = largestMagnitude([edges[0] - start, edges[edges.length - 1] - end]) < 1e-14;
  demand(spans && ascends(edges), `The edges must ascend from ${start} to ${end}.`);
  const areInside = nodes.length === size && nodes[0] >= start && nodes[size - 1] <= end;
  demand(
    areInside && ascends(nodes),
    `There must be ${size} ascending nodes in [${start}, ${end}].`,
  );
  demand(Number.isInteger(degree) && degree >= 0, "The degree must be a whole number.");
  for (const x of [...edges, ...nodes]) {
    for (const derivative of [-1, 0, 1]) {
      const isWritten = valuesAt(basis, x, derivative).every(Number.isFinite);
      demand(
        isWritten,
        `evaluate(${x}, ${derivative}, out) must fill all of out with finite numbers.`,
      );
    }
  }
}

/** The edges and nodes are in place, and every function has a value at each. */
export const checkLayout: Check = (subject) => {
  const { family, order } = subject;
  for (const basis of specimens(subject)) {
    checkPoints(basis, INTERVAL);
    if (isCellwise(basis)) checkPoints(basis.cell, [0, 1]);
  }
  if (isLocal(family)) checkPoints(family.cell(order), [0, 1]);
  return `sizes ${sizesOf(subject, 2).join(" and ")}`;
};

function transformError(basis: CellwiseBasis): number {
  const { size, edges, cell } = basis;
  const coefficients = Float64Array.from({ length: size }, (_, i) => Math.sin(1 + i * i));
  const given = coefficients.slice();
  const local = basis.toCells(given);
  const back = basis.fromCells(local.slice());
  demand(
    given.every((value, i) => value === coefficients[i]),
    "toCells changes its argument.",
  );
  const inversion = largestMagnitude(coefficients.map((value, i) => back[i] - value));
  demand(inversion < TOLERANCE, `fromCells misses the inverse of toCells by ${brief(inversion)}.`);

  const points = samplePoints();
  const whole = points.map((x) => dot(coefficients, valuesAt(basis, x)));
  const gaps = points.map((x, p) => {
    const c = findCell(edges, x);
    const values = valuesAt(cell, (x - edges[c]) / (edges[c + 1] - edges[c]));
    return dot(values, local.subarray(c * cell.size)) - whole[p];
  });
  const gap = largestMagnitude(gaps) / largestMagnitude(whole);
  demand(gap < TOLERANCE, `toCells gives another function than evaluate does, by ${brief(gap)}.`);
  return Math.max(inversion, gap);
}

/** The change to the cells' coefficients keeps the function, and is undone by the change back. */
export const checkTransforms: Check = (subject) => {
  const errors = specimens(subject).filter(isCellwise).map(transformError);
  return errors.length === 0 ? undefined : `error ${brief(largestMagnitude(errors))}`;
};
