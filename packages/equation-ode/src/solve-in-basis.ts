import { type Basis, InputError, isCellwise } from "@dyadic/core";
import { isBreakdown, Run, type RunOptions, stateOf } from "./adaptive/run.js";
import { checkSystem } from "./check.js";
import { toIterate } from "./discrete/patches.js";
import { TrialSpace } from "./discrete/trial-space.js";
import { explainBreakdown } from "./explain.js";
import { fieldsOf, type OdeResult } from "./solve-adaptively.js";
import { type Guess, seedFrom } from "./start/guess.js";
import { meetConditions } from "./start/polynomial.js";
import { type OdeSystem, rootsOf } from "./system.js";

export interface BasisSolveOptions extends RunOptions {
  /** Without one, the iteration starts from zero, and then from polynomials that meet the conditions. */
  readonly guess?: readonly Guess[];
  /** For the iteration on the discrete equations; 1e-13 by default. */
  readonly tolerance?: number;
}

/**
 * Expands each unknown's highest derivative in `basis` and solves the discrete equations. It makes
 * no claim about the error of the discretisation.
 */
export function solveInBasis(
  system: OdeSystem,
  basis: Basis,
  options: BasisSolveOptions,
): OdeResult {
  checkSystem(system);
  const space = spaceOf(system, basis);
  const run = new Run(options);
  run.activity = "solving";
  const { guess, tolerance = 1e-13 } = options;
  const start =
    guess?.some(Boolean) && !system.linear ? seedFrom(system, guess).iterate : undefined;
  let result = run.solve({ system }, space, stateOf(system, space, start), tolerance);
  if (isBreakdown(result) && !system.linear && start === undefined && !run.stopped) {
    const fitted = meetConditions(system);
    if (fitted) result = run.solve({ system }, space, stateOf(system, space, fitted), tolerance);
  }
  const counts = { size: space.coefficients, iterations: run.iterations };
  if (!isBreakdown(result)) return { ...fieldsOf(result.iterate), ...counts, discrete: result };
  const failure = explainBreakdown(system, result);
  const message =
    failure.cause === "singular" || failure.cause === "no-solution-found"
      ? `The discrete equations of size ${space.coefficients} could not be solved. Try another size or a guess; the problem itself may also have no unique solution.`
      : failure.message;
  return {
    ...fieldsOf(toIterate(space, result.state)),
    ...counts,
    failure: { ...failure, message },
  };
}

/**
 * The trial space of a basis on the system's interval. An interface needs an edge, so it splits
 * the cell that it falls in; a basis that is not cellwise is one such cell.
 */
export function spaceOf(system: OdeSystem, basis: Basis): TrialSpace {
  const { interval, interfaces = [] } = system;
  const [start, end] = [basis.edges[0], basis.edges[basis.edges.length - 1]];
  if (Math.abs(start - interval[0]) + Math.abs(end - interval[1]) > 1e-12 * (end - start)) {
    const message = `The basis is on [${start}, ${end}], but the equations are on [${interval.join(", ")}].`;
    throw new InputError("bad-value", message);
  }
  const cellwise = isCellwise(basis);
  const cell = cellwise ? basis.cell : onUnitInterval(basis, start, end - start);
  if (cellwise && interfaces.length === 0) return new TrialSpace(basis.edges, cell, system);
  const inner = [...(cellwise ? basis.edges : []), ...interfaces.map(({ at }) => at)];
  return new TrialSpace(Float64Array.from(rootsOf(interval, inner)), cell, system);
}

function onUnitInterval(basis: Basis, start: number, length: number): Basis {
  if (start === 0 && length === 1) return basis;
  const toUnit = (points: Float64Array): Float64Array => points.map((x) => (x - start) / length);
  return {
    size: basis.size,
    degree: basis.degree,
    edges: toUnit(basis.edges),
    nodes: toUnit(basis.nodes),
    evaluate(s, derivative, out) {
      basis.evaluate(start + length * s, derivative, out);
      for (let i = 0; i < basis.size; i++) out[i] *= length ** derivative;
    },
  };
}
