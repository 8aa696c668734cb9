export function product(values: readonly number[]): number {
  return values.reduce((total, value) => total * value, 1);
}

/** Every choice of one item from each list, the last list running fastest. */
export function combinations<Item>(lists: readonly (readonly Item[])[]): Item[][] {
  return lists.reduce<Item[][]>(
    (heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])),
    [[]],
  );
}

/** The flat positions of a block of a tensor, given the block's indices along each axis. */
export function blockIndices(
  along: readonly ArrayLike<number>[],
  shape: readonly number[],
  offset: number,
): Int32Array {
  let indices = Int32Array.of(0);
  along.forEach((own, axis) => {
    const next = new Int32Array(indices.length * own.length);
    const shift = axis === along.length - 1 ? offset : 0;
    for (let i = 0, at = 0; i < indices.length; i++) {
      for (let j = 0; j < own.length; j++) next[at++] = indices[i] * shape[axis] + own[j] + shift;
    }
    indices = next;
  });
  return indices;
}

/** Writes a function of one axis at every point of a grid. */
export function spread(
  values: ArrayLike<number>,
  axis: number,
  shape: readonly number[],
  output: Float64Array,
): void {
  const run = product(shape.slice(axis + 1));
  const repeats = product(shape.slice(0, axis));
  for (let repeat = 0, at = 0; repeat < repeats; repeat++) {
    for (let i = 0; i < values.length; i++) {
      for (let j = 0; j < run; j++) output[at++] = values[i];
    }
  }
}

/** The points of a grid, as the inputs of a batch function. */
export function gridPoints(
  along: readonly ArrayLike<number>[],
  output?: Float64Array,
): Float64Array {
  const shape = along.map((points) => points.length);
  const count = product(shape);
  const inputs = output ?? new Float64Array(along.length * count);
  for (let axis = 0; axis < along.length; axis++) {
    spread(along[axis], axis, shape, inputs.subarray(axis * count));
  }
  return inputs;
}
