import { largestMagnitude } from "@dyadic/linalg";
import {
  basisOf,
  brief,
  type Check,
  demand,
  INTERVAL,
  interpolationErrors,
  sizesOf,
} from "./subject.js";

const TOLERANCE = 1e-9;
const ROUNDING = 1e-12;
/** An observed order may fall this far short of the claim, because the sizes are modest. */
const SHORTFALL = 0.4;
const LARGEST_SIZE = 256;

/** A basis of accuracy `p` holds the polynomials of degree less than `p`. */
export const checkPolynomials: Check = (subject) => {
  const [start, end] = INTERVAL;
  const count = Math.floor(subject.family.accuracy(subject.order));
  if (count === 0) return undefined;
  const chebyshev = Array.from(
    { length: count },
    (_, degree) =>
      (x: number): number =>
        Math.cos(degree * Math.acos((2 * x - start - end) / (end - start))),
  );
  const basis = basisOf(subject, Math.max(...sizesOf(subject, 2)));
  const errors = interpolationErrors(basis, chebyshev);
  for (const [degree, error] of errors.entries()) {
    const fault = `At size ${basis.size}, a polynomial of degree ${degree} is missed by ${brief(error)}.`;
    demand(error < TOLERANCE, `${fault} The accuracy claimed needs every degree below ${count}.`);
  }
  return `up to degree ${count - 1}, error ${brief(largestMagnitude(errors))}`;
};

/** The error in a smooth function falls as fast as `accuracy` says. */
export const checkConvergence: Check = (subject) => {
  const claimed = subject.family.accuracy(subject.order);
  // A higher order needs a harder function, or its errors would be rounding from the start.
  const wave = (x: number): number => Math.sin((2 + claimed) * x + 0.3);
  const sizes = sizesOf(subject, 5).filter((size, i) => i < 2 || size <= LARGEST_SIZE);
  if (sizes.length < 2) return undefined;
  const orders: number[] = [];
  let [before] = interpolationErrors(basisOf(subject, sizes[0]), [wave]);
  for (let i = 1; i < sizes.length && before > ROUNDING; i++) {
    const [error] = interpolationErrors(basisOf(subject, sizes[i]), [wave]);
    if (error <= ROUNDING && orders.every((order) => order >= claimed - SHORTFALL)) {
      return `rounding is reached at size ${sizes[i]}`;
    }
    orders.push(Math.log(before / error) / Math.log(sizes[i] / sizes[i - 1]));
    before = error;
  }
  if (orders.length === 0) return `rounding is reached at size ${sizes[0]}`;
  // Rounding may spoil the last step.
  const observed = Math.max(...orders.slice(-2));
  const finding = `order ${observed.toFixed(2)} is observed, and ${claimed} claimed`;
  demand(observed >= claimed - SHORTFALL, `Up to size ${sizes[orders.length]}, ${finding}.`);
  return finding;
};
