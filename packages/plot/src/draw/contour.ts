import { pixels } from "./svg.js";

export interface Grid {
  /** In pixels. */
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  readonly values: ArrayLike<number>;
}

/**
 * The outline of where a grid's values reach `level`, as path data for the even-odd rule, by
 * marching squares. A border of points that reach no level closes every ring.
 */
export function outline({ xs, ys, values }: Grid, level: number): string {
  const stride = ys.length + 2;
  const inside = new Uint8Array((xs.length + 2) * stride);
  for (let i = 0; i < xs.length; i++) {
    for (let j = 0; j < ys.length; j++) {
      if (values[i * ys.length + j] >= level) inside[(i + 1) * stride + j + 1] = 1;
    }
  }

  const gridPoint = (node: number): [x: number, y: number, value: number] => {
    const [i, j] = [Math.floor(node / stride) - 1, (node % stride) - 1];
    return [xs[i], ys[j], j >= 0 && j < ys.length ? values[i * ys.length + j] : Number.NaN];
  };
  const crossing = (inner: number, outer: number): string => {
    const [x, y, value] = gridPoint(inner);
    const [farX, farY, farValue] = gridPoint(outer);
    const share = (value - level) / (value - farValue);
    if (!Number.isFinite(share)) return `${pixels(x)},${pixels(y)}`;
    return `${pixels(x + share * (farX - x))},${pixels(y + share * (farY - y))}`;
  };

  // A crossing is an inner node with one of four directions. Each ring has one with direction 0.
  const steps = [1, stride, -1, -stride];
  const seen = new Uint8Array(inside.length);
  const trace = (start: number): string => {
    const points: string[] = [];
    let [node, direction] = [start, 0];
    do {
      if (direction === 0) seen[node] = 1;
      const point = crossing(node, node + steps[direction]);
      if (point !== points.at(-1)) points.push(point);
      const beside = node + steps[(direction + 1) % 4];
      const diagonal = beside + steps[direction];
      if (!inside[beside]) direction = (direction + 1) % 4;
      else if (!inside[diagonal]) node = beside;
      else [node, direction] = [diagonal, (direction + 3) % 4];
    } while (node !== start || direction !== 0);
    return `M${points.join(" ")}Z`;
  };

  let path = "";
  for (let node = 0; node < inside.length; node++) {
    if (inside[node] && !inside[node + 1] && !seen[node]) path += trace(node);
  }
  return path;
}
