import { InputError, type Interval, type Side } from "@dyadic/core";
import { checkCount, checkEdges } from "./checks.js";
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

export interface Grading {
  readonly towards: Side | "both";
  /** How many times the cell at the end is cut. */
  readonly levels: number;
  /** The part of that cell that each cut leaves at the end; 0.25 by default. */
  readonly ratio?: number;
}

/**
 * Edges of cells that shrink geometrically towards an end. Cutting stops early where the nodes of
 * a rule could no longer be told from that end, so a singular integrand is not evaluated there.
 */
export function gradedEdges(
  interval: Interval,
  { towards, levels, ratio = 0.25 }: Grading,
): Float64Array {
  checkEdges(interval);
  checkCount(levels, 0, 10_000, "The levels of a grading");
  if (!(ratio > 0 && ratio < 1)) {
    throw new InputError("bad-value", `The ratio of a grading is between 0 and 1, not ${ratio}.`);
  }
  const [start, end] = interval;
  const reach = towards === "both" ? (end - start) / 2 : end - start;
  const cuts = (from: number, direction: number): number[] =>
    Array.from({ length: levels }, (_, level) => reach * ratio ** (level + 1))
      .filter((distance) => distance > narrowestCell(from))
      .map((distance) => from + direction * distance);
  return Float64Array.from([
    start,
    ...(towards === "right" ? [] : cuts(start, 1).reverse()),
    ...(towards === "both" ? [start + reach] : []),
    ...(towards === "left" ? [] : cuts(end, -1)),
    end,
  ]);
}

/** A composite rule for an integrand with a singularity or layer of unknown form at an end. */
export function gradedRule(rule: Rule, interval: Interval, grading: Grading): Rule {
  return compositeRule(rule, gradedEdges(interval, grading));
}

/** The width below which rounding would move the nodes of a cell near `x` onto its edges. */
export function narrowestCell(x: number): number {
  return Math.max(4096 * Number.EPSILON * Math.abs(x), 1e-280);
}
