import type { Side } from "@dyadic/core";
import { type BucklingMode, bucklingModes } from "../buckling.js";
import { functionOf } from "../profile.js";
import { type Analysis, run, type SolvedProblem, type Solver } from "../solver.js";
import { type Frequency, frequenciesOf, massNormalised, type Shape } from "../vibration.js";
import { MOMENT, SHEAR } from "./conditions.js";
import type { Beam } from "./model.js";
import { type CheckedBeam, checkBeam } from "./problem.js";
import { rigidMotions } from "./stations.js";

/** The moment is EI times the curvature, and the shear its derivative. At a jump, `side` chooses. */
export interface BeamShape {
  deflection(x: number): number;
  slope(x: number): number;
  moment(x: number, side?: Side): number;
  shear(x: number, side?: Side): number;
}

/** The shape has a modal mass of 1. */
export interface BeamMode extends Frequency, BeamShape {
  /** The fourth root of m ω² L⁴ / EI, with m and EI those of the reference section. */
  readonly k: number;
  readonly kSquared: number;
}

export interface BeamVibration<Solution> extends Analysis<Solution> {
  readonly analysis: "vibration";
  /** The place of the reference section: 0, unless that end is a sharp tip. */
  readonly referenceAt: number;
  readonly modes: readonly BeamMode[];
}

export interface BeamBuckling<Solution> extends Analysis<Solution> {
  readonly analysis: "buckling";
  /** Ascending: the first is the critical one. Each `parameter` uses the section at 0. */
  readonly modes: readonly BucklingMode[];
}

export interface BeamDeflection<Solution> extends Analysis<Solution>, BeamShape {
  readonly analysis: "static";
  /** Of the deflection, relative to its largest. */
  readonly errorEstimate: number;
  /** What each restrained end and each support exerts on the beam. */
  readonly reactions: readonly {
    readonly at: number;
    readonly force: number;
    readonly couple: number;
  }[];
}

/** The result that belongs to a beam's `analysis`. */
export type BeamResult<Solution, Model = Beam> = Model extends { analysis: "static" }
  ? BeamDeflection<Solution>
  : Model extends { analysis: "buckling" }
    ? BeamBuckling<Solution>
    : "analysis" extends keyof Model
      ? Model extends { analysis: "vibration" }
        ? BeamVibration<Solution>
        : BeamVibration<Solution> | BeamBuckling<Solution> | BeamDeflection<Solution>
      : BeamVibration<Solution>;

/** The frequencies, the buckling loads or the static deflection of a beam. */
export function analyseBeam<const Model extends Beam, Solution extends SolvedProblem>(
  beam: Model,
  solve: Solver<Solution>,
): BeamResult<Solution, Model>;
export function analyseBeam(beam: Beam, solve: Solver<SolvedProblem>): BeamResult<SolvedProblem> {
  const checked = checkBeam(beam);
  const { analysis, length, stiffness, referenceAt } = checked;
  const solved = run(checked.problem, solve);
  const { solution } = solved;
  if (analysis === "static") return { ...solved, analysis, ...deflectionOf(checked, solution) };
  if (analysis === "vibration") {
    return { ...solved, analysis, referenceAt, modes: modesOf(checked, solution) };
  }
  const modes = bucklingModes(solution.modes, length, stiffness(0) / length ** 2);
  return { ...solved, analysis, modes };
}

function beamShape(shape: Shape): BeamShape {
  return {
    deflection: (x) => shape("u", [x]),
    slope: (x) => shape("u'", [x]),
    moment: (x, side) => shape(MOMENT, [x], side),
    shear: (x, side) => shape(SHEAR, [x], side),
  };
}

function modesOf(beam: CheckedBeam, { modes }: SolvedProblem): BeamMode[] {
  const { length, stations, stiffness, massPerLength = "", referenceAt } = beam;
  const density = functionOf(massPerLength, length);
  const frequencies = frequenciesOf(modes, rigidMotions(stations));
  const shapes = massNormalised(modes, frequencies, {
    density: ([x]) => Math.max(0, density(x)),
    extraNodes: 8,
    lumps: stations.flatMap(({ at, mass, inertia }) =>
      [mass, inertia].map((size, order) => ({ point: [at], derivative: [order], size })),
    ),
  });
  const time = length ** 2 * Math.sqrt(density(referenceAt) / stiffness(referenceAt));
  return frequencies.map((frequency, i) => {
    const kSquared = frequency.omega * time;
    return { ...frequency, k: Math.sqrt(kSquared), kSquared, ...beamShape(shapes[i]) };
  });
}

function deflectionOf(
  { stations, length }: CheckedBeam,
  solution: SolvedProblem,
): Pick<BeamDeflection<SolvedProblem>, keyof BeamShape | "reactions" | "errorEstimate"> {
  const shape = beamShape((expression, point, side) => solution.evaluate(expression, point, side));
  const jump = (quantity: BeamShape["shear"], x: number): number =>
    (x < length ? quantity(x, "right") : 0) - (x > 0 ? quantity(x, "left") : 0);
  const reactions = stations
    .filter(({ translational, rotational }) => translational + rotational > 0)
    .map(({ at, translational, rotational, force, couple }) => ({
      at,
      force: translational > 0 ? jump(shape.shear, at) - force : 0,
      couple: rotational > 0 ? -jump(shape.moment, at) - couple : 0,
    }));
  return { ...shape, reactions, errorEstimate: solution.errorEstimate };
}
