import { InputError } from "@dyadic/core";
import type { Rule } from "./rule.js";

const rules = new Map<number, Rule>();

/** The Gauss-Legendre rule on [0, 1], exact to degree `2 * count - 1`. Do not alter its arrays. */
export function gaussLegendre(count: number): Rule {
  let rule = rules.get(count);
  if (rule === undefined) {
    rule = computeRule(count);
    rules.set(count, rule);
  }
  return rule;
}

function computeRule(count: number): Rule {
  if (!Number.isInteger(count) || count < 1 || count > 10_000) {
    throw new InputError("bad-value", `A Gauss rule has 1 to 10000 points, not ${count}.`);
  }
  const nodes = new Float64Array(count);
  const weights = new Float64Array(count);
  for (let i = 0; i < count / 2; i++) {
    let s = Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 0; step < 6; step++) {
      let [previous, value] = [1, s];
      for (let n = 1; n < count; n++) {
        [previous, value] = [value, ((2 * n + 1) * s * value - n * previous) / (n + 1)];
      }
      slope = (count * (previous - s * value)) / ((1 - s) * (1 + s));
      s -= value / slope;
    }
    nodes[i] = (1 - s) / 2;
    nodes[count - 1 - i] = (1 + s) / 2;
    weights[i] = 1 / ((1 - s) * (1 + s) * slope * slope);
    weights[count - 1 - i] = weights[i];
  }
  return { nodes, weights };
}
