import type { NdArray } from "../arrays/nd-array.js";
import { readChoice, readCount, refuse } from "../input.js";
import { type PacketNodes, readNodes } from "./tree.js";

/**
 * The tree with only the nodes of one level, which `wprec` inverts. They come in the order of their
 * paths, or by rising frequency (along the tree's first axis, then its second, and so on).
 */
export function packetLevel<Tree extends PacketNodes<unknown>>(
  tree: Tree,
  level: number,
  order: "natural" | "frequency" = "natural",
): Tree {
  const width = tree.letters[0].length;
  const length = readCount(level, 0, "level") * width;
  const entries = [...readNodes(tree)].filter(([path]) => path.length === length);
  if (entries.length === 0) {
    refuse("level", `The tree has no nodes at level ${level}. It goes down to ${tree.level}.`);
  }
  if (readChoice(order, ["natural", "frequency"], "order") === "natural") {
    return { ...tree, nodes: new Map(entries) };
  }
  const ranked = entries.map((entry) => ({ entry, rank: frequencyRank(entry[0], tree.letters) }));
  ranked.sort((first, second) => first.rank - second.rank);
  return { ...tree, nodes: new Map(ranked.map(({ entry }) => entry)) };
}

/** Decimating a high band mirrors its spectrum, so a path is the Gray code of its frequency. */
function frequencyRank(path: string, letters: readonly string[]): number {
  const width = letters[0].length;
  let rank = 0;
  for (let axis = letters.length / 2; axis >= 1; axis /= 2) {
    let bit = 0;
    for (let at = 0; at < path.length; at += width) {
      bit ^= letters.indexOf(path.slice(at, at + width)) & axis ? 1 : 0;
      rank = 2 * rank + bit;
    }
  }
  return rank;
}

/** A cost that adds up over coefficients, and is low where few of them are large. */
export type PacketCost = "entropy" | "l1" | ((coefficients: Float64Array) => number);

/**
 * The tree with only the nodes of least total cost that still cover the signal (Coifman and
 * Wickerhauser, 1992). `entropy` is Shannon's, of the coefficients' shares of the root's energy.
 */
export function bestBasis<Tree extends PacketNodes<Float64Array | NdArray>>(
  tree: Tree,
  cost: PacketCost = "entropy",
): Tree & { readonly cost: number } {
  const nodes = readNodes(tree);
  function valuesAt(path: string): Float64Array {
    const node = nodes.get(path) ?? refuse("nodes", `The search needs the node "${path}".`);
    return node instanceof Float64Array ? node : node.data;
  }
  const costOf = typeof cost === "function" ? cost : namedCost(cost, valuesAt(""));

  function search(path: string): { paths: string[]; cost: number } {
    const own = { paths: [path], cost: costOf(valuesAt(path)) };
    if (typeof own.cost !== "number" || Number.isNaN(own.cost)) {
      refuse("cost", `The cost of node "${path}" is ${own.cost}, not a number.`);
    }
    if (!nodes.has(path + tree.letters[0])) {
      return own;
    }
    const children = tree.letters.map((letter) => search(path + letter));
    const total = children.reduce((sum, child) => sum + child.cost, 0);
    return total < own.cost ? { paths: children.flatMap(({ paths }) => paths), cost: total } : own;
  }

  const best = search("");
  const chosen = new Map(best.paths.map((path) => [path, nodes.get(path)]));
  return { ...tree, nodes: chosen, cost: best.cost };
}

function namedCost(name: string, root: Float64Array): (coefficients: Float64Array) => number {
  if (readChoice(name, ["entropy", "l1"], "cost") === "l1") {
    return (values) => values.reduce((sum, value) => sum + Math.abs(value), 0);
  }
  // Dividing by the largest first keeps the squares in range.
  const largest = root.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const energy = root.reduce((sum, value) => sum + (value / largest) ** 2, 0);
  return (values) =>
    values.reduce((sum, value) => {
      const share = (value / largest) ** 2 / energy;
      return share > 0 ? sum - share * Math.log(share) : sum;
    }, 0);
}
