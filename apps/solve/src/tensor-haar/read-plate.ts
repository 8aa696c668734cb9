import type { EnergyTerm, GalerkinEigenproblem } from "@dyadic/equation-tensor";
import { type Condition, endAt } from "../elliptic/sides.js";
import type { Model } from "../problem/model.js";
import { Refusal } from "../uniform/index.js";
import {
  constantOf,
  type Edge,
  homogeneous,
  readEigenproblem,
  type SideTerm,
  type Terms,
} from "./read-eigen.js";

/** Finds the energy of a Kirchhoff plate whose natural conditions are the ones written. */
export function readForGalerkin(model: Model): GalerkinEigenproblem {
  const { order, stiffness, mass, edges, corners } = readEigenproblem(model);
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
