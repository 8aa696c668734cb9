import { haar } from "@dyadic/basis-haar";
import { expect, test } from "vitest";
import { solve } from "../src/index.js";
import * as lean from "../src/lean.js";
import { PROBLEMS } from "./table-problems.js";

const found = (solution) => ({ ...solution.toJSON(), seconds: 0 });

test.each(Object.keys(PROBLEMS))("the lean entry solves %s as the full one does", (kind) => {
  expect(found(lean.solve(PROBLEMS[kind]))).toEqual(found(solve(PROBLEMS[kind])));
});

test("the lean entry runs a named basis only when it is given by value", () => {
  const problem = {
    domain: { x: [0, 1] },
    equations: "u'' = exp(x)",
    conditions: ["u(0) = 0", "u(1) = 0"],
    method: { basis: "haar", size: 32 },
  };
  expect(() => lean.solve(problem)).toThrow(/Unknown basis "haar"/);
  expect(found(lean.solve(problem, { bases: [haar] }))).toEqual(found(solve(problem)));
});
