import type { Problem } from "@dyadic/solve";
import type { Random } from "./random.js";

export interface Case {
  readonly label: string;
  readonly problem: Problem & { readonly tolerance: number };
  /** For each unknown. */
  readonly exact?: Readonly<Record<string, (point: readonly number[]) => number>>;
  readonly scalars?: Readonly<Record<string, number>>;
  readonly eigenvalues?: readonly number[];
  /** For each variable, the coordinates at which to compare. */
  readonly grid?: readonly (readonly number[])[];
}

/** A variable, as a stretched and shifted copy of [0, 1]. */
export class Coordinate {
  readonly name: string;
  readonly start: number;
  readonly length: number;
  /** The place in [0, 1], as text. */
  readonly unit: string;

  constructor(name: string, start: number, length: number) {
    this.name = name;
    this.start = start;
    // The difference of the two ends must be the length exactly.
    this.length = start + length - start;
    this.unit = this.unitOf(name);
  }

  /** One that starts at 0 keeps the digits that a singular end or a thin layer needs. */
  static random(random: Random, name: string, mayShift: boolean): Coordinate {
    const length = random.chance(0.5) ? random.scale(1e-9, 1e9) : random.pick([1, 2, 10]);
    return new Coordinate(
      name,
      mayShift && random.chance(0.4) ? length * random.uniform(-1, 1) : 0,
      length,
    );
  }

  get interval(): [number, number] {
    return [this.start, this.at(1)];
  }

  at(s: number): number {
    return this.start + this.length * s;
  }

  toUnit(x: number): number {
    return (x - this.start) / this.length;
  }

  unitOf(text: string): string {
    return `((${text} - (${this.start}))/${this.length})`;
  }

  /** Points at every phase, both ends, and clusters at the marks. */
  probes(count: number, marks: readonly number[], ratio = 2): number[] {
    const places = [
      0,
      1,
      ...Array.from({ length: count }, (_, i) => (i + ((0.618 * i + 0.3) % 1)) / count),
    ];
    for (const mark of new Set(marks)) {
      for (let gap = 0.05; gap > 1e-11; gap /= ratio) places.push(mark - gap, mark + gap);
    }
    return places.filter((s) => s >= 0 && s <= 1).map((s) => this.at(s));
  }
}

export function magnitude(random: Random): number {
  return random.chance(0.5) ? random.scale(1e-9, 1e9) : 1;
}

export function tolerance(random: Random, digits: number): number {
  return Number(`1e-${random.integer(4, digits)}`);
}
