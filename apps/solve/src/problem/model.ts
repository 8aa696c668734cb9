import type { Interval, Place } from "@dyadic/core";
import type { Expr } from "@dyadic/expression";

export type ProblemKind = "ode" | "integral" | "eigen-1d" | "eigen-2d" | "elliptic" | "evolution";

/** An equation or a condition. */
export interface Statement {
  /** The left side less the right side. */
  readonly residual: Expr;
  /** As the user wrote it, for messages. */
  readonly text: string;
  readonly place: Place;
}

export interface DomainVariable {
  readonly name: string;
  readonly interval: Interval;
  readonly periodic: boolean;
  /** Those that the problem lists, ascending. */
  readonly breakpoints: readonly number[];
}

export interface MethodChoice {
  readonly basis?: string;
  readonly scheme?: string;
  readonly solver?: string;
  readonly size?: number;
  readonly order?: number;
  /** A fixed time step, for the semi-implicit scheme. */
  readonly step?: number;
}

/** A checked problem, as the methods see it. It has no `exact`, so that none can read it. */
export interface Model {
  /** "integral" where an equation has an integral that depends on the domain's variable. */
  readonly kind: ProblemKind;
  readonly variables: readonly DomainVariable[];
  readonly unknowns: readonly string[];
  readonly scalars: readonly { readonly name: string; readonly guess: number }[];
  readonly equations: readonly Statement[];
  readonly conditions: readonly Statement[];
  readonly guess: ReadonlyMap<string, Expr>;
  readonly tolerance: number;
  readonly method: MethodChoice;
  /** The name of the variable that is time. */
  readonly time?: string;
  readonly eigen?: { readonly symbol: string; readonly modes: number; readonly shift: number };
  readonly noise?: number;
}
