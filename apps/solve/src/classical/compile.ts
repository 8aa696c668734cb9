import { InputError } from "@dyadic/core";
import {
  type DataFunction,
  type Density,
  dataTerm,
  type Geometry,
  type HammersteinEquation,
  type HammersteinIntegral,
} from "@dyadic/equation-integral";
import {
  collect,
  compile,
  compileScalar,
  type Expr,
  type Integral,
  isAffine,
  partial,
  variable,
} from "@dyadic/expression";
import { findRidges } from "../one-variable/integrals/ridges.js";
import { isIntegral } from "../one-variable/integrals/separate.js";
import { toGeometry } from "../one-variable/integrals/terms.js";
import type { Model } from "../problem/model.js";
import { type Form, leaf, withZero } from "./read.js";

/** The limits of `node`, with `kernel` for its integrand. */
export function geometryOf(model: Model, node: Integral, kernel: Expr): Geometry {
  const [{ name, interval }] = model.variables;
  const { ridges, withOffsets } = findRidges({ ...node, body: kernel }, name, interval);
  return toGeometry(node, name, ridges, withOffsets(kernel));
}

/** An expression with no unknown, which may hold integrals. It must be finite where it is used. */
export function dataFunction(model: Model, expr: Expr): DataFunction {
  const [{ name, interval }] = model.variables;
  const integrals = collect(expr, isIntegral);
  const terms = integrals.map((node) => dataTerm(geometryOf(model, node, node.body)));
  const { values } = compile([expr], [variable(name), ...integrals], { by: [] });
  const whole = { edges: Float64Array.from(interval), terms: 1 };
  return (points) => {
    const count = points.length;
    const inputs = new Float64Array((1 + terms.length) * count);
    inputs.set(points);
    terms.forEach((term, k) => {
      term.discretize(whole, points).values(points, points, inputs.subarray((k + 1) * count));
    });
    const outputs = new Float64Array(count);
    values(inputs, outputs, count);
    const bad = outputs.findIndex((value) => !Number.isFinite(value));
    if (bad < 0) return outputs;
    const [{ text, place }] = model.equations;
    const where = `${name} = ${Number(points[bad].toPrecision(4))}`;
    const message = `The data of ${text} are not finite at ${where}, where this method needs them.`;
    throw new InputError("not-finite", message, place);
  };
}

export function densityOf(model: Model, expr: Expr, at: string): Density {
  const u = leaf(model, 0, at);
  return { value: compileScalar(expr, [at, u]), slope: compileScalar(partial(expr, u), [at, u]) };
}

export function integralsOf({ model, terms }: Form): HammersteinIntegral[] {
  return terms.map(({ node, kernel, density }) => ({
    geometry: geometryOf(model, node, kernel),
    density: densityOf(model, density, node.variable),
  }));
}

/** Compiles a form that is solved for its highest derivative, with `source` as its known part. */
export function toHammerstein(form: Form, source = withZero(form.local)): HammersteinEquation {
  const { model } = form;
  return {
    interval: model.variables[0].interval,
    source: dataFunction(model, source),
    integrals: integralsOf(form),
    linear: isAffine(model.equations[0].residual),
  };
}
