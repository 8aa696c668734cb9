import { InputError } from "@dyadic/core";
import { symbolOf, type Term } from "@dyadic/equation-periodic";
import { type Data, readLinear, requireLocal } from "../elliptic/reading.js";
import type { Model } from "../problem/model.js";
import { differentiatedJump, Refusal } from "../uniform/index.js";

/** `L u = f`, with constant coefficients. */
export interface SteadyProblem {
  readonly terms: readonly Term[];
  readonly rightSide: Data;
  /** The highest order of a derivative. */
  readonly order: number;
}

/** What every method here asks: a periodic box, and equations that look at one point. */
export function requirePeriodicBox(model: Model): void {
  const bounded = model.variables.find(({ name, periodic }) => !periodic && name !== model.time);
  if (bounded !== undefined)
    throw new Refusal(
      `it needs a periodic domain, and ${bounded.name} is not listed under periodic`,
    );
  if (model.scalars.length > 0) throw new Refusal("it takes no unknown constants");
  for (const equation of model.equations) {
    try {
      requireLocal(model, equation);
    } catch {
      throw new Refusal(
        `it takes the unknowns only at the current point, unlike "${equation.text}"`,
      );
    }
  }
  const jump = differentiatedJump(model);
  if (jump !== undefined) throw new Refusal(jump);
}

export function readSteady(model: Model): SteadyProblem {
  requirePeriodicBox(model);
  if (model.unknowns.length > 1) throw new Refusal("it solves for one unknown only");
  if (model.conditions.length > 0) throw new Refusal("it takes no conditions besides periodicity");
  const form = readLinear(model, model.equations[0].residual);
  if (form === undefined) throw new Refusal("it solves linear equations only");
  const terms = form.terms.map(({ coefficient: { expr }, derivative }) => {
    if (expr.kind !== "constant") throw new Refusal("it needs constant coefficients");
    return { coefficient: expr.value, derivative };
  });
  const { order } = symbolOf(terms);
  if (order === 0) throw new Refusal("it needs an equation with a derivative");
  return { terms, rightSide: form.rightSide, order };
}

/** Wavenumbers searched for a resonance, in one, two and three variables. */
const SEARCHED = [4096, 128, 32];

/** Refuses an operator that takes a wave to zero: it has either no solution or many. */
export function requireNoResonance(model: Model, { terms }: SteadyProblem): void {
  const symbol = symbolOf(terms);
  const parts = terms.map((term) => symbolOf([term]));
  const lengths = model.variables.map(({ interval }) => interval[1] - interval[0]);
  const size = SEARCHED[lengths.length - 1];
  const modulus = (own: typeof symbol, frequency: number[]): number =>
    Math.abs(own.real(frequency)) + Math.abs(own.imaginary?.(frequency) ?? 0);
  for (let position = 1; position < size ** lengths.length; position++) {
    const wave = lengths.map(
      (_, axis) => ((Math.floor(position / size ** axis) + size / 2) % size) - size / 2,
    );
    const frequency = wave.map((k, axis) => (2 * Math.PI * k) / lengths[axis]);
    const largest = parts.reduce((most, part) => Math.max(most, modulus(part, frequency)), 0);
    if (modulus(symbol, frequency) > 1e-13 * largest) continue;
    const periods = model.variables
      .map(({ name }, axis) => `${Math.abs(wave[axis])} in ${name}`)
      .join(", ");
    const message = `The equation has no unique solution: without its right side, a wave solves it (periods: ${periods}).`;
    throw new InputError("ill-posed", message, model.equations[0].place);
  }
}
