/** A quadrature rule on the unit cell, with the values and slopes of its corners' hat functions. */
export interface SimplexElement {
  readonly points: number[][];
  readonly weights: number[];
  readonly shapes: number[][][];
}

/**
 * The cell is cut into simplices around its diagonal: one for each order in which a path from
 * corner to corner can take the axes. Each has a rule of degree 2, with a point near each vertex.
 */
export function simplexElement(dimension: number): SimplexElement {
  const axes = Array.from({ length: dimension }, (_, axis) => axis);
  const far = (dimension + 2 - Math.sqrt(dimension + 2)) / ((dimension + 1) * (dimension + 2));
  const bit = (axis: number): number => 1 << (dimension - 1 - axis);
  const onCorners = (): number[] => new Array<number>(2 ** dimension).fill(0);
  const points: number[][] = [];
  const shapes: number[][][] = [];
  for (const path of permutations(axes)) {
    const vertices = [0];
    const slopes = axes.map(onCorners);
    for (const [step, axis] of path.entries()) {
      vertices.push(vertices[step] | bit(axis));
      slopes[axis][vertices[step]] = -1;
      slopes[axis][vertices[step + 1]] = 1;
    }
    for (const near of vertices) {
      const values = onCorners();
      for (const vertex of vertices) values[vertex] = vertex === near ? 1 - dimension * far : far;
      const coordinate = (axis: number): number =>
        vertices.reduce((sum, vertex) => (vertex & bit(axis) ? sum + values[vertex] : sum), 0);
      points.push(axes.map(coordinate));
      shapes.push([values, ...slopes]);
    }
  }
  return { points, weights: points.map(() => 1 / points.length), shapes };
}

function permutations(items: readonly number[]): number[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((first) =>
    permutations(items.filter((item) => item !== first)).map((rest) => [first, ...rest]),
  );
}
