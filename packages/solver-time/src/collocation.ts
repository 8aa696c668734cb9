import type { ImplicitSystem, ShiftedInverse, Step } from "@dyadic/core";
import { addMultiple, createMatrix, largestMagnitude, type Matrix, multiply } from "@dyadic/linalg";
import { legendreValues } from "@dyadic/piecewise";
import { Anderson } from "./anderson.js";
import { stageWeights, type Tableau } from "./tableau.js";

/** Numbers that the history of an accelerated iteration may hold. */
const HISTORY = 12_000_000;

function row({ columns, data }: Matrix, index: number): Float64Array {
  return data.subarray(index * columns, (index + 1) * columns);
}

/** The equations of the stages of one step, and their solution. */
export class Collocation {
  readonly weights: Float64Array;
  iterations = 0;
  private readonly system: ImplicitSystem;
  private readonly tableau: Tableau;
  private readonly start: number;
  private readonly length: number;
  private readonly origin: readonly Float64Array[];
  /** A row for each stage: the increment of the state, and then its time derivatives. */
  private readonly stages: Matrix[];
  private readonly state: Float64Array;
  private readonly spare: Float64Array;
  private inverses: ShiftedInverse[] = [];

  constructor(
    system: ImplicitSystem,
    tableau: Tableau,
    start: number,
    length: number,
    origin: readonly Float64Array[],
  ) {
    this.system = system;
    this.tableau = tableau;
    this.start = start;
    this.length = length;
    this.origin = origin;
    this.stages = Array.from({ length: 1 + (system.order ?? 1) }, () => this.createStages());
    this.state = new Float64Array(system.size);
    this.spare = new Float64Array(system.size);
    this.weights = new Float64Array(system.size);
  }

  /** Starts from the polynomial of an earlier step, or of an earlier try at this one. */
  predict(guide: Step): void {
    const span = guide.end - guide.start;
    // Far beyond its step, a polynomial's high terms only magnify noise.
    const terms = this.length > 5 * span ? 2 : guide.series.length;
    const [here, there] = [0, 1].map(() => new Float64Array(terms));
    legendreValues((this.start - guide.start) / span, 0, here);
    this.tableau.nodes.forEach((node, i) => {
      legendreValues((this.start - guide.start + node * this.length) / span, 0, there);
      for (let n = 1; n < here.length; n++) {
        addMultiple(row(this.stages[0], i), there[n] - here[n], guide.series[n]);
      }
    });
  }

  /** Linearises in the middle of the step. False where that is singular. */
  factor(): boolean {
    const { system, tableau, length } = this;
    const middle = tableau.nodes.length >> 1;
    this.differentiate();
    const pencil = system.linearize(this.timeOf(middle), this.jetsOf(middle));
    const inverses = tableau.shifts.map(({ real, imaginary }) =>
      pencil(real / length, imaginary / length),
    );
    this.inverses = inverses.filter((inverse) => inverse !== undefined);
    return this.inverses.length === inverses.length;
  }

  /**
   * Simplified Newton iteration until the error left is below `goal`, or until it stops shrinking
   * below `acceptable`, as rounding can make it.
   */
  iterate(goal: number, acceptable: number, most: number): boolean {
    const { system, weights } = this;
    const increments = this.stages[0].data;
    const [corrections, work] = [this.createStages(), this.createStages()];
    const depth = Math.max(2, Math.min(50, Math.floor(HISTORY / (2 * increments.length))));
    let anderson: Anderson | undefined;
    const patience = system.approximate ? 12 : 1;
    const sizes: number[] = [];
    for (let k = 0; k < most; k++) {
      this.correct(corrections, work);
      addMultiple(increments, -1, corrections.data);
      if (k === 0) system.weigh(this.jetsOf(corrections.rows - 1)[0], weights);
      let size = 0;
      for (let i = 0; i < corrections.rows; i++) {
        size = Math.max(size, this.weighted(row(corrections, i)));
      }
      if (!(size < 1e3 * (sizes[0] ?? Infinity))) return false;
      sizes.push(size);
      // The first correction mostly mends the prediction, and says little of the rate.
      const rate = k === 0 ? 1 : size / sizes[k - 1];
      const left = rate < 0.5 ? size * Math.max(k === 1 ? 0.1 : 0, rate / (1 - rate)) : size;
      if (left <= goal) return true;
      if (k >= patience && size > 0.8 * sizes[k - patience]) return size <= acceptable;
      // Acceleration costs memory and time, which a quick iteration would not repay.
      if (system.approximate && k > 0 && rate > 0.35) anderson ??= new Anderson(depth);
      anderson?.improve(increments, corrections.data);
    }
    return false;
  }

  /**
   * The error of the step's polynomial between the nodes: its defect there, through the inverse
   * at the real shift. This holds for stiff and algebraic components too, whose error vanishes at
   * the nodes themselves.
   */
  error(): number {
    const { system, tableau, origin, spare } = this;
    const middle = tableau.nodes.length >> 1;
    const at = (tableau.nodes[middle - 1] + tableau.nodes[middle]) / 2;
    this.differentiate();
    const combine = (stages: Matrix, derivative: number, from?: Float64Array): Float64Array => {
      const sum = from?.slice() ?? new Float64Array(system.size);
      stageWeights(tableau.toSeries, at, derivative).forEach((weight, i) => {
        addMultiple(sum, weight / this.length ** derivative, row(stages, i));
      });
      return sum;
    };
    const jets = [combine(this.stages[0], 0, origin[0]), combine(this.stages[0], 1)];
    if (system.order === 2) jets.push(combine(this.slopeIncrements(), 1));
    const defect = new Float64Array(system.size);
    system.residual(this.start + at * this.length, jets, defect);
    this.inverses[0](defect, spare.fill(0));
    return 2 * this.weighted(defect);
  }

  step(end: number): Step {
    this.differentiate();
    const coefficients = multiply(this.tableau.toSeries, this.stages[0]);
    const series = Array.from({ length: coefficients.rows }, (_, n) => row(coefficients, n));
    addMultiple(series[0], 1, this.origin[0]);
    const [state, slope] = this.jetsOf(this.tableau.nodes.length - 1);
    return { start: this.start, end, series, jets: [state.slice(), slope.slice()] };
  }

  private createStages(): Matrix {
    return createMatrix(this.tableau.nodes.length, this.system.size);
  }

  private timeOf(stage: number): number {
    return this.start + this.tableau.nodes[stage] * this.length;
  }

  private jetsOf(stage: number): Float64Array[] {
    const jets = this.stages.map((matrix) => row(matrix, stage));
    const [increment, from, state] = [jets[0], this.origin[0], this.state];
    for (let i = 0; i < state.length; i++) state[i] = from[i] + increment[i];
    return jets.with(0, state);
  }

  private slopeIncrements(): Matrix {
    const increments = { ...this.stages[1], data: this.stages[1].data.slice() };
    for (let i = 0; i < increments.rows; i++) addMultiple(row(increments, i), -1, this.origin[1]);
    return increments;
  }

  private differentiate(): void {
    const { differentiation } = this.tableau;
    const scaled = { ...differentiation, data: differentiation.data.map((d) => d / this.length) };
    multiply(scaled, this.stages[0], this.stages[1]);
    if (this.stages.length > 2) multiply(scaled, this.slopeIncrements(), this.stages[2]);
  }

  private correct(corrections: Matrix, work: Matrix): void {
    const { system, tableau } = this;
    this.iterations++;
    this.differentiate();
    for (let i = 0; i < corrections.rows; i++) {
      system.residual(this.timeOf(i), this.jetsOf(i), row(corrections, i));
    }
    multiply(tableau.decouple, corrections, work);
    tableau.shifts.forEach((shift, k) => {
      const imaginary = shift.imaginary === 0 ? this.spare.fill(0) : row(work, shift.row + 1);
      this.inverses[k](row(work, shift.row), imaginary);
    });
    multiply(tableau.recouple, work, corrections);
  }

  /** Scales the vector in place, and measures it. */
  private weighted(vector: Float64Array): number {
    const { weights, system } = this;
    for (let i = 0; i < vector.length; i++) vector[i] *= weights[i];
    return system.norm?.(vector) ?? largestMagnitude(vector);
  }
}
