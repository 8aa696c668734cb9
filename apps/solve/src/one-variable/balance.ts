import { InputError } from "@dyadic/core";
import type { RoughnessReading } from "@dyadic/equation-ode";
import { collect, compile, type Expr, equal, isAffine, isData, isZero } from "@dyadic/expression";
import type { Model, Statement } from "../problem/model.js";
import { plural } from "../problem/values.js";
import type { DraftCondition, Frame } from "./draft.js";
import { isReading } from "./lifting.js";
import { highestDerivatives } from "./structure.js";

/** `order` is the number of constants that the equations leave free. */
export function checkCount(model: Model, frame: Frame, order: number, given: number): void {
  const { name, periodic } = frame.domain;
  const needed = (periodic ? 0 : order) + model.scalars.length;
  if (given === needed) return;
  const reasons = [
    periodic
      ? `${name} is periodic, which takes the place of boundary conditions`
      : frame.unknowns.length === 1
        ? `the equation is of order ${order}`
        : `the orders of the system add up to ${order}`,
    ...(model.scalars.length > 0
      ? [
          `there ${model.scalars.length === 1 ? "is" : "are"} ${plural(model.scalars.length, "unknown scalar")}`,
        ]
      : []),
  ];
  const jumps = given < model.conditions.length ? " Jump conditions do not count." : "";
  const power = order === 0 ? " A derivative is written with primes: u^(4) is a power." : "";
  const advice =
    given > needed
      ? `Remove ${given - needed}, or make a constant unknown under \`scalars\`.${power}`
      : `Add ${needed - given}. At a singular end, state what keeps the solution regular, such as ${frame.unknowns[0]}' = 0.`;
  const message =
    `Too ${given > needed ? "many" : "few"} conditions: ${reasons.join(", and ")}, so the problem needs ` +
    `${plural(needed, "condition")} and has ${given}.${jumps} ${advice}`;
  throw new InputError("ill-posed", message, { path: ["conditions"] });
}

/**
 * A condition such as `x*u' = 0` at `x = 0` says nothing as it stands. At a singular end it is the
 * usual way to ask for the regular solution, which is what this reading selects.
 */
export function regularityFor(
  frame: Frame,
  { residual, text, place }: Statement,
  earlier: readonly RoughnessReading[],
): RoughnessReading {
  const [start, end] = frame.domain.interval;
  const [point] = collect(residual, (node) => node.kind === "at");
  const at =
    point?.kind === "at" && point.point.kind === "constant" ? point.point.value : Number.NaN;
  const unknown = highestDerivatives(residual, frame.unknowns).findIndex((order) => order >= 0);
  if ((at !== start && at !== end) || unknown < 0) {
    throw new InputError(
      "ill-posed",
      `The condition ${text} says nothing about the solution.`,
      place,
    );
  }
  const side = at === start ? "start" : "end";
  const index = earlier.filter((other) => other.end === side && other.unknown === unknown).length;
  return { kind: "roughness", unknown, end: side, index };
}

/** Refuses a condition that follows from the earlier ones, or contradicts them. */
export function checkIndependence(conditions: readonly DraftCondition[]): void {
  const stated = conditions.filter(({ source }) => source !== undefined);
  const refuse = ({ source }: DraftCondition, reason: string): never => {
    throw new InputError("ill-posed", `The condition ${source?.text} ${reason}`, source?.place);
  };
  const dependent =
    "depends on the conditions before it: it repeats them or contradicts them, so they do not fix one solution. Replace it with an independent one.";
  stated.forEach((condition, i) => {
    if (isData(condition.residual) || isZero(condition.residual))
      refuse(condition, "says nothing about the solution.");
    if (stated.slice(0, i).some(({ residual }) => equal(residual, condition.residual)))
      refuse(condition, dependent);
  });

  const isLeaf = (node: Expr): boolean => isReading(node) || node.kind === "scalar";
  const leavesOf = stated.map(({ residual }) => collect(residual, isLeaf));
  const leaves = collect(leavesOf.flat(), isLeaf);
  if (leaves.length === leavesOf.flat().length) return;
  const linear = stated.filter(({ residual }) => isAffine(residual, leaves));
  const map = compile(
    linear.map(({ residual }) => residual),
    leaves,
  );
  const slopes = new Float64Array(map.pattern.length);
  map.partials(new Float64Array(leaves.length), slopes, 1);
  const rows = linear.map(() => new Float64Array(leaves.length));
  map.pattern.forEach(({ output, input }, k) => {
    rows[output][input] = slopes[k];
  });
  // Elimination with an entrywise test for cancellation, so that units do not matter.
  rows.forEach((row, i) => {
    const pivot = row.findIndex((entry) => entry !== 0);
    if (pivot < 0) refuse(linear[i], dependent);
    for (const later of rows.slice(i + 1)) {
      const multiplier = later[pivot] / row[pivot];
      later.forEach((entry, j) => {
        const rest = entry - multiplier * row[j];
        later[j] = Math.abs(rest) <= 1e-14 * Math.abs(entry) ? 0 : rest;
      });
    }
  });
}
