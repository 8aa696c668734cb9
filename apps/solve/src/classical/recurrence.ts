import { type FirstOrderProblem, walsh, walshRecurrence } from "@dyadic/basis-walsh";
import { InputError } from "@dyadic/core";
import { compileScalar, contains, isAffine, negate, partial } from "@dyadic/expression";
import { patchField } from "@dyadic/piecewise";
import { integrate } from "@dyadic/quadrature";
import type { Method } from "../method.js";
import { isIntegral } from "../one-variable/integrals/separate.js";
import type { Model } from "../problem/model.js";
import {
  type GridSolution,
  inspectData,
  Refusal,
  reasonAgainst,
  solveOnUniformGrids,
} from "../uniform/index.js";
import { readInitialValues } from "./initial-values.js";
import { unsolved } from "./nodal.js";
import { leaf, readForm, solvedForHighest, withZero } from "./read.js";

/** Each cell costs two adaptive integrals. */
const LAST = 2 ** 15;

/** The result, or `undefined` where some value on the way is not finite. */
function ifFinite<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof InputError && error.code === "not-finite") return undefined;
    throw error;
  }
}

function read(model: Model): FirstOrderProblem {
  const form = readForm(model);
  if (
    form.order !== 1 ||
    form.terms.length > 0 ||
    !isAffine(form.local) ||
    contains(form.local, isIntegral)
  ) {
    throw new Refusal("it takes one linear differential equation of the first order");
  }
  const { at, values } = readInitialValues(model, 1);
  const [{ name, interval }] = model.variables;
  if (at < interval[0] || at > interval[1])
    throw new Refusal("its condition must lie in the interval");
  const { local } = solvedForHighest(form);
  const p = compileScalar(negate(partial(local, leaf(model))), [name]);
  const q = compileScalar(withZero(local), [name]);
  const [{ breakpoints }] = inspectData(model);
  for (const f of [p, q]) {
    if (ifFinite(() => integrate(f, interval, { breakpoints }))?.converged) continue;
    throw new Refusal("it needs the mean of each coefficient, and one cannot be integrated");
  }
  return { p, q, interval, at, value: values[0] };
}

function solveAt(problem: FirstOrderProblem, size: number): GridSolution {
  // A cell that is too wide for the growth rate can make its step singular.
  const steps = ifFinite(() => walshRecurrence(problem, size));
  const { edges, values } = steps?.complete
    ? steps
    : { edges: Float64Array.from(problem.interval), values: new Float64Array(1) };
  const fields = [patchField([{ axes: [{ edges, terms: 1 }], coefficients: values }])];
  return { size, iterations: 1, fields, failure: steps?.complete ? undefined : unsolved(size) };
}

export const walshRecurrenceMethod: Method = {
  kinds: ["ode"],
  basis: walsh.name,
  scheme: "recurrence",
  solvers: ["march"],
  summary: "A linear equation of the first order as a step function, in linear time",
  refuses: (model) => reasonAgainst(() => read(model)),
  run(model, context) {
    const problem = read(model);
    const { order } = model.method;
    return solveOnUniformGrids(model, context, {
      first: 4,
      last: LAST,
      order: 1,
      integratesAcrossJumps: true,
      check: (size) =>
        walsh.create({ interval: problem.interval, size: Math.min(size, LAST), order }),
      bytes: (size) => 100 * size,
      solve: (size) => solveAt(problem, size),
    });
  },
};
