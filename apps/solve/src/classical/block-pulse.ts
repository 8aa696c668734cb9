import { blockPulse } from "@dyadic/basis-block-pulse";
import { marchBlockPulses } from "@dyadic/equation-integral";
import { compile, contains, variable } from "@dyadic/expression";
import type { Method } from "../method.js";
import { isIntegral } from "../one-variable/integrals/separate.js";
import type { Model } from "../problem/model.js";
import { Refusal, reasonAgainst, solveOnUniformGrids } from "../uniform/index.js";
import { integralsOf } from "./compile.js";
import { readValuesAtStart } from "./initial-values.js";
import { NONLINEAR_SOLVERS, nonlinearSolver, unsolved } from "./nodal.js";
import { type Form, leaf, limitOf, readForm } from "./read.js";

/** The march costs the square of the size. */
const LAST = 2 ** 12;

function read(model: Model): { form: Form; initialValues: number[] } {
  const form = readForm(model);
  const isVolterra = form.terms.every(
    ({ node }) => limitOf(model, node.from) === "start" && limitOf(model, node.to) === "x",
  );
  if (!isVolterra || contains(form.local, isIntegral)) {
    throw new Refusal("each integral must be of the unknown, from the start to the variable");
  }
  if (form.order < 1) {
    throw new Refusal("with no derivative to integrate, it is the same as collocation");
  }
  return { form, initialValues: readValuesAtStart(model, form.order) };
}

export const blockPulseMethod: Method = {
  kinds: ["integral"],
  basis: blockPulse.name,
  scheme: "operational",
  solvers: NONLINEAR_SOLVERS,
  summary: "Volterra integro-differential equations by the operational matrix of integration",
  refuses: (model) => reasonAgainst(() => read(model)),
  run(model, context) {
    const { form, initialValues } = read(model);
    const [{ name, interval }] = model.variables;
    const jet = Array.from({ length: form.order + 1 }, (_, derivative) => leaf(model, derivative));
    const local = compile([form.local], [variable(name), ...jet]);
    const problem = { initialValues, local, integrals: integralsOf(form) };
    return solveOnUniformGrids(model, context, {
      first: 4,
      last: LAST,
      order: 2,
      bytes: (size) => 16_000 * size * Math.max(1, form.terms.length),
      solve(size) {
        const { edges } = blockPulse.create({ interval, size, order: model.method.order });
        const { field, iterations, solved } = marchBlockPulses(
          problem,
          edges,
          nonlinearSolver(context),
        );
        return { size, iterations, fields: [field], failure: solved ? undefined : unsolved(size) };
      },
    });
  },
};
