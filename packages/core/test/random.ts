// Seeded generators, shared by the tests of every package.

const MODULUS = 2147483647;

/** Whole numbers between 0 and 2^31 - 1, by Park and Miller's generator. */
export function integers(seed = 1, multiplier = 48271) {
  let state = seed;
  return () => {
    state = (state * multiplier) % MODULUS;
    return state;
  };
}

/** Uniform on (0, 1). */
export function uniform(seed = 1, multiplier = 48271) {
  const next = integers(seed, multiplier);
  return () => next() / MODULUS;
}

/** Each call gives a whole number below `count`. */
export function chooser(seed = 1) {
  const next = integers(seed);
  return (count) => next() % count;
}
