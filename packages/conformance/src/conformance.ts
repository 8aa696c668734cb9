import type { BasisFamily } from "@dyadic/core";
import { checkConvergence, checkPolynomials } from "./approximation.js";
import { checkCalculus, checkDegree, checkGrading } from "./calculus.js";
import { checkIntegralEquation, checkOde } from "./equations.js";
import { checkLayout, checkSizes, checkTransforms } from "./structure.js";
import { type Check, Fault, type Subject } from "./subject.js";

export type CheckName =
  | "sizes"
  | "layout"
  | "degree"
  | "grading"
  | "calculus"
  | "transforms"
  | "polynomials"
  | "convergence"
  | "ode"
  | "integral-equation";

export interface CheckResult {
  readonly name: CheckName;
  /** "skipped" where the check does not apply, as that of transforms to a basis with none. */
  readonly outcome: "passed" | "failed" | "skipped";
  /** What was measured, or what is wrong. */
  readonly message: string;
}

export interface ConformanceOptions {
  /** Which of the family's orders to check; its default otherwise. */
  readonly order?: number;
}

/** A fault in one often fails those after it too. */
const CHECKS: readonly (readonly [CheckName, Check])[] = [
  ["sizes", checkSizes],
  ["layout", checkLayout],
  ["degree", checkDegree],
  ["grading", checkGrading],
  ["calculus", checkCalculus],
  ["transforms", checkTransforms],
  ["polynomials", checkPolynomials],
  ["convergence", checkConvergence],
  ["ode", checkOde],
  ["integral-equation", checkIntegralEquation],
];

function run(name: CheckName, check: Check, subject: Subject): CheckResult {
  try {
    const message = check(subject);
    if (message === undefined) return { name, outcome: "skipped", message: "does not apply" };
    return { name, outcome: "passed", message };
  } catch (error) {
    const message = error instanceof Fault ? error.message : `It throws ${String(error)}`;
    return { name, outcome: "failed", message };
  }
}

/** Runs every check on a family of bases. An error that the family throws fails that check. */
export function checkBasis(family: BasisFamily, { order }: ConformanceOptions = {}): CheckResult[] {
  return CHECKS.map(([name, check]) => run(name, check, { family, order }));
}

/** For any test runner: throws an error that lists the checks that the family fails. */
export function assertConforms(family: BasisFamily, options: ConformanceOptions = {}): void {
  const failed = checkBasis(family, options).filter(({ outcome }) => outcome === "failed");
  if (failed.length === 0) return;
  const lines = failed.map(({ name, message }) => `  ${name}: ${message}`);
  throw new Error(`The basis ${family?.name} does not conform.\n${lines.join("\n")}`);
}
