import type { LinearOperator, NonlinearSystem } from "@dyadic/core";
import { AlmostBlockDiagonal } from "@dyadic/linalg";
import type { OdeSystem } from "../system.js";
import { addEquationRows, addToRows, coefficientsOf, Joints } from "./assembly.js";
import { type Functional, toFunctional } from "./functionals.js";
import { type Jacobian, localJacobian } from "./jacobian.js";
import { type IterativeSolve, NonlocalPart } from "./nonlocal.js";
import type { Sampling, Scheme } from "./reference-cell.js";
import { noiseIn } from "./rounding.js";
import type { TrialSpace } from "./trial-space.js";

export interface DiscretizationOptions {
  readonly scheme?: Scheme;
  /** For large systems with nonlocal terms, which are otherwise factored as dense matrices. */
  readonly iterate?: IterativeSolve;
}

/** A system on a trial space: as many equations as a state has entries, in the same blocks. */
export class Discretization implements NonlinearSystem {
  readonly system: OdeSystem;
  readonly space: TrialSpace;
  readonly size: number;
  readonly linear: boolean;
  readonly sampling: Sampling;
  /** Subtracted from every residual. */
  offset?: Float64Array;
  /** From the last call of `invertJacobian`. */
  latest?: {
    readonly state: Float64Array;
    readonly jacobian: Jacobian;
    readonly inverse?: LinearOperator;
  };

  private readonly iterate?: IterativeSolve;
  private readonly points: number;
  private readonly inputs: Float64Array;
  private readonly outputs: Float64Array;
  private readonly readings: Float64Array;
  private readonly functionals: readonly Functional[];
  private readonly joints: Joints;
  private readonly nonlocal?: NonlocalPart;
  private magnitudes: number[] = [];
  private weighed = false;
  /** For each unknown and scalar that is zero throughout, the size that the equations suggest. */
  private vanishing: (number | undefined)[] = [];

  constructor(system: OdeSystem, space: TrialSpace, options: DiscretizationOptions = {}) {
    this.system = system;
    this.space = space;
    this.size = space.size;
    this.linear = system.linear ?? false;
    this.iterate = options.iterate;
    this.sampling = space.cell.sampling(options.scheme ?? "collocation");
    this.points = space.blocks * this.sampling.table.points.length;
    this.inputs = new Float64Array(system.equations.inputs * this.points);
    this.outputs = new Float64Array(system.equations.outputs * this.points);
    this.readings = new Float64Array(system.conditions.inputs);
    this.functionals = system.readings.map((reading) => toFunctional(reading, space));
    this.joints = new Joints(space, system.interfaces ?? []);
    if (system.terms?.length) this.nonlocal = new NonlocalPart(space, this.sampling, system.terms);
  }

  residual(state: Float64Array, output: Float64Array): void {
    const { space, system, points, outputs, offset } = this;
    this.sample(state);
    system.equations.values(this.inputs, outputs, points);
    output.fill(0);
    for (let equation = 0; equation < space.orders.length; equation++) {
      addToRows(space, this.sampling, equation, outputs, equation * points, output);
    }
    this.joints.residual(state, output);
    this.conditionResidual(state, output.subarray(this.size - system.conditions.outputs));
    for (let i = 0; offset !== undefined && i < this.size; i++) output[i] -= offset[i];
  }

  conditionResidual(state: Float64Array, output: Float64Array): void {
    this.read(state);
    this.system.conditions.values(this.readings, output, 1);
  }

  jacobian(state: Float64Array): Jacobian {
    const { space, system, functionals, nonlocal } = this;
    this.sample(state);
    const coefficients = coefficientsOf(system.equations, this.inputs, this.points);
    const links = nonlocal?.linearize(this.inputs, coefficients) ?? [];
    const matrix = new AlmostBlockDiagonal(space);
    addEquationRows(space, this.sampling, coefficients, matrix);
    this.joints.addRows(state, matrix);
    this.read(state);
    for (const { output, input, values } of coefficientsOf(system.conditions, this.readings, 1)) {
      if (input < functionals.length)
        functionals[input].addGradient(state, values[0], matrix, output);
      else matrix.corner[output * space.parameters + input - functionals.length] += values[0];
    }
    return nonlocal !== undefined && links.length > 0
      ? nonlocal.jacobian(matrix, coefficients, links, this.iterate)
      : localJacobian(matrix, coefficients);
  }

  invertJacobian(state: Float64Array): LinearOperator | undefined {
    this.latest = undefined;
    this.magnitudes = this.space.magnitudes(state);
    this.weighed = false;
    const jacobian = this.jacobian(state);
    const inverse = jacobian.invert(this.space.entrySizes(this.units(this.magnitudes)));
    this.latest = { state: state.slice(), jacobian, inverse };
    return inverse;
  }

  norm(step: Float64Array): number {
    const sizes = this.space.magnitudes(step);
    if (!this.weighed) this.weigh(step, sizes);
    return relativeSize(sizes, this.magnitudes);
  }

  /** What each error is relative to: its own unknown, unless that is zero. */
  units(magnitudes: readonly number[]): number[] {
    const most = Math.max(...magnitudes) || 1;
    return magnitudes.map((own, i) => this.vanishing[i] || own || most);
  }

  /** Clears the rounding noise of an unknown that is zero, which would pass for its size later. */
  clearVanishing(state: Float64Array): void {
    if (this.vanishing.every((size) => size === undefined)) return;
    const keep = this.space.entrySizes(this.vanishing.map((size) => (size === undefined ? 1 : 0)));
    for (let i = 0; i < state.length; i++) if (keep[i] === 0) state[i] = 0;
  }

  /** The first step under a Jacobian joins in setting the weights, since a start may be zero. */
  private weigh(step: Float64Array, sizes: readonly number[]): void {
    const observed = sizes.length - (this.system.auxiliaries ?? 0);
    // Noise never settles, so an unknown that hardly moves is not noise.
    const mayBeZero = (own: number, i: number): boolean =>
      i < observed && (sizes[i] >= own / 100 || this.vanishing[i] !== undefined);
    if (observed > 1 && this.magnitudes.some(mayBeZero)) this.findVanishing(step, observed);
    this.magnitudes = this.units(this.magnitudes.map((own, i) => Math.max(own, sizes[i])));
    this.weighed = true;
  }

  /** Compares each unknown with its own rounding error: another unknown may be in other units. */
  private findVanishing(step: Float64Array, observed: number): void {
    if (this.latest?.inverse === undefined) return;
    const { state, jacobian, inverse } = this.latest;
    const next = state.map((value, i) => value - step[i]);
    const residual = new Float64Array(this.size);
    this.residual(state, residual);
    const noise = this.space.magnitudes(noiseIn(jacobian, inverse, step, residual, next));
    const reached = this.space.magnitudes(next);
    const anyIsSound = reached.some((own, i) => own > 1e9 * noise[i]);
    this.vanishing = reached.map((own, i) =>
      anyIsSound && i < observed && own <= 100 * noise[i] ? noise[i] / Number.EPSILON : undefined,
    );
  }

  private sample(state: Float64Array): void {
    this.space.sample(state, this.sampling.table, this.inputs);
    this.nonlocal?.evaluate(state, this.inputs);
  }

  private read(state: Float64Array): void {
    const { functionals, readings } = this;
    for (let r = 0; r < functionals.length; r++) readings[r] = functionals[r].value(state);
    for (let r = functionals.length; r < readings.length; r++) {
      readings[r] = state[this.size - readings.length + r];
    }
  }
}

export function relativeSize(sizes: readonly number[], units: readonly number[]): number {
  let most = 0;
  for (let i = 0; i < sizes.length; i++) most = Math.max(most, sizes[i] / units[i]);
  return most;
}
