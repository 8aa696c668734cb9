import { solve } from "@dyadic/solve";
import { describe, expect, it } from "vitest";
import { judge, makeCase, trueError } from "../src/judge.js";

describe("a slice of the audit", () => {
  it.each([
    ["ode", 200],
    ["integral", 30],
    ["eigen-1d", 30],
    ["elliptic", 3],
    ["eigen-2d", 2],
    ["evolution", 3],
  ])("finds no %s problem wrongly converged, and nearly all converged", (kind, count) => {
    const verdicts = Array.from({ length: count }, (_, seed) => judge(kind, seed));
    expect(verdicts.filter(({ outcome }) => outcome === "wrong")).toEqual([]);
    expect(verdicts.filter(({ outcome }) => outcome === "converged").length).toBeGreaterThanOrEqual(
      0.98 * count,
    );
  });

  it.each([839, 3300, 3682])(
    "solves ode problem %i, which has a slow singularity or a long mesh",
    (seed) => {
      expect(judge("ode", seed).outcome).toBe("converged");
    },
  );

  it("measures the error of a poor solution", () => {
    const own = makeCase("ode", 1);
    const poor = solve({ ...own.problem, method: { basis: "haar", size: 8 } });
    expect(Math.log10(trueError(own, poor) / poor.errorEstimate)).toBeCloseTo(0, 0);
  });
});
