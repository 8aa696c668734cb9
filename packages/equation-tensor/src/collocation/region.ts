import type { Jet } from "@dyadic/core";
import type { Layout } from "./layout.js";
import { isAlong, type LocalEquations } from "./problem.js";

/** A derivative of one unknown at every point of the layout. */
export type JetValues = (jet: Jet) => Float64Array;

/** One term of the linearised equations: `values` times `jet`, in the rows of the unknown `row`. */
export interface Slope {
  readonly row: number;
  readonly jet: Jet;
  readonly values: Float64Array;
}

/** The interior or one side, with the equations that hold at its points. */
export class Region {
  readonly positions: Int32Array;
  private readonly layout: Layout;
  private readonly equations: LocalEquations;
  /** For each output, the unknown in whose rows it is stored. */
  private readonly rows: readonly number[];
  private readonly inputs: Float64Array;

  constructor(
    layout: Layout,
    positions: Int32Array,
    equations: LocalEquations,
    rows: readonly number[],
  ) {
    this.layout = layout;
    this.positions = positions;
    this.equations = equations;
    this.rows = rows;
    this.inputs = new Float64Array(equations.map.inputs * positions.length);
    layout.writeCoordinates(positions, this.inputs);
  }

  writeResidual(jetValues: JetValues, output: Float64Array): void {
    const { positions, rows } = this;
    const values = new Float64Array(rows.length * positions.length);
    this.equations.map.values(this.gather(jetValues), values, positions.length);
    rows.forEach((row, i) => {
      const first = row * this.layout.count;
      for (let p = 0; p < positions.length; p++)
        output[first + positions[p]] = values[i * positions.length + p];
    });
  }

  linearise(jetValues: JetValues): Slope[] {
    const { map, jets } = this.equations;
    const count = this.positions.length;
    const coordinates = this.layout.shape.length;
    const partials = new Float64Array(map.pattern.length * count);
    map.partials(this.gather(jetValues), partials, count);
    return map.pattern
      .map(({ output, input }, k) => ({
        row: this.rows[output],
        jet: jets[input - coordinates],
        values: partials.subarray(k * count, (k + 1) * count),
      }))
      .filter(({ jet }) => jet !== undefined);
  }

  addProduct(slopes: readonly Slope[], jetValues: JetValues, output: Float64Array): void {
    const { positions } = this;
    for (const { row, jet, values } of slopes) {
      const [first, factor] = [row * this.layout.count, jetValues(jet)];
      for (let p = 0; p < positions.length; p++)
        output[first + positions[p]] += values[p] * factor[positions[p]];
    }
  }

  private gather(jetValues: JetValues): Float64Array {
    const { positions, inputs } = this;
    this.equations.jets.forEach((jet, j) => {
      const [first, values] = [(this.layout.shape.length + j) * positions.length, jetValues(jet)];
      for (let p = 0; p < positions.length; p++) inputs[first + p] = values[positions[p]];
    });
    return inputs;
  }
}

/** The coefficient of an unknown's derivative along one axis, in that unknown's own rows. */
export function ownSlope(
  slopes: readonly Slope[],
  unknown: number,
  axis: number,
  order: number,
): Float64Array | undefined {
  return slopes.find(
    ({ row, jet }) => row === unknown && jet.unknown === unknown && isAlong(jet, axis, order),
  )?.values;
}
