import { type BucklingMode, bucklingModes } from "./buckling.js";
import { Entry } from "./entry.js";
import { functionOf } from "./profile.js";
import { readStiffness, type Section } from "./section.js";
import {
  type Analysis,
  type Quantity,
  run,
  SETTING_KEYS,
  type Settings,
  type SolvedProblem,
  type Solver,
  type StatedProblem,
  settingsOf,
} from "./solver.js";
import { realPart } from "./vibration.js";

export type NanobeamEnd = "pinned" | "clamped";

/**
 * A nonlocal strain-gradient beam on a Winkler foundation, in any consistent units. Given only by
 * `mu`, `beta` and `K`, it has a length and a stiffness of 1.
 */
export interface Nanobeam extends Settings {
  readonly model?: "nanobeam";
  readonly length?: Quantity;
  readonly modulus?: Quantity;
  readonly section?: Section<Quantity>;
  /** EI, in place of the modulus and the section. */
  readonly stiffness?: Quantity;
  /** Eringen's e0 a; 0 by default. */
  readonly nonlocalLength?: Quantity;
  /** The strain-gradient length l; 0 by default. */
  readonly gradientLength?: Quantity;
  /** Force per length and deflection; 0 by default. */
  readonly foundation?: Quantity;
  /** `nonlocalLength` / L. */
  readonly mu?: Quantity;
  /** `gradientLength` / L. */
  readonly beta?: Quantity;
  /** `foundation` L⁴ / EI. */
  readonly K?: Quantity;
  /** The left and the right. */
  readonly ends: readonly [NanobeamEnd, NanobeamEnd];
}

export interface NanobeamBuckling<Solution> extends Analysis<Solution> {
  readonly analysis: "buckling";
  /** Ascending: the first is the critical one. */
  readonly modes: readonly BucklingMode[];
  /** The critical load over that of the same beam and foundation with both lengths zero. */
  readonly ratio?: number;
  /** EI / (e0 a)², where the loads accumulate there and too few lie below it. */
  readonly limit?: number;
}

const PHYSICAL = ["length", "modulus", "section", "stiffness"];
/** Each physical quantity, with the number that may stand in its place. */
const SCALED = { nonlocalLength: "mu", gradientLength: "beta", foundation: "K" };
/** The derivatives that vanish at an end. The third condition goes with the gradient length. */
const VANISHING = { pinned: ["u", "u''", "u''''"], clamped: ["u", "u'", "u'''"] };

interface Column {
  readonly parameters: Readonly<Record<"L" | "EI" | "e0a" | "l" | "kw", number>>;
  readonly ends: readonly NanobeamEnd[];
}

function readColumn(nanobeam: Nanobeam): Column {
  const keys = [...PHYSICAL, ...Object.entries(SCALED).flat(), "ends", ...SETTING_KEYS];
  const model = new Entry(nanobeam).withKeys(keys);
  const isPhysical = [...PHYSICAL, ...Object.keys(SCALED)].some((key) => model.at(key).given);
  const L = isPhysical ? model.at("length").positive() : 1;
  const formula = isPhysical ? readStiffness(model, (size) => `(${size.positive()})`) : "1";
  const EI = functionOf(formula, L)(0);
  const [e0a, l, kw] = Object.entries(SCALED).map(([physical, scaled]) => {
    if (!model.at(scaled).given) return model.at(physical).notNegative();
    model.exclude(scaled, [physical]);
    return model.at(scaled).notNegative() * (scaled === "K" ? EI / L ** 4 : L);
  });
  const ends = model.at("ends").pair("the left end and the right");
  return {
    parameters: { L, EI, e0a, l, kw },
    ends: ends.map((end) => end.choice(["pinned", "clamped"])),
  };
}

/** Equation 14 of Jena, Chakraverty and Malikan (2021), in physical units. */
function problemOf({ parameters, ends }: Column, settings: Settings): StatedProblem {
  const hasGradient = parameters.l > 0;
  const bending = hasGradient ? "EI*(l^2*u'''''' - u'''')" : "-EI*u''''";
  return {
    ...settingsOf(settings),
    domain: { x: [0, parameters.L] },
    parameters,
    eigenvalue: "P",
    equations: [`${bending} + kw*(e0a^2*u'' - u) = P*(u'' - e0a^2*u'''')`],
    conditions: ends.flatMap((end, side) =>
      VANISHING[end].slice(0, hasGradient ? 3 : 2).map((term) => `${term}(${side ? "L" : 0}) = 0`),
    ),
  };
}

/** The problem that a nanobeam states. */
export function nanobeamProblem(nanobeam: Nanobeam): StatedProblem {
  return problemOf(readColumn(nanobeam), nanobeam);
}

/** The buckling loads of a nanobeam. */
export function analyseNanobeam<Solution extends SolvedProblem>(
  nanobeam: Nanobeam,
  solve: Solver<Solution>,
): NanobeamBuckling<Solution> {
  const column = readColumn(nanobeam);
  const { L, EI, e0a } = column.parameters;
  const solved = run(problemOf(column, nanobeam), solve);
  const modes = bucklingModes(solved.solution.modes, L, EI / L ** 2);
  const result = { ...solved, analysis: "buckling", modes } as const;
  if (solved.solution.details.accumulatesAt !== undefined) {
    const limit = EI / e0a ** 2;
    const fall = `fall towards EI/(e0a)^2 = ${Number(limit.toPrecision(10))} and never reach it`;
    const message =
      modes.length === 0
        ? `No lowest buckling load was found: the loads ${fall}. A gradient length above 0 gives one.`
        : `Beyond the first ${modes.length}, the loads ${fall}. Ask for \`modes: ${modes.length}\`.`;
    return { ...result, message, limit };
  }
  if (solved.status === "not-converged") return result;
  const plain = { ...column, parameters: { ...column.parameters, e0a: 0, l: 0 } };
  const classical = solve(problemOf(plain, { ...nanobeam, modes: 1 }));
  if (classical.status === "not-converged") return result;
  return { ...result, ratio: modes[0].load / realPart(classical.modes[0]) };
}
