import { eigenvalues } from "@dyadic/linalg";
import type { Coefficient } from "../discrete/assembly.js";
import { invertDense } from "../discrete/dense.js";
import type { TrialSpace } from "../discrete/trial-space.js";

/** How fast the modes `exp(rate * x)` of the equations, frozen at one point, change. */
export interface Rates {
  readonly radius: number;
  /** The fastest decay towards the right, which makes a layer at a left end; and its mirror. */
  readonly rightward: number;
  readonly leftward: number;
  /** The fastest oscillation that is only weakly damped. */
  readonly frequency: number;
}

const NONE: Rates = { radius: 0, rightward: 0, leftward: 0, frequency: 0 };

/** The rates at sample point `point`; zero where the highest derivatives cannot be solved for. */
function frozenRates(
  space: TrialSpace,
  coefficients: readonly Coefficient[],
  point: number,
): Rates {
  const roots =
    space.orders.length === 1 && space.links <= 2
      ? quadraticRoots(space.links, coefficients, point)
      : companionRoots(space, coefficients, point);
  if (roots === undefined) return NONE;
  let [radius, rightward, leftward, frequency] = [0, 0, 0, 0];
  for (let i = 0; i < space.links; i++) {
    const real = roots.real[i];
    const modulus = Math.abs(real) + Math.abs(roots.imaginary[i]);
    radius = Math.max(radius, modulus);
    if (8 * Math.abs(real) < modulus) frequency = Math.max(frequency, modulus);
    else if (real < 0) rightward = Math.max(rightward, modulus);
    else leftward = Math.max(leftward, modulus);
  }
  return Number.isFinite(radius) ? { radius, rightward, leftward, frequency } : NONE;
}

interface Roots {
  readonly real: ArrayLike<number>;
  readonly imaginary: ArrayLike<number>;
}

function quadraticRoots(order: number, coefficients: readonly Coefficient[], point: number): Roots {
  const terms = [0, 0, 0];
  for (const { input, values } of coefficients) {
    if (input >= 1 && input <= order + 1) terms[input - 1] += values[point];
  }
  const [c, b, a] = terms;
  if (order < 2) return { real: [-c / b], imaginary: [0] };
  const middle = -b / (2 * a);
  const discriminant = middle * middle - c / a;
  const offset = Math.sqrt(Math.abs(discriminant));
  return discriminant < 0
    ? { real: [middle, middle], imaginary: [offset, -offset] }
    : { real: [middle - offset, middle + offset], imaginary: [0, 0] };
}

function companionRoots(
  space: TrialSpace,
  coefficients: readonly Coefficient[],
  point: number,
): Roots | undefined {
  const { orders, links, jet } = space;
  const count = orders.length;
  const place = (unknown: number): number => space.constants[unknown] - space.constants[0];
  const leading = new Float64Array(count * count);
  const lower = new Float64Array(links * count);
  for (const { output, input, values } of coefficients) {
    if (input < 1 || input > jet.length) continue;
    const { unknown, derivative } = jet[input - 1];
    if (derivative === orders[unknown]) leading[output * count + unknown] += values[point];
    else lower[(place(unknown) + derivative) * count + output] -= values[point];
  }
  const inverse = invertDense({ rows: count, columns: count, data: leading });
  if (inverse === undefined || links === 0) return undefined;

  const companion = new Float64Array(links * links);
  const highest = new Float64Array(count);
  for (let column = 0; column < links; column++) {
    inverse.apply(lower.subarray(column * count, (column + 1) * count), highest);
    orders.forEach((order, unknown) => {
      if (order > 0) companion[(place(unknown) + order - 1) * links + column] = highest[unknown];
    });
  }
  for (const { unknown, derivative } of jet) {
    const row = place(unknown) + derivative;
    if (derivative + 1 < orders[unknown]) companion[row * links + row + 1] = 1;
  }
  if (!companion.every(Number.isFinite)) return undefined;
  return eigenvalues({ rows: links, columns: links, data: companion });
}

/** Rates at the sample point that lies the given `fraction` of the way through a cell's points. */
export function ratesInCell(
  space: TrialSpace,
  coefficients: readonly Coefficient[],
  cell: number,
  fraction: number,
): Rates {
  const points = (coefficients[0]?.values.length ?? 0) / space.blocks;
  return frozenRates(space, coefficients, cell * points + Math.round(fraction * (points - 1)));
}
