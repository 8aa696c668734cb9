import type { Basis, BasisFamily, Interval } from "@dyadic/core";
import { createMatrix, dot, largestMagnitude, lu } from "@dyadic/linalg";

/** It neither starts at 0 nor has length 1, so that a forgotten shift or stretch shows. */
export const INTERVAL: Interval = [0.5, 2];

const GOLDEN = (Math.sqrt(5) - 1) / 2;
const SAMPLES = 200;

/** A family at one of its orders. */
export interface Subject {
  readonly family: BasisFamily;
  readonly order?: number;
}

/** Says what it measured, or nothing if it does not apply. It throws where the basis is at fault. */
export type Check = (subject: Subject) => string | undefined;

export class Fault extends Error {}

export function demand(holds: boolean, fault: string): asserts holds {
  if (!holds) throw new Fault(fault);
}

export const brief = (value: number): string => value.toExponential(1);

/** Up to `count` sizes on offer, each about twice the last, from the least that shows the accuracy. */
export function sizesOf({ family, order }: Subject, count: number): number[] {
  const { maxSize = Number.POSITIVE_INFINITY } = family;
  const least = Math.max(8, Math.ceil(family.accuracy(order)));
  const sizes = [family.roundSize(Math.min(least, maxSize), order)];
  while (sizes.length < count) {
    const next = family.roundSize(2 * sizes[sizes.length - 1], order);
    if (next > maxSize) break;
    sizes.push(next);
  }
  return sizes;
}

export function basisOf({ family, order }: Subject, size: number, derivative = 0): Basis {
  return family.create({ interval: INTERVAL, size, order, derivative });
}

/** The bases whose parts are examined: two sizes, and one that expands a derivative. */
export function specimens(subject: Subject): Basis[] {
  const sizes = sizesOf(subject, 2);
  return [...sizes.map((size) => basisOf(subject, size)), basisOf(subject, sizes[0], 1)];
}

/** The buffer starts as NaN, because solvers reuse theirs without clearing them. */
export function valuesAt(basis: Basis, x: number, derivative = 0): Float64Array {
  const values = new Float64Array(basis.size).fill(Number.NaN);
  basis.evaluate(x, derivative, values);
  return values;
}

/** Points at every phase of any mesh, with the interval's ends. */
export function samplePoints(): number[] {
  const [start, end] = INTERVAL;
  const inner = Array.from({ length: SAMPLES }, (_, i) => ((i + 1) * GOLDEN) % 1);
  return [0, 1, ...inner].map((s) => start + s * (end - start));
}

/** The largest error in interpolating each function at the nodes, relative to its magnitude. */
export function interpolationErrors(
  basis: Basis,
  functions: readonly ((x: number) => number)[],
): number[] {
  const { size, nodes } = basis;
  const matrix = createMatrix(size, size);
  for (const [i, x] of nodes.entries()) matrix.data.set(valuesAt(basis, x), i * size);
  const factors = lu(matrix);
  demand(factors.condition() < 1e14, `${size} functions cannot interpolate at their nodes.`);
  const points = samplePoints();
  const table = points.map((x) => valuesAt(basis, x));
  return functions.map((f) => {
    const coefficients = factors.solve(nodes.map(f));
    const errors = points.map((x, p) => dot(coefficients, table[p]) - f(x));
    return largestMagnitude(errors) / largestMagnitude(points.map(f));
  });
}
