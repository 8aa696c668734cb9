import { type BatchFunction, InputError } from "@dyadic/core";
import type { Terms, Unknown } from "@dyadic/equation-evolution";
import {
  collect,
  compile,
  constant,
  differentiate,
  divide,
  type Expr,
  equal,
  isAffine,
  isZero,
  negate,
  partial,
  substitute,
  transform,
  ZERO,
} from "@dyadic/expression";
import {
  coordinatesOf,
  isUnknown,
  type Jet,
  jetExpr,
  jetsIn,
  requireLocal,
} from "../elliptic/reading.js";
import { type Condition, refusal, type Side, sortConditions } from "../elliptic/sides.js";
import type { Model, Statement } from "../problem/model.js";

/** A time-dependent problem, sorted. Axes are numbered as in the model. */
export interface EvolutionStatement {
  readonly model: Model;
  readonly timeAxis: number;
  readonly spaceAxes: readonly number[];
  /** Equation `i` governs unknown `i`. */
  readonly equations: readonly Statement[];
  /** For each unknown and axis, the highest derivative in the equations. */
  readonly orders: readonly (readonly number[])[];
  /** For each unknown, its initial value and velocity, where they are given. */
  readonly initial: readonly (readonly Expr[])[];
  /** The sides in space. */
  readonly sides: readonly Side[];
}

/** Gives each chooser one of its `options`, all different, and the earlier ones where it can. */
export function match(options: readonly (readonly number[])[]): number[] | undefined {
  const owners = new Map<number, number>();
  const place = (chooser: number, tried: Set<number>): boolean => {
    const free = options[chooser].find((option) => !owners.has(option));
    const taken =
      free ??
      options[chooser].find(
        (option) => !tried.has(option) && place(owners.get(option) ?? 0, tried.add(option)),
      );
    if (taken !== undefined) owners.set(taken, chooser);
    return taken !== undefined;
  };
  if (!options.every((_, chooser) => place(chooser, new Set()))) return undefined;
  return [...owners].sort((a, b) => a[1] - b[1]).map(([option]) => option);
}

/** Local expressions, compiled with the space variables before time. */
export function termsOf(
  { model, timeAxis, spaceAxes }: EvolutionStatement,
  exprs: readonly Expr[],
): Terms {
  const axes = [...spaceAxes, timeAxis];
  const [jets, here] = [jetsIn(model, exprs), coordinatesOf(model)];
  return {
    jets: jets.map(({ unknown, derivative }) => ({
      unknown,
      derivative: axes.map((axis) => derivative[axis]),
    })),
    map: compile(exprs, [
      ...axes.map((axis) => here[axis]),
      ...jets.map((jet) => jetExpr(model, jet)),
    ]),
  };
}

/** An unknown differentiated along one axis alone. */
export function jetAlong(model: Model, unknown: number, axis: number, order: number): Jet {
  return { unknown, derivative: model.variables.map((_, other) => (other === axis ? order : 0)) };
}

export function unknownsOf({
  model,
  timeAxis,
  spaceAxes,
  orders,
  initial,
}: EvolutionStatement): Unknown[] {
  const time = model.variables[timeAxis];
  const start = constant(time.interval[0]);
  const inputs = spaceAxes.map((axis) => coordinatesOf(model)[axis]);
  const compiled = (data: Expr): BatchFunction =>
    compile([substitute(data, time.name, start)], inputs).values;
  return model.unknowns.map((own, j) => {
    const given = initial[j].length > 0 ? initial[j] : [model.guess.get(own) ?? ZERO];
    return { order: orders[j][timeAxis], initial: given.map(compiled) };
  });
}

function pairEquations(
  model: Model,
  timeAxis: number,
  orders: readonly (readonly number[])[],
): Statement[] {
  const jets = model.equations.map(({ residual }) => jetsIn(model, [residual]));
  const options = orders.map((own, j) => {
    const governs = (i: number): boolean =>
      jets[i].some(
        ({ unknown, derivative }) => unknown === j && derivative[timeAxis] === own[timeAxis],
      );
    return [...jets.keys()].filter(governs).sort((a, b) => Math.abs(a - j) - Math.abs(b - j));
  });
  const chosen = match(options);
  if (chosen !== undefined) return chosen.map((i) => model.equations[i]);
  const message =
    "Each unknown needs an equation of its own that has its highest time derivative, or the " +
    "unknown itself if it has none. A constraint such as u_x + v_y = 0 does not determine a " +
    "pressure here: use a stream function.";
  throw new InputError("unsupported", message, { path: ["equations"] });
}

/** Solves the initial conditions one after another, so that one may use the data of another. */
function readInitial(
  model: Model,
  timeAxis: number,
  conditions: readonly Condition[],
  orders: readonly (readonly number[])[],
): Expr[][] {
  const initial: Expr[][] = model.unknowns.map(() => []);
  const withKnown = (expr: Expr): Expr =>
    transform(expr, (node) => {
      const data =
        isUnknown(node) && initial[model.unknowns.indexOf(node.name)][node.derivative[timeAxis]];
      if (!data || !isUnknown(node)) return undefined;
      const variables = model.variables.flatMap(({ name }, axis) =>
        new Array<string>(axis === timeAxis ? 0 : node.derivative[axis]).fill(name),
      );
      return variables.reduce((expr, name) => differentiate(expr, name), data);
    });
  const take = (condition: Condition): boolean => {
    const local = withKnown(condition.local);
    const [leaf, ...others] = collect(local, isUnknown);
    if (leaf === undefined) throw refusal(condition, "gives an initial value for the second time");
    const inSpace = leaf.derivative.some((order, axis) => order > 0 && axis !== timeAxis);
    if (others.length > 0 || inSpace || !isAffine(local) || isZero(partial(local, leaf)))
      return false;
    const [j, order] = [model.unknowns.indexOf(leaf.name), leaf.derivative[timeAxis]];
    if (order >= Math.max(1, orders[j][timeAxis])) {
      throw refusal(
        condition,
        `is one too many: the equations are of order ${orders[j][timeAxis]} in time for ${leaf.name}`,
      );
    }
    const rest = transform(local, (node) => (equal(node, leaf) ? ZERO : undefined));
    initial[j][order] = divide(negate(rest), partial(local, leaf));
    return true;
  };
  for (let left = conditions; left.length > 0; ) {
    const still = left.filter((condition) => !take(condition));
    if (still.length === left.length)
      throw refusal(
        left[0],
        "must give the initial value of one unknown, or of its time derivative",
      );
    left = still;
  }
  return initial;
}

function requireInitial({ model, timeAxis, orders, initial }: EvolutionStatement): void {
  const time = model.variables[timeAxis];
  const place = model.variables.map(({ name }) => (name === time.name ? time.interval[0] : name));
  model.unknowns.forEach((name, j) => {
    for (let order = 0; order < orders[j][timeAxis]; order++) {
      if (initial[j][order] !== undefined) continue;
      const wanted = `${order === 0 ? name : `${name}_${time.name}`}(${place.join(", ")})`;
      const message = `The initial condition ${wanted} is missing. Add one such as "${wanted} = 0".`;
      throw new InputError("ill-posed", message, { path: ["conditions"] });
    }
  });
}

export function readStatement(model: Model): EvolutionStatement {
  const timeAxis = model.variables.findIndex(({ name }) => name === model.time);
  const spaceAxes = [...model.variables.keys()].filter((axis) => axis !== timeAxis);
  for (const equation of model.equations) requireLocal(model, equation);
  const jets = jetsIn(
    model,
    model.equations.map(({ residual }) => residual),
  );
  const orders = model.unknowns.map((_, j) =>
    model.variables.map((_, axis) =>
      Math.max(
        0,
        ...jets.filter(({ unknown }) => unknown === j).map(({ derivative }) => derivative[axis]),
      ),
    ),
  );
  const highest = Math.max(...orders.map((own) => own[timeAxis]));
  if (highest === 0 || highest > 2) {
    const message =
      highest === 0
        ? `No equation has a derivative in ${model.time}. For a steady problem, leave out "time".`
        : `Equations may be of first or second order in ${model.time}. Write this one as a system.`;
    throw new InputError(highest === 0 ? "ill-posed" : "unsupported", message, {
      path: ["equations"],
    });
  }

  const { sides, points } = sortConditions(model);
  const [start, end] = sides.filter(({ axis }) => axis === timeAxis);
  if (points.length > 0)
    throw refusal(points[0], "is at a point, but must hold on a whole side or at the initial time");
  if (end.conditions.length > 0)
    throw refusal(
      end.conditions[0],
      "is at the final time, but time takes initial values only. To go back from it, make the time that remains the variable",
    );
  const inSpace = sides.filter(({ axis }) => axis !== timeAxis);
  for (const condition of inSpace.flatMap(({ conditions }) => conditions)) {
    const isHigher = ({ unknown, derivative }: Jet): boolean =>
      derivative[timeAxis] > orders[unknown][timeAxis];
    if (jetsIn(model, [condition.local]).some(isHigher))
      throw refusal(condition, "has a higher time derivative than the equations");
  }
  const equations = pairEquations(model, timeAxis, orders);
  const initial = readInitial(model, timeAxis, start.conditions, orders);
  const statement = { model, timeAxis, spaceAxes, equations, orders, initial, sides: inSpace };
  requireInitial(statement);
  return statement;
}
