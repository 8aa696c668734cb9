import { walsh, walshRecurrence } from "@dyadic/basis-walsh";
import { InputError } from "@dyadic/core";
import { compileScalar, contains, isAffine, negate, partial } from "@dyadic/expression";
import { patchField } from "@dyadic/piecewise";
import type { Method } from "../method.js";
import type { Model } from "../problem/model.js";
import { Refusal, reasonAgainst, solveOnUniformGrids } from "../uniform/index.js";
import {
  type Form,
  isIntegral,
  leaf,
  readForm,
  readInitialValues,
  solvedForHighest,
  withZero,
} from "./read.js";

/** Each cell costs two adaptive integrals. */
const LAST = 2 ** 15;

function read(model: Model): { form: Form; at: number; value: number } {
  const form = readForm(model);
  const { order, local, terms } = form;
  if (order !== 1 || terms.length > 0 || !isAffine(local) || contains(local, isIntegral)) {
    throw new Refusal("it takes one linear differential equation of the first order");
  }
  const { at, values } = readInitialValues(model, 1);
  const [start, end] = model.variables[0].interval;
  if (at < start || at > end) throw new Refusal("its condition must lie in the interval");
  return { form: solvedForHighest(form), at, value: values[0] };
}

export const walshRecurrenceMethod: Method = {
  kinds: ["ode"],
  basis: walsh.name,
  scheme: "recurrence",
  solvers: ["march"],
  summary: "A linear equation of the first order as a step function, in linear time",
  refuses: (model) => reasonAgainst(() => read(model)),
  run(model, context) {
    const { form, at, value } = read(model);
    const [{ name, interval }] = model.variables;
    const p = compileScalar(negate(partial(form.local, leaf(model))), [name]);
    const q = compileScalar(withZero(form.local), [name]);
    return solveOnUniformGrids(model, context, {
      first: 4,
      last: LAST,
      order: 1,
      integratesAcrossJumps: true,
      check: (size) =>
        walsh.create({ interval, size: Math.min(size, LAST), order: model.method.order }),
      bytes: (size) => 100 * size,
      solve(size) {
        const { edges, values, complete } = walshRecurrence({ p, q, interval, at, value }, size);
        if (!complete) {
          const stop = edges[0] > interval[0] ? edges[0] : edges[edges.length - 1];
          const message =
            `The recurrence needs the mean of each coefficient over each cell, and finds none ` +
            `beside ${name} = ${Number(stop.toPrecision(4))}. Shorten the interval, or use the scheme collocation.`;
          throw new InputError("not-finite", message, model.equations[0].place);
        }
        const fields = [patchField([{ axes: [{ edges, terms: 1 }], coefficients: values }])];
        return { size, iterations: 1, fields };
      },
    });
  },
};
