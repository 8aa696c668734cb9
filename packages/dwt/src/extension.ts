/** Numbers that the filters can read without a copy. */
export type Samples = Float64Array | Float32Array;

export const extensionModes = [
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

/** The sample at an index outside the signal, however far. */
export function sampleBeyond(signal: Samples, index: number, mode: ExtensionMode): number {
  const { length } = signal;
  const last = length - 1;
  switch (mode) {
    case "zero":
      return 0;
    case "constant":
      return signal[index < 0 ? 0 : last];
    case "periodic":
      return signal[modulo(index, length)];
    case "periodization":
      // An odd signal repeats its last sample.
      return signal[Math.min(modulo(index, length + (length % 2)), last)];
    case "symmetric":
    case "antisymmetric": {
      const at = modulo(index, 2 * length);
      const sign = mode === "symmetric" ? 1 : -1;
      return at < length ? signal[at] : sign * signal[2 * length - 1 - at];
    }
  }
  if (length === 1) {
    return signal[0];
  }
  if (mode === "smooth") {
    return index < 0
      ? signal[0] + index * (signal[1] - signal[0])
      : signal[last] + (index - last) * (signal[last] - signal[last - 1]);
  }
  const at = modulo(index, 2 * last);
  if (mode === "reflect") {
    return signal[at <= last ? at : 2 * last - at];
  }
  const rise = ((index - at) / last) * (signal[last] - signal[0]);
  return rise + (at <= last ? signal[at] : 2 * signal[last] - signal[2 * last - at]);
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
    window[i] = sampleBeyond(signal, start + i, mode);
  }
  copy(signal, start + from, window, from, to - from);
  for (let i = to; i < count; i++) {
    window[i] = sampleBeyond(signal, start + i, mode);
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
