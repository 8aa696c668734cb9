import { InputError, type Status } from "@dyadic/core";
import { listMethods } from "../catalogue/full.js";
import { checkProblem } from "../problem/check.js";
import type { MethodChoice } from "../problem/model.js";
import type { Problem } from "../problem/problem.js";
import { fail, requireKnown } from "../problem/values.js";
import type { SolveOptions } from "../run.js";
import type { Solution } from "../solution/solution.js";
import { solve } from "../solve.js";
import { type Reference, Yardstick } from "./yardstick.js";

/** A method without its size. */
export type ComparedMethod = Omit<MethodChoice, "size">;

export interface CompareOptions extends Pick<SolveOptions, "bases" | "signal"> {
  /** Names of bases, or choices such as `{ basis: "spline", order: 3 }`. */
  readonly methods: readonly (string | ComparedMethod)[];
  /** Functions per variable and unknown. */
  readonly sizes: readonly number[];
  /** The limit for each solve. */
  readonly maxSeconds?: number;
  /** True by default. */
  readonly conditionNumber?: boolean;
  /** Called with each row as soon as it is known. */
  readonly onRow?: (row: ComparisonRow) => void;
}

export interface ComparisonRow {
  /** Names the method as it was asked for, such as "spline, order 3": one for each curve. */
  readonly label: string;
  /** The method that ran; in a refused row, the one asked for. */
  readonly method: ComparedMethod;
  readonly size: number;
  readonly status: Status | "refused";
  /** Why the row was refused or has no solution. */
  readonly message?: string;
  /** Relative, as `errorEstimate` is. */
  readonly error?: number;
  /** The error is too small to tell from rounding or from the reference's own. */
  readonly atFloor?: boolean;
  /** The `p` for which the error fell like `size ** -p` from the last size solved. */
  readonly observedOrder?: number;
  readonly conditionNumber?: number;
  /** For this size alone, without the error estimate and the condition number. */
  readonly seconds?: number;
}

export interface Comparison {
  readonly reference: Reference;
  /** Method after method, and each by ascending size. */
  readonly rows: readonly ComparisonRow[];
}

/** A short solve is timed this often, because the first runs also compile the code. */
const TIMINGS = 3;
const LONG_SECONDS = 0.3;

function labelOf({ basis, scheme, solver, order }: ComparedMethod): string {
  const parts = [basis, order === undefined ? undefined : `order ${order}`, scheme, solver];
  return parts.filter((part) => part !== undefined).join(", ") || "default";
}

function readMethods({ methods, bases }: CompareOptions, own: MethodChoice): ComparedMethod[] {
  if (!Array.isArray(methods) || methods.length === 0) {
    fail([], `A comparison needs a list of methods, such as ["haar", "legendre"].`);
  }
  const listed = listMethods({ bases });
  const known = {
    basis: listed.map(({ basis }) => basis),
    scheme: listed.map(({ scheme }) => scheme),
    solver: listed.flatMap(({ solvers }) => solvers),
  };
  return methods.map((entry) => {
    const asked: ComparedMethod = typeof entry === "string" ? { basis: entry } : { ...entry };
    // The problem's scheme, solver and order were chosen for its own basis.
    const inherits = own.basis === undefined || own.basis === (asked.basis ?? own.basis);
    const settings = [...(inherits ? Object.entries(own) : []), ...Object.entries(asked)];
    const method: ComparedMethod = Object.fromEntries(
      settings.filter(([key, value]) => key !== "size" && value !== undefined),
    );
    for (const key of ["basis", "scheme", "solver"] as const) {
      const name = method[key];
      if (name !== undefined) requireKnown(name, [...new Set(known[key])], key, []);
    }
    return method;
  });
}

function readSizes({ sizes }: CompareOptions): number[] {
  const isValid = Array.isArray(sizes) && sizes.every((n) => Number.isInteger(n) && n > 0);
  if (isValid && sizes.length > 0) return [...new Set(sizes)].sort((a, b) => a - b);
  return fail([], "A comparison needs a list of whole sizes, such as [8, 16, 32].");
}

/** Stops where the solver would turn to other sizes for its error estimate. */
function solveAlone(problem: Problem, options: SolveOptions): Solution {
  let solved = false;
  return solve(problem, {
    ...options,
    onProgress({ stage }) {
      solved ||= stage === "estimating the error";
    },
    signal: {
      get aborted() {
        return solved || Boolean(options.signal?.aborted);
      },
    },
  });
}

function measure(
  problem: Problem,
  yardstick: Yardstick,
  { bases, signal, maxSeconds, conditionNumber = true }: CompareOptions,
): Omit<ComparisonRow, "label" | "size"> {
  const { size: _, ...asked } = problem.method ?? {};
  const options = { bases, signal, maxSeconds };
  const needsEstimate = yardstick.reference.kind === "estimate";
  let solution: Solution;
  try {
    solution = (needsEstimate ? solve : solveAlone)(problem, { ...options, conditionNumber });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { method: asked, status: "refused", message: error.message };
  }
  const { status, message } = solution;
  const method = { ...asked, ...solution.method };
  if (status === "not-converged") return { method, status, message };

  const hasExtras = needsEstimate || solution.conditionNumber !== undefined;
  const times = hasExtras ? [] : [solution.seconds];
  while (times.length < TIMINGS && times.every((seconds) => seconds < LONG_SECONDS)) {
    times.push(solveAlone(problem, options).seconds);
  }
  const error = yardstick.errorOf(solution);
  return {
    method,
    status,
    error,
    atFloor: error !== undefined && error <= yardstick.floor,
    conditionNumber: solution.conditionNumber,
    seconds: Math.min(...times),
  };
}

function observedOrder(coarse: ComparisonRow | undefined, fine: ComparisonRow): number | undefined {
  if (!coarse?.error || !fine.error || coarse.atFloor || fine.atFloor) return undefined;
  const order = Math.log(coarse.error / fine.error) / Math.log(fine.size / coarse.size);
  return Number.isFinite(order) ? order : undefined;
}

/**
 * Solves a problem by each method at each size, and measures the errors against its `exact` or
 * else a converged solution. A method or size that is refused gives a row with the reason. Once
 * `signal` is aborted, the rows so far are returned.
 */
export function compare(problem: Problem, options: CompareOptions): Comparison {
  const checked = checkProblem(problem);
  const methods = readMethods(options, checked.model.method);
  const sizes = readSizes(options);
  const { signal, maxSeconds } = options;
  if (!((maxSeconds ?? 1) > 0)) fail([], "maxSeconds must be a positive number.");
  const yardstick = new Yardstick(checked, { signal, maxSeconds });

  const rows: ComparisonRow[] = [];
  for (const method of methods) {
    let previous: ComparisonRow | undefined;
    for (const size of sizes) {
      if (signal?.aborted) break;
      const posed = { ...checked.problem, method: { ...method, size } };
      const measured = { label: labelOf(method), size, ...measure(posed, yardstick, options) };
      const row = { ...measured, observedOrder: observedOrder(previous, measured) };
      if (row.error !== undefined) previous = row;
      rows.push(row);
      options.onRow?.(row);
    }
  }
  return { reference: yardstick.reference, rows };
}
