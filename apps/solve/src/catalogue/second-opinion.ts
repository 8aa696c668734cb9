import { InputError, type Monitor } from "@dyadic/core";
import type { Context, Method, Outcome } from "../method.js";
import type { Model } from "../problem/model.js";
import { distances } from "../uniform/distance.js";

/** With the default's own error, a gap of this many tolerances still keeps the promise of ten. */
const LEEWAY = 5;
/** At a fixed size, only an estimate that claims this much is checked, and only in a small system. */
const BOLD_ESTIMATE = 1e-4;
const LARGEST_FIXED_SIZE = 4096;
const FIXED_SIZE_TOLERANCE = 1e-6;

/**
 * Uniform grids can agree on a wrong answer: they move a resonance by their own error, step over a
 * layer that the data do not show, and misplace alike a switch that depends on the solution. So a
 * named method's claim is put to the default, which starts from its answer. The answer itself stays
 * the named method's.
 */
export function withSecondOpinion(method: Method, defaults: readonly Method[]): Method {
  return {
    ...method,
    run(model, context) {
      const outcome = method.run(model, context);
      if (!needsJudging(model, context, outcome)) return outcome;
      const isFixed = outcome.status === "fixed-size";
      const tolerance = isFixed ? FIXED_SIZE_TOLERANCE : model.tolerance;
      const plain = { ...model, method: {}, tolerance };
      const judge = defaults.find(
        ({ kinds, refuses }) => kinds.includes(model.kind) && !refuses?.(plain),
      );
      const isOwnJudge =
        judge === method && (model.method.order ?? model.method.size) === undefined;
      const opinion = judge && !isOwnJudge ? consult(judge, plain, context, outcome) : undefined;
      if (opinion === undefined) return outcome;
      return (isFixed ? withHonestEstimate : withHonestStatus)(model, outcome, opinion);
    },
  };
}

function needsJudging({ kind, variables }: Model, { frames }: Context, outcome: Outcome): boolean {
  const { status, errorEstimate, size } = outcome;
  if (status === "fixed-size") {
    return variables.length === 1 && errorEstimate < BOLD_ESTIMATE && size <= LARGEST_FIXED_SIZE;
  }
  // A second march over a plane would take long, and frames that were dropped cannot be compared.
  const isExempt = kind === "evolution" && (variables.length > 2 || frames?.keep === false);
  return status === "converged" && !isExempt;
}

function consult(
  judge: Method,
  model: Model,
  context: Context,
  { fields, scalars = [] }: Outcome,
): Outcome | undefined {
  const start = {
    fields: new Map(model.unknowns.map((name, i) => [name, fields[i]])),
    scalars: new Map(model.scalars.map(({ name }, i) => [name, scalars[i]])),
  };
  let isStopped = false;
  const monitor: Monitor = (progress) => {
    isStopped ||= context.monitor(progress) === "stop";
    return isStopped ? "stop" : undefined;
  };
  try {
    const [solver] = judge.solvers;
    const opinion = judge.run(model, {
      ...context,
      monitor,
      solver,
      start,
      frames: undefined,
      conditionNumber: false,
    });
    if (!isStopped || opinion.status === "converged") return opinion;
    return {
      ...opinion,
      details: { cause: "stopped" },
      message: "The answer had yet to be checked against the default method.",
    };
  } catch (error) {
    // A problem that only the named method takes leaves no second opinion to be had.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function withHonestStatus(model: Model, outcome: Outcome, opinion: Outcome): Outcome {
  const { cause } = opinion.details ?? {};
  if (cause === "singular" || cause === "stopped") {
    const { message } = opinion;
    return { ...outcome, status: "not-converged", errorEstimate: Infinity, message };
  }
  const judged = corrected(model, outcome, opinion, LEEWAY * model.tolerance);
  return judged === undefined ? outcome : { ...judged, status: "not-converged" };
}

function withHonestEstimate(model: Model, outcome: Outcome, opinion: Outcome): Outcome {
  const allowed = Math.max(LEEWAY * outcome.errorEstimate, FIXED_SIZE_TOLERANCE);
  return corrected(model, outcome, opinion, allowed) ?? outcome;
}

/** The outcome with its distance from the opinion as its estimate, if that is more than allowed. */
function corrected(
  { variables }: Model,
  outcome: Outcome,
  opinion: Outcome,
  allowed: number,
): Outcome | undefined {
  if (!Number.isFinite(opinion.errorEstimate)) return undefined;
  const cells = Math.ceil(Math.max(outcome.size, opinion.size) ** (1 / variables.length));
  const gaps = distances(opinion, outcome, {
    intervals: variables.map(({ interval }) => interval),
    features: variables.map(() => []),
    cells: variables.map(() => cells),
  });
  const gap = Math.max(...gaps);
  if (!(gap > allowed + 2 * opinion.errorEstimate)) return undefined;
  const modes = outcome.modes?.map((mode, i) => ({
    ...mode,
    errorEstimate: Math.max(mode.errorEstimate, gaps[i] ?? 0),
  }));
  const message =
    `The sizes tried agree with one another, but differ by ${gap.toExponential(1)} from the default ` +
    "method: they all miss something, such as a thin layer or a switch. Leave out `method`.";
  return { ...outcome, errorEstimate: gap, modes, message };
}
