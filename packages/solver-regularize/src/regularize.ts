import { InputError } from "@dyadic/core";
import { type Matrix, norm } from "@dyadic/linalg";
import type { RegularizeOptions, RegularizeResult } from "./api.js";
import { crossValidate } from "./cross-validation.js";
import { FilteredSystem, type Fit } from "./filtered-system.js";

/** A sample of noise can have a root mean square this many times its nominal size. */
const SLACK = 1.5;
const NEIGHBOUR = 4;

/**
 * A stable solution of an ill-conditioned `matrix * x = data`, of any shape. It prefers a small
 * norm of `x` and takes the data to be equally uncertain, so scale columns and rows to suit.
 */
export function regularize(
  matrix: Matrix,
  data: ArrayLike<number>,
  options: RegularizeOptions = {},
): RegularizeResult {
  const values = Float64Array.from(data);
  validate(matrix, values, options);
  const { method = "truncated-svd", noise } = options;
  const system = new FilteredSystem(matrix, values, method);
  const { fit, rule } = choose(system, options);
  const [above, below] = neighbours(system, fit);
  const seen = fit.residual * Math.sqrt(system.rows / Math.max(1, system.rows - fit.kept));
  const deviation = Math.max(noise ?? 0, seen, system.rounding);
  return {
    ...system.solve(fit.parameter),
    rule,
    fitsNoise: noise === undefined || fit.residual <= SLACK * noise + 4 * system.rounding,
    singularValues: system.singularValues,
    finiteRank: system.cliff ? system.rank : undefined,
    smoother: system.solve(above),
    rougher: system.solve(below),
    propagatedNoise: deviation * norm(system.gains(fit.parameter)),
    withParameter(parameter) {
      requireSize("parameter", parameter);
      return system.solve(parameter);
    },
  };
}

function choose(
  system: FilteredSystem,
  { noise, parameter }: RegularizeOptions,
): { fit: Fit; rule: RegularizeResult["rule"] } {
  if (parameter !== undefined) return { fit: system.fit(parameter), rule: "given" };
  const fits = system.candidates().map((candidate) => system.fit(candidate));
  const validated = crossValidate(system, fits);
  const fit = noise ? fits.find(({ residual }) => residual <= noise) : undefined;
  // Where the noise is understated even slightly, the discrepancy principle goes on to fit it.
  const overfits = fit !== undefined && fit.kept > validated.kept + 0.5;
  if (fit === undefined || overfits) return { fit: validated, rule: "cross-validation" };
  return { fit, rule: "discrepancy" };
}

function neighbours(system: FilteredSystem, { parameter, kept }: Fit): [number, number] {
  const { singularValues, rank, method } = system;
  if (rank === 0) return [0, 0];
  if (method === "tikhonov") return [parameter * NEIGHBOUR, parameter / NEIGHBOUR];
  const least = kept === 0 ? parameter : singularValues[kept - 1];
  return [least * NEIGHBOUR, Math.min(least / NEIGHBOUR, singularValues[Math.min(kept, rank - 1)])];
}

function requireSize(name: string, value: number): void {
  if (value >= 0 && Number.isFinite(value)) return;
  throw new InputError("bad-value", `The ${name} must be a finite number from 0 up, not ${value}.`);
}

function validate(matrix: Matrix, data: Float64Array, options: RegularizeOptions): void {
  const { method = "truncated-svd", noise = 0, parameter = 0 } = options;
  requireSize("noise", noise);
  requireSize("parameter", parameter);
  if (method !== "truncated-svd" && method !== "tikhonov") {
    const message = `The regularisation method is truncated-svd or tikhonov, not ${method}.`;
    throw new InputError("unknown-name", message);
  }
  if (matrix.rows === 0 || matrix.columns === 0) {
    throw new InputError("bad-value", "The matrix needs at least one row and one column.");
  }
  if (data.length !== matrix.rows) {
    const message = `The matrix has ${matrix.rows} rows, but there are ${data.length} data.`;
    throw new InputError("bad-value", message);
  }
  const bad = data.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new InputError("not-finite", `Datum ${bad} is ${data[bad]}.`);
}
