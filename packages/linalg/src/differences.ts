import { InputError, type PointwiseMap } from "@dyadic/core";

/** `f` as a map, with central differences by every input from `firstVaried` on. */
export function differencedMap(
  inputs: number,
  outputs: number,
  firstVaried: number,
  f: (point: readonly number[]) => readonly number[],
): PointwiseMap {
  const pattern: { output: number; input: number }[] = [];
  for (let input = firstVaried; input < inputs; input++) {
    for (let output = 0; output < outputs; output++) pattern.push({ output, input });
  }
  const pointOf = (batch: Float64Array, p: number, count: number): number[] =>
    Array.from({ length: inputs }, (_, j) => batch[j * count + p]);
  return {
    inputs,
    outputs,
    pattern,
    values(batch, results, count) {
      for (let p = 0; p < count; p++) {
        const values = f(pointOf(batch, p, count));
        if (values.length !== outputs) {
          throw new InputError(
            "bad-value",
            `A function returned ${values.length} residuals where ${outputs} are needed.`,
          );
        }
        for (let i = 0; i < outputs; i++) results[i * count + p] = values[i];
      }
    },
    partials(batch, results, count) {
      for (let input = firstVaried; input < inputs; input++) {
        const typical = batch
          .subarray(input * count, (input + 1) * count)
          .reduce((most, value) => Math.max(most, Math.abs(value)), 0);
        for (let p = 0; p < count; p++) {
          const slopes = centralSlopes(f, pointOf(batch, p, count), input, typical);
          for (let i = 0; i < outputs; i++)
            results[((input - firstVaried) * outputs + i) * count + p] = slopes[i];
        }
      }
    },
  };
}

/** A value that is tiny beside the other terms gives no step that registers, so the step grows. */
function centralSlopes(
  f: (point: readonly number[]) => readonly number[],
  point: number[],
  input: number,
  typical: number,
): number[] {
  const centre = point[input];
  let step = 2 ** Math.floor(Math.log2(1e-5 * (Math.max(Math.abs(centre), 1e-2 * typical) || 1)));
  for (;;) {
    const [below, above] = [-step, step].map((shift) => f(point.with(input, centre + shift)));
    const changes = above.map((value, i) => value - below[i]);
    const registers = changes.some(
      (change, i) => !(Math.abs(change) <= 1e-10 * Math.abs(above[i])),
    );
    if (registers || step > 1e-6) return changes.map((change) => change / (2 * step));
    step = Math.min(2 ** -19, step * 2 ** 16);
  }
}
