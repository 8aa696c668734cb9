import type { Field } from "@dyadic/core";
import { type Expr, isData, partial } from "@dyadic/expression";
import { createMatrix, lu } from "@dyadic/linalg";
import { gridPoints } from "../problem/geometry.js";
import type { Model } from "../problem/model.js";
import { jetExpr, jetsIn, localMap, totalOrder } from "./reading.js";

/** One entry of the principal symbol: a coefficient times a monomial in the direction. */
interface SymbolTerm {
  readonly entry: number;
  readonly derivative: readonly number[];
  readonly coefficient: number;
}

/** Parts of each stretch between breakpoints, chosen to miss the zeros that people write. */
const SAMPLES = [0.003, 0.083, 0.209, 0.347, 0.467, 0.571, 0.683, 0.811, 0.919, 0.997];

/** Whether the highest derivatives have known coefficients, so that the type is known at once. */
export function isSemilinear(
  model: Model,
  residuals: readonly Expr[],
  orders: readonly number[],
): boolean {
  return jetsIn(model, residuals)
    .filter((jet) => totalOrder(jet) === orders[jet.unknown])
    .every((jet) => residuals.every((residual) => isData(partial(residual, jetExpr(model, jet)))));
}

/**
 * Says where the equations are not elliptic, if anywhere among some sample points: there the
 * determinant of the principal symbol vanishes in some direction, or has changed its sign.
 * Equations that are not semilinear are judged at the given `fields`, and may degenerate.
 */
export function notElliptic(
  model: Model,
  residuals: readonly Expr[],
  orders: readonly number[],
  fields?: readonly Field[],
): string | undefined {
  const { jets, map } = localMap(model, residuals);
  const dimension = model.variables.length;
  const directions = gridPoints(Array(dimension).fill([-3, -2, -1, 0, 1, 2, 3])).filter(
    (direction) => (direction.find((part) => part !== 0) ?? 0) > 0,
  );
  const partials = new Float64Array(map.pattern.length);
  const seen = new Set<string>();
  let sign = 0;
  for (const point of samplePoints(model)) {
    const values = jets.map(
      ({ unknown, derivative }) => fields?.[unknown].evaluate(point, derivative) ?? 0,
    );
    map.partials(Float64Array.from([...point, ...values]), partials, 1);
    const terms = map.pattern.flatMap(({ output, input }, k) => {
      const jet = jets[input - dimension];
      if (totalOrder(jet) < orders[jet.unknown]) return [];
      const entry = output * orders.length + jet.unknown;
      return [{ entry, derivative: jet.derivative, coefficient: partials[k] }];
    });
    const key = `${terms.map(({ coefficient }) => coefficient)}`;
    if (seen.has(key)) continue;
    seen.add(key);

    const determinant = (direction: readonly number[]): number =>
      symbolDeterminant(terms, orders.length, direction);
    const along = point.map((_, axis) => determinant(point.map((__, own) => Number(own === axis))));
    if (!along.every(Number.isFinite) || (fields && along.includes(0))) continue;
    sign ||= Math.sign(along[0]);
    // Stretch the axes so that the determinant is 1 along each, whatever the units.
    const degree = orders.reduce((sum, order) => sum + order, 0);
    const stretch = along.map((value) => Math.abs(value) ** (-1 / degree));
    const least = fields ? -1e-3 : 1e-10;
    const holds = directions.every(
      (direction) =>
        sign * determinant(direction.map((part, axis) => part * stretch[axis])) > least,
    );
    if (holds) continue;
    const place = point.map(
      (x, axis) => `${model.variables[axis].name} = ${Number(x.toPrecision(3))}`,
    );
    return `The equation${orders.length > 1 ? "s are" : " is"} not elliptic at ${place.join(", ")}.`;
  }
  return undefined;
}

function symbolDeterminant(
  terms: readonly SymbolTerm[],
  size: number,
  direction: readonly number[],
): number {
  const symbol = createMatrix(size, size);
  for (const { entry, derivative, coefficient } of terms) {
    let value = coefficient;
    for (let axis = 0; axis < direction.length; axis++) {
      for (let k = 0; k < derivative[axis]; k++) value *= direction[axis];
    }
    symbol.data[entry] += value;
  }
  return size === 1 ? symbol.data[0] : lu(symbol, { overwrite: true }).determinant();
}

function samplePoints(model: Model): number[][] {
  const most = model.variables.length > 2 ? 6 : 30;
  const axes = model.variables.map(({ interval, breakpoints }) => {
    const edges = [interval[0], ...breakpoints, interval[1]];
    const all = edges
      .slice(1)
      .flatMap((right, k) => SAMPLES.map((s) => edges[k] + s * (right - edges[k])));
    const count = Math.min(most, all.length);
    return Array.from(
      { length: count },
      (_, k) => all[Math.round((k * (all.length - 1)) / (count - 1))],
    );
  });
  return gridPoints(axes);
}
