import type { CollocationEigenproblem, SideConditions } from "@dyadic/equation-tensor";
import {
  constant,
  type Expr,
  expandDerivatives,
  isAffine,
  isZero,
  negate,
  partial,
  scalar,
  transform,
} from "@dyadic/expression";
import { type LinearForm, readLinear, requireLocal } from "../elliptic/reading.js";
import {
  type Condition,
  requireConditionCounts,
  type Side,
  sortConditions,
} from "../elliptic/sides.js";
import type { Model } from "../problem/model.js";
import { differentiatedJump, Refusal } from "../uniform/index.js";

export type Terms = LinearForm["terms"];

/** A term with a constant coefficient, by its orders across a side and along it. */
export interface SideTerm {
  readonly across: number;
  readonly along: number;
  readonly weight: number;
}

export interface Edge extends Side {
  /** The derivatives across the edge, of order 0 or 1, that a condition sets to zero. */
  readonly held: readonly number[];
  /** The other conditions, without the terms that vanish because of those. */
  readonly others: readonly (readonly SideTerm[])[];
}

interface Eigenproblem {
  readonly order: 2 | 4;
  readonly stiffness: Terms;
  readonly mass: Terms;
  readonly edges: readonly Edge[];
  readonly corners: readonly Condition[];
}

export function readEigenproblem(model: Model): Eigenproblem {
  if (model.unknowns.length > 1 || model.scalars.length > 0)
    throw new Refusal("it solves for one unknown only");
  if (model.variables.length !== 2) throw new Refusal("it finds eigenvalues in two variables only");
  const jump = differentiatedJump(model);
  if (jump !== undefined) throw new Refusal(jump);
  const [equation] = model.equations;
  requireLocal(model, equation);
  const residual = expandDerivatives(equation.residual);
  const lambda = scalar(model.eigen?.symbol ?? "");
  const atZero = transform(residual, (node) => (node.kind === "scalar" ? constant(0) : undefined));
  const [stiffness, mass] = [atZero, negate(partial(residual, lambda))].map((part) =>
    homogeneous(model, part),
  );
  if (!isAffine(residual, [lambda]) || !stiffness || !mass?.length) {
    throw new Refusal("it needs an equation that is homogeneous and linear, in the eigenvalue too");
  }
  const [order, other] = [0, 1].map((axis) =>
    Math.max(...stiffness.map(({ derivative }) => derivative[axis])),
  );
  const exceeds = (terms: Terms, most: number): boolean =>
    terms.some(({ derivative: [m, n] }) => m + n > most);
  if (
    (order !== 2 && order !== 4) ||
    other !== order ||
    exceeds(stiffness, order) ||
    exceeds(mass, order - 1)
  ) {
    throw new Refusal(
      "it needs an equation of the second order in both variables, or of the fourth",
    );
  }
  const { sides, points } = sortConditions(model);
  requireConditionCounts(sides, () => order / 2);
  return {
    order,
    stiffness,
    mass,
    edges: sides.map((side) => readEdge(model, side)),
    corners: points,
  };
}

export function homogeneous(model: Model, expr: Expr): Terms | undefined {
  const form = readLinear(model, expr);
  return form && isZero(form.rightSide.expr) ? form.terms : undefined;
}

export function constantOf({ coefficient: { expr } }: Terms[number], reason: string): number {
  if (expr.kind !== "constant") throw new Refusal(reason);
  return expr.value;
}

function readEdge(model: Model, side: Side): Edge {
  const conditions = side.conditions.map(({ local, text }) => {
    const reason = `it needs homogeneous linear conditions with constant coefficients and no eigenvalue, unlike "${text}"`;
    const terms = homogeneous(model, local);
    if (terms === undefined) throw new Refusal(reason);
    return terms.map((term) => ({
      across: term.derivative[side.axis],
      along: term.derivative[1 - side.axis],
      weight: constantOf(term, reason),
    }));
  });
  const holds = (terms: readonly SideTerm[]): boolean =>
    terms.length === 1 && terms[0].along === 0 && terms[0].across <= 1;
  const held = conditions.filter(holds).map(([{ across }]) => across);
  const others = conditions
    .filter((terms) => !holds(terms))
    .map((terms) => terms.filter(({ across }) => !held.includes(across)));
  return { ...side, held, others };
}

export function readForCollocation(model: Model): CollocationEigenproblem {
  const { order, stiffness, mass, edges, corners } = readEigenproblem(model);
  const conditionsOn = ({ name, held, others }: Edge): SideConditions => {
    if (others.flat().some(({ along }) => along > 0) || (order === 4 && !held.includes(0))) {
      throw new Refusal(
        `matrices in one variable cannot hold the conditions on ${name}, which let it move or couple the variables. The scheme galerkin takes a free edge that has Kirchhoff's conditions`,
      );
    }
    const all = [...held.map((across) => [{ across, weight: 1 }]), ...others];
    if (all.flat().some(({ across }) => across >= order))
      throw new Refusal(`a condition on ${name} is of the equation's own order`);
    return all.map((terms) =>
      Array.from(
        { length: order },
        (_, n) => terms.find(({ across }) => across === n)?.weight ?? 0,
      ),
    );
  };
  const sides = model.variables.map(
    ({ periodic }, axis): CollocationEigenproblem["sides"][number] => {
      const [start, end] = edges.filter((edge) => edge.axis === axis).map(conditionsOn);
      return periodic ? "periodic" : [start, end];
    },
  );
  if (corners.length > 0)
    throw new Refusal(`it takes conditions on whole sides only, unlike "${corners[0].text}"`);
  const convert = (terms: Terms): CollocationEigenproblem["mass"] =>
    terms.map(({ derivative, coefficient }) => ({ derivative, coefficient: coefficient.at }));
  return { order, stiffness: convert(stiffness), mass: convert(mass), sides };
}
