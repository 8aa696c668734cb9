export const unitGrid = (size, dimension) => ({ size, intervals: Array(dimension).fill([0, 1]) });

export function laplacian(dimension, coefficient) {
  const axes = [...Array(dimension).keys()];
  return axes.map((axis) => ({ coefficient, derivative: axes.map((i) => (i === axis ? 2 : 0)) }));
}

export function largestGap(a, b) {
  return a.reduce((worst, value, i) => Math.max(worst, Math.abs(value - b[i])), 0);
}

export function noise(length, seed = 1) {
  let state = seed;
  return Float64Array.from({ length }, () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647 - 0.5;
  });
}
