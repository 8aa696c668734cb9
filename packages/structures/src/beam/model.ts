import type { Profile } from "../profile.js";
import type { Section } from "../section.js";
import type { Quantity, Settings } from "../solver.js";

/** Force per deflection and moment per slope. Each is 0 by default, and may be "rigid" or infinite. */
export interface Springs {
  readonly translational?: Quantity;
  readonly rotational?: Quantity;
}

export type AnalysisKind = "vibration" | "buckling" | "static";

export type BeamEnd = "clamped" | "pinned" | "free" | "sliding" | Springs;

/**
 * An Euler-Bernoulli beam from `x = 0` to `x = length`, in any consistent units. Forces and
 * deflections are positive upwards, and couples anticlockwise.
 */
export interface Beam extends Settings {
  readonly model?: "beam";
  /** "vibration" by default. */
  readonly analysis?: AnalysisKind;
  readonly length: Quantity;
  readonly modulus?: Profile;
  readonly density?: Profile;
  readonly section?: Section<Profile>;
  /** EI, in place of the modulus and the section. */
  readonly stiffness?: Profile;
  /** In place of the density and the section. */
  readonly massPerLength?: Profile;
  /** Where a profile that is given as a function jumps or has a kink. */
  readonly breakpoints?: readonly Quantity[];
  /** The left and the right. */
  readonly ends: readonly [BeamEnd, BeamEnd];
  /** A place alone is a rigid support that lets the beam turn. */
  readonly supports?: readonly (Quantity | (Springs & { readonly at: Quantity }))[];
  /** `inertia` is rotary. */
  readonly masses?: readonly {
    readonly at: Quantity;
    readonly mass?: Quantity;
    readonly inertia?: Quantity;
  }[];
  /** For a static analysis: force per length. */
  readonly distributedLoad?: Profile;
  /** For a static analysis. */
  readonly loads?: readonly {
    readonly at: Quantity;
    readonly force?: Quantity;
    readonly couple?: Quantity;
  }[];
}
