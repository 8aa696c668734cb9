import { type Basis, InputError } from "@dyadic/core";
import { defineIntegral } from "@dyadic/equation-integral";
import { defineOde, type OdeProblem, type Scheme, solveInBasis } from "@dyadic/equation-ode";
import { largestMagnitude } from "@dyadic/linalg";
import { newton } from "@dyadic/solver-newton";
import {
  basisOf,
  brief,
  type Check,
  demand,
  INTERVAL,
  interpolationErrors,
  type Subject,
  samplePoints,
  sizesOf,
} from "./subject.js";

const [START, END] = INTERVAL;
/** A solution may be this many times worse than the interpolant of what the basis expands. */
const ALLOWANCE = 10;
/** Doubling the size must cut the error to this part at least. */
const LEAST_GAIN = 0.7;
/** No more than this is asked of any basis. */
const ENOUGH = 1e-8;

type Trial = OdeProblem & { readonly order: number };

function errorIn(basis: Basis, problem: Trial, scheme: Scheme): number {
  const { fields, failure } = solveInBasis(defineOde(problem), basis, { solver: newton, scheme });
  demand(failure === undefined, `By ${scheme}: ${failure?.message}`);
  return (
    largestMagnitude(samplePoints().map((x) => fields[0].evaluate([x]) - Math.exp(x))) /
    Math.exp(END)
  );
}

/** Solves a problem whose solution is `exp(x)`, by both schemes and at two sizes. */
function checkSolves(subject: Subject, problem: Trial): string {
  const [size, coarser] = sizesOf(subject, 2).reverse();
  const basis = basisOf(subject, size, problem.order);
  const [best] = interpolationErrors(basis, [Math.exp]);
  const errors = (["collocation", "galerkin"] as const).map((scheme) => {
    const error = errorIn(basis, problem, scheme);
    const before = coarser ? errorIn(basisOf(subject, coarser, problem.order), problem, scheme) : 1;
    const limit = Math.max(ENOUGH, Math.min(ALLOWANCE * best, LEAST_GAIN * before));
    const finding = `the error is ${brief(error)}, where at most ${brief(limit)} is expected`;
    demand(error <= limit, `By ${scheme} at size ${size}, ${finding}.`);
    return error;
  });
  return `error ${brief(largestMagnitude(errors))} at size ${size}`;
}

/** The highest order, up to 2, that the family does not refuse: linear splines have only 1. */
function orderOffered(subject: Subject): number {
  try {
    basisOf(subject, sizesOf(subject, 1)[0], 2);
    return 2;
  } catch (error) {
    if (error instanceof InputError && error.code === "unsupported") return 1;
    throw error;
  }
}

/** A nonlinear equation with a variable coefficient, and conditions at the ends. */
export const checkOde: Check = (subject) => {
  const order = orderOffered(subject);
  return checkSolves(subject, {
    interval: INTERVAL,
    order,
    residual(x, jet) {
      const terms = (u: number, highest: number): number => highest - x * u - u ** 2 / 50;
      return terms(jet[0], jet[order]) - terms(Math.exp(x), Math.exp(x));
    },
    conditions: ({ at }) => [END, START].slice(0, order).map((x) => at(x) - Math.exp(x)),
  });
};

/** An equation of the second kind with a Fredholm and a Volterra term. */
export const checkIntegralEquation: Check = (subject) =>
  checkSolves(subject, {
    interval: INTERVAL,
    order: 0,
    terms: [
      defineIntegral({ from: START, to: END, kernel: (x, t) => x * Math.exp(-t) }),
      defineIntegral({ from: START, to: (x) => x, kernel: (x, t) => Math.exp(x - t) }),
    ],
    residual: (x, [u, fredholm, volterra]) =>
      u - Math.exp(x) + (fredholm - x * (END - START)) + (volterra - (x - START) * Math.exp(x)),
  });
