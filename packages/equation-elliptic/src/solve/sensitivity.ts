import { peak } from "../adapt/spectra.js";
import { operatorScale } from "../operator/profile.js";
import type { Space } from "../space/space.js";
import type { MeshSolution } from "./mesh-solver.js";
import type { MeshSystem } from "./mesh-system.js";

/** What the linearised problem makes of a source of unit size. */
export interface Sensitivity {
  readonly response: Float64Array;
  /** About 1 for a well-posed problem, and without bound at resonance. */
  readonly amplification: number;
}

/**
 * The data may happen to leave a resonant mode unexcited, so that two resolutions agree on one of
 * many solutions. This source has no symmetry, and excites every mode.
 */
export function sensitivityOf(
  { system, space }: MeshSolution,
  scales: readonly number[],
): Sensitivity {
  const source = lopsidedState(space, scales);
  const multiples = system.profiles.map((profile) =>
    profile ? 10 * operatorScale(profile) + Math.abs(profile.reaction) : 0,
  );
  const response = system.respond(source, multiples, mayResonate(system) ? 1e-5 : 1e-3);
  const ratios = scales.map((scale, unknown) => peak(space, response, unknown) / scale);
  return { response, amplification: Math.max(...ratios) };
}

/** Smooth positive functions of these magnitudes, with no symmetry. */
export function lopsidedState(space: Space, scales: readonly number[]): Float64Array {
  const { variables } = space.layout;
  const source = new Float64Array(space.size);
  scales.forEach((scale, unknown) => {
    const coefficients = space.interpolate(unknown, (inputs, values, count) => {
      values.fill(0);
      variables.forEach(({ interval: [start, end] }, axis) => {
        const rate = (1.3 + 0.7 * axis + 0.4 * unknown) / (end - start);
        for (let i = 0; i < count; i++) values[i] += rate * (inputs[axis * count + i] - end);
      });
      for (let i = 0; i < count; i++) values[i] = scale * Math.exp(values[i]);
    });
    space.part(source, unknown).set(coefficients);
  });
  return source;
}

export function mayResonate({ profiles }: MeshSystem): boolean {
  return profiles.length > 1 || (profiles[0]?.indefinite ?? true);
}
