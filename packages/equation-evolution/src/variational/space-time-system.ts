import type { LinearOperator, NonlinearSystem } from "@dyadic/core";
import {
  applyKronecker,
  createMatrix,
  identity,
  largestMagnitude,
  lu,
  type Matrix,
  multiply,
} from "@dyadic/linalg";
import { legendreMatrix } from "@dyadic/piecewise";
import { gridCoordinates } from "../batch.js";
import type { Terms } from "../problem.js";
import { blocksOf, joined } from "../space.js";
import {
  derivativeAt,
  initialAt,
  intervalsOf,
  type SpaceTimeProblem,
  startingValues,
  stretched,
} from "./series.js";

/** A row that is one output of some terms, at the point `at` of the grid. */
interface Row {
  readonly source: number;
  readonly output: number;
  readonly at: number;
}

/** The rows of the initial conditions are `jet - data`, for each unknown and order in turn. */
function initialTerms(problem: SpaceTimeProblem, x: Float64Array): Terms {
  const jets = problem.unknowns.flatMap(({ order }, unknown) =>
    Array.from({ length: order }, (_, k) => ({ unknown, derivative: [0, k] })),
  );
  const data = jets.map(({ unknown, derivative }) => initialAt(problem, unknown, derivative[1], x));
  const values = (inputs: Float64Array, outputs: Float64Array, count: number): void => {
    for (let at = 0; at < jets.length * count; at++) {
      outputs[at] =
        inputs[2 * count + at] - data[Math.floor(at / count)][Math.floor((at % count) / x.length)];
    }
  };
  const pattern = jets.map((_, output) => ({ output, input: 2 + output }));
  const partials = (_inputs: Float64Array, outputs: Float64Array): void => void outputs.fill(1);
  return {
    jets,
    map: { inputs: 2 + jets.length, outputs: jets.length, pattern, values, partials },
  };
}

/**
 * Collocation at the Chebyshev-Lobatto points of space and time. The conditions take the place of
 * the equations at the points nearest to their sides. The state holds the values at the points.
 */
export class SpaceTimeSystem implements NonlinearSystem {
  readonly size: number;
  readonly start: Float64Array;
  private readonly terms: number;
  private readonly count: number;
  private readonly points: readonly Float64Array[];
  private readonly toSeries: Matrix;
  /** The equations, the initial conditions, and the conditions at each end. */
  private readonly sources: readonly Terms[];
  /** For each source and jet, the differentiation matrices in space and in time. */
  private readonly derivatives: readonly (readonly (readonly Matrix[])[])[];
  private readonly rows: Row[];
  private scales: number[];

  constructor(problem: SpaceTimeProblem, terms: number) {
    const { form, unknowns } = problem;
    const nodes = Float64Array.from(
      { length: terms },
      (_, i) => Math.sin((Math.PI * i) / (2 * terms - 2)) ** 2,
    );
    const intervals = intervalsOf(problem);
    this.terms = terms;
    this.count = unknowns.length;
    this.size = this.count * terms * terms;
    this.points = intervals.map((interval) => stretched(nodes, interval));
    this.toSeries = lu(legendreMatrix(nodes, terms)).solveMatrix(identity(terms));
    this.sources = [form.equations, initialTerms(problem, this.points[0]), ...(form.ends ?? [])];
    this.derivatives = this.sources.map(({ jets }) =>
      jets.map(({ derivative }) =>
        derivative.map((order, axis) =>
          order === 0
            ? identity(terms)
            : multiply(derivativeAt(nodes, intervals[axis], order), this.toSeries),
        ),
      ),
    );
    this.start = joined(unknowns.map((_, j) => startingValues(problem, j, this.points)));
    this.scales = this.magnitudes(this.start);
    this.rows = Array.from({ length: this.size }, (_, row) => ({
      source: 0,
      output: Math.floor(row / terms ** 2),
      at: row % terms ** 2,
    }));
    this.placeConditions(problem);
  }

  series(state: Float64Array): Float64Array[] {
    return blocksOf(state, this.count).map((own) =>
      applyKronecker([this.toSeries, this.toSeries], own),
    );
  }

  residual(state: Float64Array, output: Float64Array): void {
    const values = this.evaluate(state, "values");
    this.rows.forEach(({ source, output: own, at }, row) => {
      output[row] = values[source][own * this.terms ** 2 + at];
    });
  }

  invertJacobian(state: Float64Array): LinearOperator | undefined {
    const { size, terms } = this;
    const partials = this.evaluate(state, "partials");
    const matrix = createMatrix(size, size);
    const rowScales = Float64Array.from(this.rows, ({ source, output, at }, row) => {
      const { jets, map } = this.sources[source];
      const entries = matrix.data.subarray(row * size, (row + 1) * size);
      map.pattern.forEach((entry, k) => {
        if (entry.output !== output) return;
        const [inSpace, inTime] = this.derivatives[source][entry.input - 2];
        const first = jets[entry.input - 2].unknown * terms * terms;
        for (let i = 0; i < terms; i++) {
          const factor =
            partials[source][k * terms * terms + at] * inSpace.data[at - (at % terms) + i];
          for (let j = 0; j < terms && factor !== 0; j++) {
            entries[first + i * terms + j] += factor * inTime.data[(at % terms) * terms + j];
          }
        }
      });
      const scale = largestMagnitude(entries);
      entries.set(entries.map((value) => value / scale));
      return scale;
    });
    this.scales = this.magnitudes(state);
    const factors = lu(matrix, { overwrite: true });
    if (factors.singular) return undefined;
    return {
      size,
      apply: (input, output) =>
        void factors.solve(
          input.map((value, row) => value / rowScales[row]),
          output,
        ),
    };
  }

  norm(step: Float64Array, scales = this.scales): number {
    return Math.max(
      ...blocksOf(step, this.count).map((own, j) => largestMagnitude(own) / scales[j]),
    );
  }

  magnitudes(state: Float64Array): number[] {
    return blocksOf(state, this.count).map(
      (own) => largestMagnitude(own) || largestMagnitude(state) || 1,
    );
  }

  private placeConditions({ form, unknowns }: SpaceTimeProblem): void {
    const { terms, rows } = this;
    const rowAt = (unknown: number, i: number, j: number): number =>
      (unknown * terms + i) * terms + j;
    form.ends?.forEach(({ jets, map }, end) => {
      const taken = unknowns.map(() => 0);
      for (let output = 0; output < map.outputs; output++) {
        const [unknown] = map.pattern
          .filter((entry) => entry.output === output)
          .map(({ input }) => jets[input - 2].unknown)
          .sort((a, b) => taken[a] - taken[b]);
        const i = end === 0 ? taken[unknown] : terms - 1 - taken[unknown];
        taken[unknown]++;
        for (let j = 0; j < terms; j++) {
          rows[rowAt(unknown, i, j)] = {
            source: 2 + end,
            output,
            at: end * (terms - 1) * terms + j,
          };
        }
      }
    });
    this.sources[1].jets.forEach(({ unknown, derivative }, output) => {
      for (let i = 0; i < terms; i++) {
        rows[rowAt(unknown, i, derivative[1] * (terms - 1))] = { source: 1, output, at: i * terms };
      }
    });
  }

  private evaluate(state: Float64Array, what: "values" | "partials"): Float64Array[] {
    const count = this.terms ** 2;
    const blocks = blocksOf(state, this.count);
    return this.sources.map(({ jets, map }, source) => {
      const inputs = new Float64Array(map.inputs * count);
      const slots = blocksOf(inputs, map.inputs);
      gridCoordinates(this.points, inputs);
      jets.forEach(({ unknown }, k) => {
        applyKronecker(this.derivatives[source][k], blocks[unknown], slots[2 + k]);
      });
      const outputs = new Float64Array(
        count * (what === "values" ? map.outputs : map.pattern.length),
      );
      map[what](inputs, outputs, count);
      return outputs;
    });
  }
}
