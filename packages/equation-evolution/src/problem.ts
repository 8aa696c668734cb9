import type { BatchFunction, Feature, Interval, Jet, PointwiseMap } from "@dyadic/core";

// Coordinates and orders of differentiation are listed with the space variables first, then time.

export interface Variable {
  readonly interval: Interval;
  readonly periodic?: boolean;
  /** Where the data jump or kink. */
  readonly breakpoints?: readonly number[];
  /** Where the data are so narrow that a coarse mesh or a long step could miss them. */
  readonly features?: readonly Feature[];
  /** The same for the initial data. In two variables they bind the mesh only at the start. */
  readonly initialFeatures?: readonly Feature[];
}

/** Expressions at a point. The map's inputs are the coordinates and then the jets. */
export interface Terms {
  readonly jets: readonly Jet[];
  readonly map: PointwiseMap;
}

/** Equations of any order in one space variable. */
export interface LineForm {
  readonly kind: "line";
  readonly equations: Terms;
  /** The conditions at the start and at the end, unless the variable is periodic. */
  readonly ends?: readonly [Terms, Terms];
  /**
   * What is continuous in space: for each unknown in turn, one quantity for each order below its
   * highest. These are its derivatives, or fluxes where a coefficient jumps.
   */
  readonly continuity: Terms;
}

/** The conditions on one side of a rectangle. */
export interface PlaneSide {
  readonly axis: number;
  /** 0 at the start of the axis, and 1 at its end. */
  readonly end: number;
  /** For each equation, its flux less the flux that the conditions prescribe. */
  readonly natural?: Terms;
  /** For each of `unknowns`, its value less the prescribed one. */
  readonly fixed?: Terms & { readonly unknowns: readonly number[] };
}

/** Equations of at most second order in two space variables. */
export interface PlaneForm {
  readonly kind: "plane";
  readonly equations: Terms;
  /** For each axis and equation, what is differentiated along that axis and must be continuous. */
  readonly fluxes: readonly Terms[];
  readonly sides: readonly PlaneSide[];
}

/** Equations of any order, with smooth data, in two periodic variables. */
export interface TorusForm {
  readonly kind: "torus";
  /** What is left of the equations without `constantTerms`. */
  readonly equations: Terms;
  readonly constantTerms: readonly LinearTerm[];
}

export interface LinearTerm extends Jet {
  readonly equation: number;
  readonly coefficient: number;
}

export interface Unknown {
  /** Its highest time derivative: 0, 1 or 2. */
  readonly order: number;
  /** Functions of the space variables: the value, then the velocity. At order 0, a guess. */
  readonly initial: readonly BatchFunction[];
}

/** Equation `i` is the one that governs unknown `i`. */
export interface EvolutionProblem {
  readonly space: readonly Variable[];
  readonly time: Variable;
  /** The angular frequency of data that could excite a resonance. No step skips its periods. */
  readonly frequency?: number;
  /** The place of time among the variables of the resulting fields; last by default. */
  readonly timeAxis?: number;
  readonly unknowns: readonly Unknown[];
  readonly form: LineForm | PlaneForm | TorusForm;
}

/** For each unknown, the highest order along an axis. */
export function highestOrders({ jets, map }: Terms, axis: number): number[] {
  const orders = new Array<number>(map.outputs).fill(0);
  for (const { unknown, derivative } of jets) {
    orders[unknown] = Math.max(orders[unknown], derivative[axis]);
  }
  return orders;
}
