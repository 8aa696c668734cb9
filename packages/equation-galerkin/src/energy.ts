import { tensorPoints, type Values } from "./coefficient.js";
import { type DiffusionEquation, diffusionAt, reactionAt } from "./equation.js";

/**
 * The weights of ∫u² and of each ∫(∂u/∂x)² in the equation's energy, with the box mapped to the
 * unit cube, at the centres of `cells` cells along each axis: what a wavelet basis is scaled by.
 */
export function energyWeights(equation: DiffusionEquation, cells: number): Values[] {
  const lengths = equation.box.map(([start, end]) => end - start);
  const volume = lengths.reduce((product, length) => product * length, 1);
  const centres = equation.box.map(([start], axis) =>
    Float64Array.from({ length: cells }, (_, i) => start + (lengths[axis] * (i + 0.5)) / cells),
  );
  const points = tensorPoints(centres);
  const scaled = (values: Values, factor: number): Values =>
    typeof values === "number"
      ? factor * Math.abs(values)
      : values.map((value) => factor * Math.abs(value));
  const slopes = diffusionAt(equation, points).map((row, axis) =>
    scaled(row[axis], volume / lengths[axis] ** 2),
  );
  return [scaled(reactionAt(equation, points), volume), ...slopes];
}
