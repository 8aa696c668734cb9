import { InputError, type Side } from "@dyadic/core";
import { checkCount } from "./checks.js";
import { gaussLegendre } from "./gauss.js";
import { jacobiRecurrence, logRecurrence, ruleOfRecurrence } from "./recurrence.js";
import { applyRule, type Rule } from "./rule.js";

// Every rule is on [0, 1], with ascending nodes. Rules are shared: do not alter their arrays.

const mostPoints = 1000;
const mostKept = 256;
const kept = new Map<string, Rule>();

function remember(key: string, compute: () => Rule): Rule {
  let rule = kept.get(key);
  if (rule === undefined) {
    // Powers are real numbers, so there is no end of possible keys.
    if (kept.size === mostKept) kept.clear();
    rule = compute();
    kept.set(key, rule);
  }
  return rule;
}

/** For the weight `x ** left * (1 - x) ** right`; exact to degree `2 * count - 1`. */
export function gaussJacobi(count: number, left: number, right = 0): Rule {
  checkCount(count, 1, mostPoints, "The points of a Jacobi rule");
  for (const power of [left, right]) {
    if (!(power > -1 && power <= 100)) {
      throw new InputError(
        "bad-value",
        `The power of a weight must be above -1 and at most 100, not ${power}.`,
      );
    }
  }
  return remember(`jacobi ${count} ${left} ${right}`, () =>
    ruleOfRecurrence(jacobiRecurrence(count, left, right)),
  );
}

/** For the weight `-log(x)`; exact to degree `2 * count - 1`. */
export function gaussLog(count: number): Rule {
  checkCount(count, 1, mostPoints, "The points of a logarithmic rule");
  return remember(`log ${count}`, () => ruleOfRecurrence(logRecurrence(count)));
}

/** For the weight `1 / sqrt(x * (1 - x))`; exact to degree `2 * count - 1`. */
export function gaussChebyshev(count: number): Rule {
  checkCount(count, 1, 1_000_000, "The points of a Chebyshev rule");
  const weights = new Float64Array(count).fill(Math.PI / count);
  return { nodes: weights.map((step, i) => Math.sin((step * (i + 0.5)) / 2) ** 2), weights };
}

/** With nodes at both ends; exact to degree `2 * count - 3`. */
export function gaussLobatto(count: number): Rule {
  checkCount(count, 2, mostPoints, "The points of a Lobatto rule");
  return remember(`lobatto ${count}`, () => {
    const { nodes, weights } = interior(count - 2, 1, 1);
    const end = 1 / (count * (count - 1));
    return {
      nodes: Float64Array.of(0, ...nodes, 1),
      weights: Float64Array.of(end, ...weights, end),
    };
  });
}

/** With a node at one end; exact to degree `2 * count - 2`. "right" gives Radau IIA's nodes. */
export function gaussRadau(count: number, end: Side = "right"): Rule {
  checkCount(count, 1, mostPoints, "The points of a Radau rule");
  return remember(`radau ${count} ${end}`, () => {
    const endWeight = 1 / (count * count);
    if (end === "left") {
      const { nodes, weights } = interior(count - 1, 1, 0);
      return {
        nodes: Float64Array.of(0, ...nodes),
        weights: Float64Array.of(endWeight, ...weights),
      };
    }
    const { nodes, weights } = interior(count - 1, 0, 1);
    return { nodes: Float64Array.of(...nodes, 1), weights: Float64Array.of(...weights, endWeight) };
  });
}

/** The free nodes of a rule with fixed ends are those of the weight that vanishes there. */
function interior(count: number, left: number, right: number): Rule {
  const { nodes, weights } = ruleOfRecurrence(jacobiRecurrence(count, left, right));
  return { nodes, weights: nodes.map((x, i) => weights[i] / (x ** left * (1 - x) ** right)) };
}

/**
 * Equally spaced nodes, both ends included: 2 is the trapezoidal rule and 3 is Simpson's. From 9
 * points on, weights may be negative and amplify rounding.
 */
export function newtonCotes(count: number): Rule {
  checkCount(count, 2, 21, "The points of a Newton-Cotes rule");
  return remember(`newton-cotes ${count}`, () => {
    const nodes = Float64Array.from({ length: count }, (_, i) => i / (count - 1));
    const cardinal = (i: number, x: number): number =>
      nodes.reduce(
        (product, node, j) => (j === i ? product : (product * (x - node)) / (nodes[i] - node)),
        1,
      );
    const exact = gaussLegendre(count);
    return { nodes, weights: nodes.map((_, i) => applyRule(exact, (x) => cardinal(i, x))) };
  });
}
