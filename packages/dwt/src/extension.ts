/** Numbers that the filters can read without a copy. */
export type Samples = Float64Array | Float32Array;

const extensionModes = [
  "zero",
  "constant",
  "symmetric",
  "periodic",
  "smooth",
  "periodization",
  "reflect",
  "antisymmetric",
  "antireflect",
] as const;

/** How a signal continues past its ends. The names and meanings are PyWavelets'. */
export type ExtensionMode = (typeof extensionModes)[number];

export type Mode = ExtensionMode | "length-preserving";

export const modes: readonly Mode[] = [...extensionModes, "length-preserving"];

export function modulo(index: number, period: number): number {
  const remainder = index % period;
  return remainder < 0 ? remainder + period : remainder;
}

/**
 * The sample at an index outside a signal, however far. The signal is `length` entries of `data`,
 * `stride` apart from `first` on.
 */
export function sampleBeyond(
  data: Samples,
  first: number,
  stride: number,
  length: number,
  index: number,
  mode: ExtensionMode,
): number {
  const last = length - 1;
  const final = first + last * stride;
  switch (mode) {
    case "zero":
      return 0;
    case "constant":
      return data[index < 0 ? first : final];
    case "periodic":
      return data[first + modulo(index, length) * stride];
    case "periodization":
      // An odd signal repeats its last sample.
      return data[first + Math.min(modulo(index, length + (length % 2)), last) * stride];
    case "symmetric":
    case "antisymmetric": {
      const at = modulo(index, 2 * length);
      const sign = mode === "symmetric" ? 1 : -1;
      return at < length ? data[first + at * stride] : sign * data[final - (at - length) * stride];
    }
  }
  if (length === 1) {
    return data[first];
  }
  if (mode === "smooth") {
    return index < 0
      ? data[first] + index * (data[first + stride] - data[first])
      : data[final] + (index - last) * (data[final] - data[final - stride]);
  }
  const at = modulo(index, 2 * last);
  const mirrored = data[at <= last ? first + at * stride : final - (at - last) * stride];
  if (mode === "reflect") {
    return mirrored;
  }
  const rise = ((index - at) / last) * (data[final] - data[first]);
  return rise + (at <= last ? mirrored : 2 * data[final] - mirrored);
}

/** Puts `count` samples of the extended signal, from index `start` on, at the head of `window`. */
export function readExtended(
  signal: Samples,
  mode: ExtensionMode,
  start: number,
  count: number,
  window: Float64Array,
): void {
  const from = Math.min(Math.max(-start, 0), count);
  const to = Math.max(Math.min(signal.length - start, count), from);
  for (let i = 0; i < from; i++) {
    window[i] = sampleBeyond(signal, 0, 1, signal.length, start + i, mode);
  }
  copy(signal, start + from, window, from, to - from);
  for (let i = to; i < count; i++) {
    window[i] = sampleBeyond(signal, 0, 1, signal.length, start + i, mode);
  }
}

export function copy(
  source: Samples,
  from: number,
  target: Float64Array,
  to: number,
  count: number,
): void {
  // Making a view costs about as much as moving this many numbers.
  if (count > 48) {
    target.set(source.subarray(from, from + count), to);
    return;
  }
  for (let i = 0; i < count; i++) {
    target[to + i] = source[from + i];
  }
}
