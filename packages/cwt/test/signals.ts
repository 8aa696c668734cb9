export const sampled = (length: number, f: (i: number) => number) =>
  Float64Array.from({ length }, (_, i) => f(i));

/** Rough values in [-1, 1] with every frequency in them. */
export const rough = (length: number) => sampled(length, (i) => Math.sin(i * i * 12.9898));

export const largest = (values: ArrayLike<number>) =>
  Array.from(values).reduce((most, value) => Math.max(most, Math.abs(value)), 0);

export const distance = (a: ArrayLike<number>, b: ArrayLike<number>) =>
  a.length === b.length ? largest(Array.from(a, (value, i) => value - b[i])) : Number.NaN;
