import { type Field, InputError, type LinearOperator, type NonlinearSystem } from "@dyadic/core";
import { applyKronecker, largestMagnitude, type Matrix } from "@dyadic/linalg";
import type { TensorGrid } from "../space.js";
import { Layout } from "./layout.js";
import { FastSolve, type Linearisation } from "./preconditioner.js";
import { type CollocationProblem, matchConditions, matchEquations } from "./problem.js";
import { type JetValues, Region } from "./region.js";

/** The inverse of `operator`, found by iterating with an approximate inverse. */
export type IterativeInverse = (
  operator: LinearOperator,
  preconditioner: LinearOperator,
) => LinearOperator;

/**
 * Collocation in the tensor product of a basis's second integrals, with the equations at the
 * products of its nodes and the conditions on the sides. With Haar wavelets this is the method of
 * Aziz and Siraj-ul-Islam (2017), in one form for every kind of condition.
 *
 * A state holds each unknown at every point. An unknown that appears only differentiated is given
 * mean zero, and a constant added to its equation follows at the end of the state.
 */
export class TensorCollocation implements NonlinearSystem {
  readonly size: number;
  readonly linear: boolean;
  private readonly layout: Layout;
  private readonly unknowns: number;
  private readonly invert: IterativeInverse;
  private readonly interior: Region;
  private readonly sides: readonly (readonly Region[] | "periodic")[];
  private readonly fastSolve: FastSolve;
  private readonly floating: readonly number[];
  private readonly toMean: Matrix;
  private magnitudes: number[] = [];
  private awaitsFirstStep = true;

  constructor(problem: CollocationProblem, grid: TensorGrid, invert: IterativeInverse) {
    const { equations, sides } = problem;
    if (sides.length !== grid.intervals.length) {
      throw new InputError(
        "bad-value",
        `There are ${grid.intervals.length} variables, but sides for ${sides.length}.`,
      );
    }
    const layout = new Layout(grid);
    this.layout = layout;
    this.invert = invert;
    this.linear = problem.linear ?? false;
    this.unknowns = equations.map.outputs;
    this.interior = new Region(
      layout,
      layout.interior(),
      equations,
      matchEquations(equations, sides.length),
    );
    this.sides = sides.map((pair, axis) =>
      pair === "periodic"
        ? pair
        : pair.map(
            (side, end) =>
              new Region(
                layout,
                layout.side(axis, end),
                side,
                matchConditions(side, axis, this.unknowns),
              ),
          ),
    );
    this.fastSolve = new FastSolve(layout, this.interior.positions);
    const jets = [equations, ...sides.flatMap((pair) => (pair === "periodic" ? [] : pair))].flatMap(
      (part) => part.jets,
    );
    this.floating = [...Array(this.unknowns).keys()].filter((own) =>
      jets.every(
        ({ unknown, derivative }) => unknown !== own || derivative.some((order) => order > 0),
      ),
    );
    this.toMean = layout.space.at([1], -1);
    this.size = this.unknowns * layout.count + this.floating.length;
  }

  /** The state that takes these values at the points. */
  interpolate(functions: readonly ((point: readonly number[]) => number)[]): Float64Array {
    const { count, intervals } = this.layout;
    const coordinates = new Float64Array(intervals.length * count);
    this.layout.writeCoordinates(
      Int32Array.from({ length: count }, (_, p) => p),
      coordinates,
    );
    const state = new Float64Array(this.size);
    functions.forEach((f, unknown) => {
      for (let p = 0; p < count; p++)
        state[unknown * count + p] = f(intervals.map((_, axis) => coordinates[axis * count + p]));
    });
    return state;
  }

  fields(state: Float64Array): Field[] {
    const { space, intervals } = this.layout;
    return Array.from({ length: this.unknowns }, (_, unknown) =>
      space.field(intervals, this.part(state, unknown)),
    );
  }

  /**
   * For each unknown of mean zero, the constant that its equation needed, beside the size of the
   * equation's largest term. It vanishes with the cells only if the data are compatible.
   */
  imbalances(state: Float64Array): { value: number; scale: number }[] {
    if (this.floating.length === 0) return [];
    const jetValues = this.jetValues(state);
    const slopes = this.interior.linearise(jetValues);
    return this.floating.map((unknown, i) => {
      let scale = 0;
      for (const { jet, values } of slopes.filter(({ row }) => row === unknown)) {
        const factor = jetValues(jet);
        const sum = this.interior.positions.reduce(
          (total, at, p) => total + Math.abs(values[p] * factor[at]),
          0,
        );
        scale = Math.max(scale, sum / values.length);
      }
      return { value: state[this.unknowns * this.layout.count + i], scale };
    });
  }

  residual(state: Float64Array, output: Float64Array): void {
    const jetValues = this.jetValues(state);
    this.interior.writeResidual(jetValues, output);
    for (const pair of this.sides) {
      if (pair !== "periodic") for (const side of pair) side.writeResidual(jetValues, output);
    }
    this.addLinearRows(state, jetValues, output);
  }

  invertJacobian(state: Float64Array): LinearOperator | undefined {
    const jetValues = this.jetValues(state);
    const linearisation = {
      interior: this.interior.linearise(jetValues),
      sides: this.sides.map((pair) =>
        pair === "periodic" ? pair : pair.map((side) => side.linearise(jetValues)),
      ),
    };
    this.magnitudes = this.largest(state);
    this.awaitsFirstStep = true;
    const preconditioner = this.preconditioner(linearisation);
    return preconditioner && this.invert(this.jacobian(linearisation), preconditioner);
  }

  norm(step: Float64Array): number {
    const sizes = this.largest(step);
    // A state of zeros has no scale, so the first step of each Jacobian lends it one.
    if (this.awaitsFirstStep)
      this.magnitudes = sizes.map((size, i) => Math.max(size, this.magnitudes[i] ?? 0));
    this.awaitsFirstStep = false;
    const least = 1e-8 * Math.max(...this.magnitudes) || 1;
    return Math.max(...sizes.map((size, i) => size / Math.max(this.magnitudes[i], least)));
  }

  private jacobian({ interior, sides }: Linearisation): LinearOperator {
    const apply = (input: Float64Array, output: Float64Array): void => {
      const jetValues = this.jetValues(input);
      this.interior.addProduct(interior, jetValues, output.fill(0));
      this.sides.forEach((pair, axis) => {
        const slopes = sides[axis];
        if (pair === "periodic" || slopes === "periodic") return;
        for (const end of [0, 1]) pair[end].addProduct(slopes[end], jetValues, output);
      });
      this.addLinearRows(input, jetValues, output);
    };
    return { size: this.size, apply };
  }

  private preconditioner(linearisation: Linearisation): LinearOperator | undefined {
    const blocks = Array.from(
      { length: this.unknowns },
      (_, unknown) => this.fastSolve.inverse(linearisation, unknown) ?? [],
    ).flat();
    if (blocks.length < this.unknowns) return undefined;
    const first = this.unknowns * this.layout.count;
    // What a unit constant in the equation does to the solution, and that response's mean.
    const borders = this.floating.map((unknown) => {
      const [constant, response] = [
        new Float64Array(this.layout.count),
        new Float64Array(this.layout.count),
      ];
      for (const position of this.interior.positions) constant[position] = 1;
      blocks[unknown].apply(constant, response);
      return { unknown, response, mean: this.mean(response) };
    });
    const apply = (input: Float64Array, output: Float64Array): void => {
      blocks.forEach((block, unknown) => {
        block.apply(this.part(input, unknown), this.part(output, unknown));
      });
      borders.forEach(({ unknown, response, mean }, i) => {
        const values = this.part(output, unknown);
        const constant = this.mean(values) / mean;
        for (let p = 0; p < values.length; p++)
          values[p] += input[first + i] - constant * response[p];
        output[first + i] = constant;
      });
    };
    return { size: this.size, apply };
  }

  /** The rows that join periodic ends, and those that fix a free constant. */
  private addLinearRows(state: Float64Array, jetValues: JetValues, output: Float64Array): void {
    const { layout } = this;
    this.sides.forEach((pair, axis) => {
      if (pair !== "periodic") return;
      const ends = [layout.side(axis, 0), layout.side(axis, 1)];
      for (let unknown = 0; unknown < this.unknowns; unknown++) {
        for (const order of [0, 1]) {
          const values = jetValues({
            unknown,
            derivative: layout.shape.map((_, i) => (i === axis ? order : 0)),
          });
          ends[order].forEach((position, p) => {
            output[unknown * layout.count + position] = values[ends[0][p]] - values[ends[1][p]];
          });
        }
      }
    });
    this.floating.forEach((unknown, i) => {
      const row = this.unknowns * layout.count + i;
      for (const position of this.interior.positions)
        output[unknown * layout.count + position] += state[row];
      output[row] = this.mean(this.part(state, unknown));
    });
  }

  private jetValues(state: Float64Array): JetValues {
    const known = new Map<string, Float64Array>();
    return ({ unknown, derivative }) => {
      const key = `${unknown} ${derivative}`;
      const values =
        known.get(key) ?? this.layout.differentiate(this.part(state, unknown), derivative);
      known.set(key, values);
      return values;
    };
  }

  private mean(values: Float64Array): number {
    return applyKronecker(
      this.layout.shape.map(() => this.toMean),
      values,
    )[0];
  }

  private largest(state: Float64Array): number[] {
    return Array.from({ length: this.unknowns }, (_, unknown) =>
      largestMagnitude(this.part(state, unknown)),
    );
  }

  private part(state: Float64Array, unknown: number): Float64Array {
    return state.subarray(unknown * this.layout.count, (unknown + 1) * this.layout.count);
  }
}
