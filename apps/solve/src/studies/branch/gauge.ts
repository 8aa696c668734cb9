import { largestMagnitude } from "@dyadic/linalg";
import { meshEdges } from "../../solution/evaluator.js";
import { sampleLine } from "../extremum.js";
import type { BranchPoint, Coordinate } from "./branch.js";

const PROBES = 32;
/** In one step a solution may change by this many times the parameter's part of its range. */
const LATITUDE = 4;
/** A function no larger than this is taken for zero, which has no scale. */
const NEGLIGIBLE = 1e-14;

/** A coordinate, with the change in it that counts as a length of 1. */
export interface ScaledCoordinate {
  readonly coordinate: Coordinate;
  readonly scale: number;
}

/** Measures length along a branch in the maximum norm, in a way that no choice of units alters. */
export class Gauge {
  /** The parameter comes first. */
  coordinates: readonly ScaledCoordinate[];
  readonly #parameter: ScaledCoordinate;
  /** For each unknown and scalar, its largest magnitude so far. */
  readonly #magnitudes = new Map<string, number>();

  /** The first slope gives a scale to a solution that starts from zero. */
  constructor(parameter: ScaledCoordinate, start: BranchPoint, ahead: BranchPoint) {
    this.#parameter = parameter;
    this.coordinates = [parameter];
    const reach = parameter.scale / Math.abs(ahead.parameter - start.parameter);
    for (const [name, group] of this.#groups(start)) {
      const change = largestMagnitude(group.map(({ of }) => of(ahead) - of(start)));
      this.#magnitudes.set(name, change > NEGLIGIBLE ? reach * change : 0);
    }
    this.moveTo(start);
  }

  /** Takes the coordinates from this point's mesh, which shows where the solution changes. */
  moveTo(point: BranchPoint): void {
    const scaled = [...this.#groups(point)].flatMap(([name, group]) => {
      const magnitude = largestMagnitude([
        this.#magnitudes.get(name) ?? 0,
        ...group.map(({ of }) => of(point)),
      ]);
      this.#magnitudes.set(name, magnitude);
      const scale = LATITUDE * (magnitude > NEGLIGIBLE ? magnitude : 1);
      return group.map((coordinate) => ({ coordinate, scale }));
    });
    this.coordinates = [this.#parameter, ...scaled];
  }

  chord(from: BranchPoint, to: BranchPoint): number[] {
    return this.coordinates.map(({ coordinate: { of }, scale }) => (of(to) - of(from)) / scale);
  }

  /** The chord, scaled to a length of 1. */
  direction(from: BranchPoint, to: BranchPoint): number[] {
    const chord = this.chord(from, to);
    const length = largestMagnitude(chord);
    return chord.map((entry) => entry / length);
  }

  #groups({ solution }: BranchPoint): Map<string, Coordinate[]> {
    const groups = new Map<string, Coordinate[]>();
    for (const name of solution.unknowns) {
      const edges = meshEdges([solution.field(name)], 0);
      // The ends are left out, because an equation may be singular there.
      const probes = sampleLine(solution.domain[0].interval, edges, PROBES).slice(1, -1);
      const at = (x: number): Coordinate => ({
        text: `${name}(${x})`,
        of: (point) => point.solution.field(name).evaluate([x]),
      });
      groups.set(name, probes.map(at));
    }
    for (const name of Object.keys(solution.scalars)) {
      if (name === this.#parameter.coordinate.text) continue;
      groups.set(name, [{ text: name, of: (point) => point.solution.scalars[name] }]);
    }
    return groups;
  }
}
