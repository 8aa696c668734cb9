import { Entry } from "../entry.js";
import { functionOf, readPosition, readProfile } from "../profile.js";
import { readSection, readStiffness } from "../section.js";
import { SETTING_KEYS, type StatedProblem, settingsOf } from "../solver.js";
import { conditionsAt, MOMENT, tipConditions } from "./conditions.js";
import type { AnalysisKind, Beam } from "./model.js";
import { readStations, rigidMotions, type Station } from "./stations.js";

const KEYS = [
  ...["analysis", "length", "modulus", "density", "section", "stiffness", "massPerLength"],
  ...["breakpoints", "ends", "supports", "masses", "distributedLoad", "loads", ...SETTING_KEYS],
];

/** A beam that has passed every check. */
export interface CheckedBeam {
  readonly analysis: AnalysisKind;
  readonly length: number;
  readonly stations: readonly Station[];
  readonly stiffness: (x: number) => number;
  /** A formula; for vibration only. */
  readonly massPerLength?: string;
  /** Where the section that scales the results lies: at 0, or at the other end from a sharp tip. */
  readonly referenceAt: number;
  readonly problem: StatedProblem;
}

/** The problem that a beam states. */
export function beamProblem(beam: Beam): StatedProblem {
  return checkBeam(beam).problem;
}

export function checkBeam(beam: Beam): CheckedBeam {
  const model = new Entry(beam).withKeys(KEYS);
  const analysis = model.at("analysis").choice(["vibration", "buckling", "static"], "vibration");
  const unused = analysis === "static" ? ["modes"] : ["distributedLoad", "loads"];
  model.exclude(`analysis: ${analysis}`, unused);
  const length = model.at("length").positive();
  const places = model
    .at("breakpoints")
    .items()
    .map((item) => readPosition(item, length));
  const breakpoints = [...new Set(places)].filter((x) => x > 0 && x < length).sort((a, b) => a - b);
  const span = { length, breakpoints };
  const read = (entry: Entry): string => readProfile(entry, span, "positive");

  const define: Record<string, string> = { "EI(x)": readStiffness(model, read) };
  const hasMass = model.at("massPerLength").given || model.at("density").given;
  const massPerLength = analysis === "vibration" || hasMass ? readMass(model, read) : undefined;
  if (analysis === "vibration") define["m(x)"] = massPerLength ?? "";
  if (analysis === "static") {
    const load = model.at("distributedLoad");
    define["q(x)"] = load.given ? readProfile(load, span, "any") : "0";
  }
  const stations = readStations(model, length);
  if (analysis !== "vibration" && rigidMotions(stations) > 0) {
    model
      .at("ends")
      .refuse("and supports let the beam move without bending, so it carries no load");
  }

  const stiffness = functionOf(define["EI(x)"], length);
  const tips = [stations[0], stations[stations.length - 1]].filter(
    ({ at }) => stiffness(at) <= 1e-14 * stiffness(length / 2),
  );
  for (const { at, ...actions } of tips) {
    if (analysis !== "buckling" && Object.values(actions).every((size) => size === 0)) continue;
    model
      .at("ends")
      .refuse(`must leave the sharp tip at x = ${at} free, with nothing acting on it`);
  }
  const problem: StatedProblem = {
    ...settingsOf(beam),
    domain: { x: [0, length] },
    parameters: { L: length },
    define,
    ...(breakpoints.length > 0 && { breakpoints: { x: breakpoints } }),
    ...STATEMENTS[analysis],
    conditions: stations.flatMap((station) =>
      tips.includes(station)
        ? tipConditions(station.at, length, stiffness)
        : conditionsAt(station, length, stiffness, analysis),
    ),
  };
  const referenceAt = [0, length].find((x) => !tips.some(({ at }) => at === x)) ?? length / 2;
  return { analysis, length, stations, stiffness, massPerLength, referenceAt, problem };
}

const STATEMENTS = {
  vibration: { eigenvalue: "omega2", equations: [`diff(${MOMENT}, x, 2) = omega2*m(x)*u`] },
  buckling: { eigenvalue: "P", equations: [`diff(${MOMENT}, x, 2) + P*u'' = 0`] },
  static: { equations: [`diff(${MOMENT}, x, 2) = q(x)`] },
};

function readMass(model: Entry, read: (entry: Entry) => string): string {
  if (!model.at("massPerLength").given) {
    return `${read(model.at("density"))}*${readSection(model.at("section"), "area", read)}`;
  }
  model.exclude("massPerLength", ["density"]);
  return read(model.at("massPerLength"));
}
