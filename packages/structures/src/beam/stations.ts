import type { Entry } from "../entry.js";
import { readPosition } from "../profile.js";

/** Everything that acts on a beam at one place. A rigid restraint is an infinite spring. */
export interface Station {
  readonly at: number;
  translational: number;
  rotational: number;
  mass: number;
  inertia: number;
  force: number;
  couple: number;
}

const RIGID = Number.POSITIVE_INFINITY;
/** The translational and the rotational spring of each named end. */
const ENDS = { clamped: [RIGID, RIGID], pinned: [RIGID, 0], free: [0, 0], sliding: [0, RIGID] };
const SPRINGS = ["translational", "rotational"];

function readSpring(entry: Entry): number {
  return entry.value === "rigid" || entry.value === RIGID ? RIGID : entry.notNegative();
}

/** The ends, and each place between them where something acts; ascending. */
export function readStations(model: Entry, length: number): Station[] {
  const stations: Station[] = [];
  const stationAt = (at: number): Station => {
    const known = stations.find((station) => Math.abs(station.at - at) <= 1e-11 * length);
    if (known !== undefined) return known;
    const made = { at, translational: 0, rotational: 0, mass: 0, inertia: 0, force: 0, couple: 0 };
    stations.push(made);
    return made;
  };
  const restrain = (station: Station, [translational, rotational]: readonly number[]): void => {
    station.translational += translational;
    station.rotational += rotational;
  };
  const springsOf = (entry: Entry): number[] => SPRINGS.map((key) => readSpring(entry.at(key)));
  const placeOf = (item: Entry, keys: readonly string[]): Station => {
    item.withKeys(["at", ...keys]);
    if (!keys.some((key) => item.at(key).given)) item.refuse(`needs ${keys.join(" or ")}`);
    return stationAt(readPosition(item.at("at"), length));
  };

  const names = Object.keys(ENDS) as (keyof typeof ENDS)[];
  for (const [side, end] of model.at("ends").pair("the left end and the right").entries()) {
    const springs = end.isMapping ? springsOf(end.withKeys(SPRINGS)) : ENDS[end.choice(names)];
    restrain(stationAt(side * length), springs);
  }
  for (const item of model.at("supports").items()) {
    if (item.isMapping) restrain(placeOf(item, SPRINGS), springsOf(item));
    else restrain(stationAt(readPosition(item, length)), ENDS.pinned);
  }
  for (const item of model.at("masses").items()) {
    const station = placeOf(item, ["mass", "inertia"]);
    station.mass += item.at("mass").notNegative();
    station.inertia += item.at("inertia").notNegative();
  }
  for (const item of model.at("loads").items()) {
    const station = placeOf(item, ["force", "couple"]);
    station.force += item.at("force").number(0);
    station.couple += item.at("couple").number(0);
  }
  return stations.sort((a, b) => a.at - b.at);
}

/** How many independent motions without bending the restraints allow. */
export function rigidMotions(stations: readonly Station[]): number {
  const held = stations.filter(({ translational }) => translational > 0).length;
  return Math.max(0, 2 - held - (stations.some(({ rotational }) => rotational > 0) ? 1 : 0));
}
