/** The integral of `f` is approximated by the sum of `weights[i] * f(nodes[i])`. */
export interface Rule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}
