import { type Basis, isCellwise, isLocal } from "@dyadic/core";
import { largestMagnitude } from "@dyadic/linalg";
import { interpolatePatch, patchField } from "@dyadic/piecewise";
import { gaussLegendre } from "@dyadic/quadrature";
import { brief, type Check, demand, type Subject, specimens, valuesAt } from "./subject.js";

const TOLERANCE = 1e-9;
/** Enough for a beam, and for an equation's integral terms. */
const DERIVATIVES = [-4, -3, -2, -1, 0, 1];
/** A place within a cell that no rule or symmetry singles out. */
const PHASE = 0.7319;
/** A cell with fewer functions is refined uniformly. */
const LEAST_LOCAL_SIZE = 4;

/** The solvers work from a basis's cell, where it has one. */
function withCells(subject: Subject): Basis[] {
  const bases = specimens(subject);
  return [...new Set([...bases, ...bases.filter(isCellwise).map(({ cell }) => cell)])];
}

function nameOf(derivative: number): string {
  if (derivative === 0) return "the values";
  return derivative < 0 ? `integral ${-derivative}` : `derivative ${derivative}`;
}

/** The integral of every function's `derivative` over a part of one cell. */
function integrate(basis: Basis, derivative: number, from: number, to: number): Float64Array {
  const { nodes, weights } = gaussLegendre(Math.ceil(basis.degree / 2) + 4);
  const sums = new Float64Array(basis.size);
  for (const [q, s] of nodes.entries()) {
    const values = valuesAt(basis, from + s * (to - from), derivative);
    for (let i = 0; i < basis.size; i++) sums[i] += weights[q] * (to - from) * values[i];
  }
  return sums;
}

/** How far one derivative is from the integral of the next. Integrals run on across the edges. */
function mismatch(basis: Basis, derivative: number): number {
  const { edges } = basis;
  let [gap, magnitude] = [0, 0];
  let atLeft: Float64Array = new Float64Array(basis.size);
  for (let c = 0; c + 1 < edges.length; c++) {
    const [left, right] = [edges[c], edges[c + 1]];
    if (derivative >= 0) atLeft = valuesAt(basis, left, derivative);
    const isLast = c + 2 === edges.length;
    for (const x of [left, left + PHASE * (right - left), ...(isLast ? [right] : [])]) {
      const values = valuesAt(basis, x, derivative);
      const gained = integrate(basis, derivative + 1, left, x);
      gap = largestMagnitude([gap, ...values.map((value, i) => value - atLeft[i] - gained[i])]);
      magnitude = largestMagnitude([magnitude, ...values]);
    }
    const gained = integrate(basis, derivative + 1, left, right);
    atLeft = atLeft.map((value, i) => value + gained[i]);
  }
  return gap / (magnitude || 1);
}

/** Each repeated integral, the values and the first derivative are the integrals of the next. */
export const checkCalculus: Check = (subject) => {
  const errors = withCells(subject).flatMap((basis) =>
    DERIVATIVES.map((derivative) => {
      const error = mismatch(basis, derivative);
      const rule =
        derivative < 0
          ? "Integrals start at the interval's start."
          : "An edge belongs to the cell on its right.";
      const pair = `${nameOf(derivative + 1)} misses ${nameOf(derivative)}`;
      demand(
        error < TOLERANCE,
        `At size ${basis.size}, integrating ${pair} by ${brief(error)}. ${rule}`,
      );
      return error;
    }),
  );
  return `error ${brief(largestMagnitude(errors))}`;
};

function distanceFromPolynomials(basis: Basis, degree: number, from = 0, to = basis.size): number {
  const { edges } = basis;
  const { nodes } = gaussLegendre(degree + 1);
  const axes = [{ edges: Float64Array.of(0, 1), terms: degree + 1 }];
  let [gap, magnitude] = [0, 0];
  for (let c = 0; c + 1 < edges.length; c++) {
    const at = (s: number): Float64Array =>
      valuesAt(basis, edges[c] + s * (edges[c + 1] - edges[c]));
    const [table, between] = [Array.from(nodes, at), at(PHASE)];
    for (let i = from; i < to; i++) {
      const samples = Float64Array.from(table, (values) => values[i]);
      const polynomial = patchField([interpolatePatch(axes, samples)]);
      gap = largestMagnitude([gap, polynomial.evaluate([PHASE]) - between[i]]);
      magnitude = largestMagnitude([magnitude, between[i], ...samples]);
    }
  }
  return gap / magnitude;
}

/** Solvers integrate and store the functions as polynomials of the stated degree. */
export const checkDegree: Check = (subject) => {
  const errors = withCells(subject).map((basis) => {
    const error = distanceFromPolynomials(basis, basis.degree);
    const claim = `polynomials of degree ${basis.degree} on their cells`;
    demand(
      error < TOLERANCE,
      `At size ${basis.size}, the functions are ${brief(error)} from ${claim}.`,
    );
    return error;
  });
  return `error ${brief(largestMagnitude(errors))}`;
};

/** Local refinement reads a cell's last coefficients as its error, so they must be the highest. */
export const checkGrading: Check = ({ family, order }) => {
  const cell = isLocal(family) ? family.cell(order) : undefined;
  if (cell === undefined || cell.size < LEAST_LOCAL_SIZE || cell.edges.length > 2) return undefined;
  for (let i = 0; i < cell.size; i++) {
    const advice = "Order the functions by degree, or leave `cell` out of the family.";
    const isGraded = distanceFromPolynomials(cell, i, i, i + 1) < TOLERANCE;
    demand(isGraded, `Function ${i} of the cell is not a polynomial of degree ${i}. ${advice}`);
  }
  return `degrees 0 to ${cell.size - 1}`;
};
