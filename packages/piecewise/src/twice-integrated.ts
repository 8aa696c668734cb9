import { type Basis, InputError } from "@dyadic/core";

/**
 * The second integrals of a basis, followed by 1 and x, with the interval's ends as two more
 * nodes. Expanding an equation's highest derivative in the result for Haar wavelets is the
 * higher-order Haar method of Jena, Chakraverty and Malikan (2021). Here x runs from 0 to 1 over
 * the interval, so that the functions do not depend on its units.
 */
export function twiceIntegrated(basis: Basis): Basis {
  const { size, edges } = basis;
  const start = edges[0];
  const end = edges[edges.length - 1];
  const length = end - start;
  if (basis.nodes[0] <= start || basis.nodes[size - 1] >= end) {
    const message =
      "The higher-order method adds the interval's ends as nodes, and this basis already has " +
      "a node there. Choose a basis with interior nodes, such as haar.";
    throw new InputError("unsupported", message, { path: ["method", "basis"] });
  }
  const nodes = new Float64Array(size + 2);
  nodes[0] = start;
  nodes.set(basis.nodes, 1);
  nodes[size + 1] = end;
  return {
    size: size + 2,
    edges,
    nodes,
    degree: basis.degree + 2,
    evaluate(x, derivative, out) {
      basis.evaluate(x, derivative - 2, out.subarray(0, size));
      for (let i = 0; i < size; i++) out[i] /= length * length;
      out[size] = taylorTerm(x - start, -derivative);
      out[size + 1] = taylorTerm(x - start, 1 - derivative) / length;
    },
  };
}

/** `offset ** power / power!`, and zero for a negative power. */
function taylorTerm(offset: number, power: number): number {
  let term = power < 0 ? 0 : 1;
  for (let k = 1; k <= power; k++) term *= offset / k;
  return term;
}
