import { checkEdges } from "./checks.js";
import type { Rule } from "./rule.js";

/** A copy of a rule on [0, 1] on each cell between `edges`, cell after cell. */
export function compositeRule(rule: Rule, edges: ArrayLike<number>): Rule {
  checkEdges(edges);
  const count = rule.nodes.length;
  const nodes = new Float64Array(count * (edges.length - 1));
  const weights = new Float64Array(nodes.length);
  for (let cell = 0; cell < edges.length - 1; cell++) {
    const width = edges[cell + 1] - edges[cell];
    for (let i = 0; i < count; i++) {
      nodes[cell * count + i] =
        rule.nodes[i] === 1 ? edges[cell + 1] : edges[cell] + width * rule.nodes[i];
      weights[cell * count + i] = width * rule.weights[i];
    }
  }
  return { nodes, weights };
}
