/** The integral of `f` is approximated by the sum of `weights[i] * f(nodes[i])`. */
export interface Rule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

export function applyRule({ nodes, weights }: Rule, f: (x: number) => number): number {
  let sum = 0;
  for (let i = 0; i < nodes.length; i++) sum += weights[i] * f(nodes[i]);
  return sum;
}
