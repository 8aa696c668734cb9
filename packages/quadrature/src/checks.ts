import { InputError } from "@dyadic/core";

export function checkCount(count: number, least: number, most: number, what: string): void {
  if (!Number.isInteger(count) || count < least || count > most) {
    throw new InputError("bad-value", `${what} must be from ${least} to ${most}, not ${count}.`);
  }
}

export function checkEdges(edges: ArrayLike<number>): void {
  if (edges.length < 2) throw new InputError("bad-value", "A rule needs at least two edges.");
  for (let i = 1; i < edges.length; i++) {
    const width = edges[i] - edges[i - 1];
    if (!(width >= 0 && width < Infinity)) {
      throw new InputError(
        "bad-value",
        `Edges must be finite and ascending, but ${edges[i]} follows ${edges[i - 1]}.`,
      );
    }
  }
}
