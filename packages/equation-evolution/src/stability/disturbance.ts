import type { ImplicitSystem, Integrator, Step } from "@dyadic/core";
import { largestMagnitude } from "@dyadic/linalg";

/** The relative size at which the equations' response is linear, and still above rounding. */
const SMALL = 1e-8;
/** Growth by this factor, at steps of one length, is exponential and no passing transient. */
const SUSTAINED = 300;
const TOLERANCE = 0.2;

/**
 * Follows a random disturbance of the state at the end of a step, in steps that triple from
 * `shortest` to `longest`. Any growing mode thus meets a step that amplifies it. Gives the longest
 * step that follows the growth, or `Infinity` if there is none.
 */
export function followDisturbance(
  system: ImplicitSystem,
  { end, jets }: Step,
  integrator: Integrator,
  shortest: number,
  longest: number,
): number {
  const vector = (): Float64Array => new Float64Array(system.size);
  const base = system.order === 2 ? [...jets, vector()] : jets;
  const [weights, offset, moved] = [vector(), vector(), base.map(vector)];
  const pencil = system.linearize(end, base);
  system.weigh(base[0], weights);
  system.residual(end, base, offset);
  const measure = (state: Float64Array): number => {
    const weighted = state.map((value, i) => value * weights[i]);
    return system.norm?.(weighted) ?? largestMagnitude(weighted);
  };
  const noise = weights.map((weight, i) => (weight > 0 ? Math.sin(i * i) / weight : 0));
  let size = measure(noise);
  const linearised: ImplicitSystem = {
    ...system,
    linearize: () => pencil,
    weigh: (_state, output) => output.set(weights.map((weight) => weight / size)),
    residual(_time, own, output) {
      const factor = SMALL / size;
      moved.forEach((sum, k) => {
        for (let i = 0; i < sum.length; i++) sum[i] = base[k][i] + factor * own[k][i];
      });
      system.residual(end, moved, output);
      for (let i = 0; i < output.length; i++) output[i] = (output[i] - offset[i]) / factor;
    },
  };
  const stepper = integrator(linearised, 3);
  stepper.restart(0, [noise], 64 * shortest, TOLERANCE);

  for (let [length, gain] = [shortest, 1]; length <= longest; ) {
    const { time } = stepper;
    const request = { tolerance: TOLERANCE, precision: 1, slack: Infinity, shortest: length / 8 };
    const step = stepper.propose({ ...request, limit: time + length });
    if (step === undefined) break;
    stepper.accept(step);
    const ratio = measure(step.jets[0]) / size;
    size *= ratio;
    if (!(size > 1e-100)) break;
    gain = ratio > 1.8 && time > 0 ? gain * ratio : 1;
    if (gain > SUSTAINED) return (step.end - time) * Math.min(2, 2.5 / Math.log(ratio));
    if (gain === 1 && time > 0) length *= 3;
  }
  return Infinity;
}
