import { type Basis, isCellwise } from "@dyadic/core";
import { spaceOf } from "../solve-in-basis.js";
import type { Reading } from "../system.js";
import type { EigenFailure, EigenSettings, EigenSystem, ModesResult } from "./api.js";
import { checkEigenproblem } from "./check.js";
import { nearestEssentialValue } from "./essential.js";
import { accumulation, CLUSTERED, HALTED, unfactored } from "./failures.js";
import { settle, toModes } from "./modes.js";
import { Pencil } from "./pencil.js";
import { SpectrumSearch } from "./search.js";

/**
 * The eigenvalues with each unknown's highest derivative expanded in `basis`. The estimates count
 * only the iteration and rounding, and make no claim about the error of the discretisation.
 */
export function modesInBasis(
  system: EigenSystem,
  basis: Basis,
  settings: EigenSettings,
): ModesResult {
  checkEigenproblem(system, settings);
  const space = spaceOf(system, basis);
  const pencil = new Pencil(withPlainRegularity(system, basis), space, settings.scheme);
  const search = new SpectrumSearch(settings);
  search.stage = "solving";
  // Every size must break a tie for the last place in the same way.
  search.spares = 1;
  const essential = nearestEssentialValue(pencil, search.target);
  const spectrum = essential === search.target ? undefined : search.find(pencil);
  const pairs = spectrum ? settle(spectrum) : [];
  const noises = pairs.map(({ noise }) => noise);
  const size = space.coefficients;

  let failure: EigenFailure | undefined;
  if (search.stopped) {
    failure = HALTED;
  } else if (Math.abs((essential ?? Number.NaN) - search.target) <= (spectrum?.radius ?? 0)) {
    failure = accumulation(essential ?? 0, search.target, settings.modes);
  } else if (spectrum === undefined) {
    failure = unfactored(pencil);
  } else if (!spectrum.complete) {
    failure = CLUSTERED;
  } else if (pairs.length < settings.modes) {
    const message = `At size ${size} there are only ${pairs.length} eigenvalues. Ask for fewer modes or a larger size; the operator itself may also have no more.`;
    failure = { cause: "too-few", message };
  }
  const modes = spectrum ? toModes(spectrum, pairs, noises) : [];
  return { modes, size, iterations: search.factorizations, failure };
}

/**
 * Only in a long series of polynomials do the last coefficients measure roughness. In any other
 * basis the regular solution is selected by holding its highest derivatives to zero at the end.
 */
function withPlainRegularity(system: EigenSystem, basis: Basis): EigenSystem {
  const cell = isCellwise(basis) ? basis.cell : basis;
  if (cell.edges.length === 2 && cell.size >= 4) return system;
  const readings = system.readings.map((reading): Reading => {
    if (reading.kind !== "roughness") return reading;
    const { unknown, end, index } = reading;
    const at = system.interval[end === "start" ? 0 : 1];
    return { kind: "point", unknown, derivative: system.orders[unknown] - index, at };
  });
  return { ...system, readings };
}
