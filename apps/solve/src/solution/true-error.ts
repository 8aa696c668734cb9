import type { Field } from "@dyadic/core";
import type { Expr } from "@dyadic/expression";
import { largestMagnitude } from "@dyadic/linalg";
import { gridPoints } from "../problem/geometry.js";
import { type Bindings, evaluator, meshEdges } from "./evaluator.js";

/** Samples along each axis, in one, two and three variables. */
const SAMPLES = [1000, 40, 12];
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Points spread evenly over the cells, and so dense wherever the mesh is, and over the interval. */
function samplePoints(field: Field, { domain }: Bindings): number[][] {
  const count = SAMPLES[domain.length - 1];
  const lines = domain.map(({ interval: [start, end] }, axis) => {
    const edges = meshEdges([field], axis);
    const line = [start, end];
    for (let i = 0; i < count; i++) {
      const cell = Math.floor(((i + 0.5) / count) * (edges.length - 1));
      const fraction = ((i + 1) * GOLDEN) % 1;
      line.push(edges[cell] + fraction * (edges[cell + 1] - edges[cell]));
      if (i % 2 === 0) line.push(start + ((i + 1) / (count + 1)) * (end - start));
    }
    return line;
  });
  return gridPoints(lines);
}

/** Each unknown's largest sampled error over its largest magnitude; the worst of those. */
export function measureError(
  exact: ReadonlyMap<string, Expr>,
  bindings: Bindings,
  upToScale: boolean,
): number | undefined {
  const names = bindings.domain.map(({ name }) => name);
  const comparisons = [...exact].flatMap(([name, expr]) => {
    const field = bindings.fields.get(name);
    if (field === undefined) return [];
    const truth = evaluator(expr, names, bindings);
    // A formula such as sin(x)/x may fail at a point where its limit is fine.
    const pairs = samplePoints(field, bindings)
      .map((point) => [field.evaluate(point), truth(point, "right")])
      .filter(([, wanted]) => Number.isFinite(wanted));
    return pairs.length > 0 ? [pairs] : [];
  });
  if (comparisons.length === 0) return undefined;

  let [overlap, norm] = [0, 0];
  for (const [found, wanted] of upToScale ? comparisons.flat() : []) {
    overlap += found * wanted;
    norm += found * found;
  }
  const factor = upToScale ? overlap / norm : 1;
  const sizes = comparisons.map((pairs) => largestMagnitude(pairs.map(([, wanted]) => wanted)));
  const errors = comparisons.map((pairs, i) => {
    const error = largestMagnitude(pairs.map(([found, wanted]) => factor * found - wanted));
    return error / (sizes[i] || largestMagnitude(sizes) || 1);
  });
  return largestMagnitude(errors);
}
