import type {
  CollocationEigenproblem,
  EnergyTerm,
  GalerkinEigenproblem,
  SideConditions,
} from "@dyadic/equation-tensor";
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
  endAt,
  requireConditionCounts,
  type Side,
  sortConditions,
} from "../elliptic/sides.js";
import type { Model } from "../problem/model.js";
import { differentiatedJump, Refusal } from "../uniform/index.js";

type Terms = LinearForm["terms"];

/** A term with a constant coefficient, by its orders across a side and along it. */
interface SideTerm {
  readonly across: number;
  readonly along: number;
  readonly weight: number;
}

interface Edge extends Side {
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

function read(model: Model): Eigenproblem {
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

function homogeneous(model: Model, expr: Expr): Terms | undefined {
  const form = readLinear(model, expr);
  return form && isZero(form.rightSide.expr) ? form.terms : undefined;
}

function constantOf({ coefficient: { expr } }: Terms[number], reason: string): number {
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
  const { order, stiffness, mass, edges, corners } = read(model);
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

/** Finds the energy of a Kirchhoff plate whose natural conditions are the ones written. */
export function readForGalerkin(model: Model): GalerkinEigenproblem {
  const { order, stiffness, mass, edges, corners } = read(model);
  const reason =
    "it takes a plate's equation only: u_xxxx, u_xxyy, u_yyyy and u, with constant coefficients and no periodic variable";
  const coefficientsOf = (terms: Terms, known: readonly string[]): number[] => {
    if (terms.some(({ derivative }) => !known.includes(derivative.join())))
      throw new Refusal(reason);
    return known.map((key) =>
      terms
        .filter(({ derivative }) => derivative.join() === key)
        .reduce((sum, term) => sum + constantOf(term, reason), 0),
    );
  };
  if (order !== 4 || edges.length < 4) throw new Refusal(reason);
  const [alongX, alongY, mixed, foundation] = coefficientsOf(stiffness, [
    "4,0",
    "0,4",
    "2,2",
    "0,0",
  ]);
  const [density] = coefficientsOf(mass, ["0,0"]);
  const rigidities = [alongX, alongY];

  // The coupling of the two curvatures, Poisson's ratio times the rigidity, shows only on free edges.
  const free = edges.find(({ held }) => held.length === 0);
  const moment = free?.others.find((terms) => terms.some(({ across }) => across === 2));
  const coupling = free && moment ? rigidities[free.axis] * ratioIn(moment, 2) : 0;
  for (const edge of edges)
    requireNatural(
      edge,
      coupling / rigidities[edge.axis],
      (mixed - coupling) / rigidities[edge.axis],
    );
  for (const corner of corners) requireFreeCorner(model, corner, edges);

  const term = (coefficient: number, trial: number[], test = trial): EnergyTerm => ({
    coefficient,
    trial,
    test,
  });
  const energy = [
    term(alongX, [2, 0]),
    term(alongY, [0, 2]),
    term(coupling, [2, 0], [0, 2]),
    term(coupling, [0, 2], [2, 0]),
    term(mixed - 2 * coupling, [1, 1]),
    term(foundation, [0, 0]),
  ];
  return {
    energy: energy.filter(({ coefficient }) => coefficient !== 0),
    density,
    held: [0, 2].map((first) => [edges[first].held, edges[first + 1].held]),
  };
}

/** In `a ∂ⁿu + b ∂ⁿ⁻²∂ₜ²u = 0` the ratio `b / a`, and NaN for a condition of another form. */
function ratioIn(terms: readonly SideTerm[], order: number): number {
  const leading = terms.find(({ across, along }) => across === order && along === 0);
  const twisting = terms.find(({ across, along }) => across === order - 2 && along === 2);
  const isPlain = leading !== undefined && terms.length === (twisting ? 2 : 1);
  return isPlain ? (twisting?.weight ?? 0) / leading.weight : Number.NaN;
}

/** An edge that may turn bears no moment, and one that may move bears no shear. */
function requireNatural({ name, held, others }: Edge, poisson: number, shear: number): void {
  const has = (order: number, ratio: number): boolean =>
    others.some(
      (terms) => Math.abs(ratioIn(terms, order) - (held.includes(order - 2) ? 0 : ratio)) < 1e-12,
    );
  if ((held.includes(1) || has(2, poisson)) && (held.includes(0) || has(3, shear))) return;
  throw new Refusal(
    `the edge ${name} is not clamped, simply supported, guided, or free by Kirchhoff's conditions with one Poisson's ratio`,
  );
}

function requireFreeCorner(
  model: Model,
  { local, held, text }: Condition,
  edges: readonly Edge[],
): void {
  const isFree = held.every((x, axis) =>
    edges.some(
      (edge) => edge.axis === axis && edge.end === endAt(model, axis, x) && edge.held.length === 0,
    ),
  );
  const terms = homogeneous(model, local);
  if (isFree && terms?.length === 1 && terms[0].derivative.join() === "1,1") return;
  throw new Refusal(
    `at a point it takes only u_xy = 0 where two free edges meet, unlike "${text}"`,
  );
}
