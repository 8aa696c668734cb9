import type { Coupling, DiscreteTerm, LinearOperator, NonlocalTerm } from "@dyadic/core";
import { AlmostBlockDiagonal, invertAlmostBlockDiagonal, type Matrix } from "@dyadic/linalg";
import { addPointRow, addToRows, type Coefficient } from "./assembly.js";
import { invertDense } from "./dense.js";
import type { Jacobian } from "./jacobian.js";
import { smoothEdges } from "./patches.js";
import type { CellTable, Sampling } from "./reference-cell.js";
import type { TrialSpace } from "./trial-space.js";

/** Solves `operator * solution = right` by iteration, or returns `undefined` where it cannot. */
export type IterativeSolve = (
  operator: LinearOperator,
  right: Float64Array,
  maxIterations: number,
) => Float64Array | undefined;

/** Systems up to this size are factored, which is then the faster way. */
const SMALL = 200;
/** No dense matrix is formed beyond this size. */
export const DENSE_LIMIT = 4200;

/** How one equation depends, through one term, on one input at the sources. */
interface Link {
  readonly equation: number;
  readonly input: number;
  readonly factors: Float64Array;
  readonly coupling: Coupling;
}

/** The nonlocal terms of a system on one mesh. */
export class NonlocalPart {
  private readonly space: TrialSpace;
  private readonly sampling: Sampling;
  private readonly sources: CellTable;
  private readonly terms: readonly DiscreteTerm[];
  private readonly targets: number;
  /** The place of the first term among the inputs of the equations. */
  private readonly firstInput: number;
  private readonly atSources: Float64Array;

  constructor(space: TrialSpace, sampling: Sampling, terms: readonly NonlocalTerm[]) {
    const { degree, nodes, edges } = space.cell.basis;
    this.space = space;
    this.sampling = sampling;
    this.targets = space.blocks * sampling.table.points.length;
    this.firstInput = 1 + space.jet.length + space.parameters;
    // At high order the nodes serve as sources. Otherwise take enough for a nonlinear integrand,
    // so that the error is the basis's own.
    const highOrder = edges.length === 2 && nodes.length >= 10 && nodes.length === degree + 1;
    const count = highOrder ? nodes.length : 2 * (degree + 1) + Math.max(...space.orders);
    this.sources = space.cell.gauss(count);
    this.atSources = new Float64Array(this.firstInput * space.blocks * this.sources.points.length);
    const points = new Float64Array(this.targets);
    space.coordinates(sampling.table, points);
    const axis = { edges: smoothEdges(space), terms: count };
    this.terms = terms.map((term) => term.discretize(axis, points));
  }

  /** Completes the inputs of the equations, whose other places are already filled. */
  evaluate(state: Float64Array, inputs: Float64Array): void {
    this.space.sample(state, this.sources, this.atSources);
    this.terms.forEach((term, t) => {
      const at = (this.firstInput + t) * this.targets;
      term.values(this.atSources, inputs, inputs.subarray(at, at + this.targets));
    });
  }

  /** The chain rule, at the state last evaluated. What is local is added to `coefficients`. */
  linearize(inputs: Float64Array, coefficients: Coefficient[]): Link[] {
    const derivatives = this.terms.map((term) => term.linearize(this.atSources, inputs));
    const links: Link[] = [];
    for (const { output, input, values: factors } of [...coefficients]) {
      if (input < this.firstInput) continue;
      const { bySource, byTarget } = derivatives[input - this.firstInput];
      for (const part of bySource) links.push({ equation: output, factors, ...part });
      for (const { input: own, values } of byTarget) {
        coefficients.push({
          output,
          input: own,
          values: values.map((value, q) => value * factors[q]),
        });
      }
    }
    return links;
  }

  jacobian(
    local: AlmostBlockDiagonal,
    coefficients: readonly Coefficient[],
    links: readonly Link[],
    iterate?: IterativeSolve,
  ): Jacobian {
    const { size } = local;
    const near = this.withOwnCells(local, links);
    const variation = new Float64Array(this.atSources.length);
    const response = new Float64Array(this.targets);
    const addLinks = (input: Float64Array, output: Float64Array, absolute: boolean): void => {
      const count = variation.length / this.firstInput;
      this.space.sample(input, this.sources, variation);
      for (const { equation, input: place, factors, coupling } of links) {
        coupling.apply(variation.subarray(place * count, (place + 1) * count), response);
        for (let q = 0; q < response.length; q++) {
          response[q] = absolute ? Math.abs(response[q] * factors[q]) : response[q] * factors[q];
        }
        addToRows(this.space, this.sampling, equation, response, 0, output);
      }
    };
    const jacobian: Jacobian = {
      size,
      coefficients,
      apply(input, output) {
        local.apply(input, output);
        addLinks(input, output, false);
      },
      applyAbsolute(input, output) {
        near.applyAbsolute(input, output);
        addLinks(input, output, true);
      },
      toDense: () => this.toDense(local, links),
      invert(sizes) {
        const direct = (): LinearOperator | undefined =>
          size <= DENSE_LIMIT ? invertDense(jacobian.toDense(), sizes) : undefined;
        if (iterate === undefined || size <= SMALL) return direct();
        const preconditioner = invertAlmostBlockDiagonal(near, sizes);
        return preconditioner
          ? iterativeInverse(jacobian, preconditioner, sizes, iterate, direct)
          : direct();
      },
    };
    return jacobian;
  }

  /** The local matrix, and what each cell contributes to the terms on itself. */
  private withOwnCells(local: AlmostBlockDiagonal, links: readonly Link[]): AlmostBlockDiagonal {
    const near = new AlmostBlockDiagonal(local.shape);
    near.rows.set(local.rows);
    near.corner.set(local.corner);
    for (const [block, entries] of local.border) near.border.set(block, entries);
    this.addLinkRows(links, true, near.rows, near.stride);
    return near;
  }

  private toDense(local: AlmostBlockDiagonal, links: readonly Link[]): Matrix {
    const dense = local.toDense();
    this.addLinkRows(links, false, dense.data, dense.columns);
    return dense;
  }

  private addLinkRows(
    links: readonly Link[],
    ownCell: boolean,
    rows: Float64Array,
    stride: number,
  ): void {
    const { space, sources, sampling } = this;
    const points = sampling.table.points.length;
    const perCell = sources.points.length;
    const pieces = space.cell.basis.edges.length - 1;
    const cells = ownCell ? 1 : space.blocks;
    const entries = new Float64Array(cells * perCell);
    const gradient = new Float64Array(cells * space.width + space.parameters);
    for (const { equation, input, factors, coupling } of links) {
      const scalar = input - 1 - space.jet.length;
      for (let target = 0; target < this.targets; target++) {
        const cell = Math.floor(target / points);
        const first = ownCell ? cell : 0;
        coupling.row(target, first * pieces, (first + cells) * pieces, entries);
        for (let s = 0; s < entries.length; s++) entries[s] *= factors[target];
        gradient.fill(0);
        if (scalar >= 0) gradient[cells * space.width + scalar] = entries.reduce((a, b) => a + b);
        for (let c = 0; c < cells && scalar < 0; c++) {
          const { unknown, derivative } = space.jet[input - 1];
          space.addGradients(
            first + c,
            sources,
            unknown,
            derivative,
            entries,
            c * perCell,
            gradient,
            c * space.width,
            0,
          );
        }
        const firstRow = cell * space.width + equation * space.cell.size;
        addPointRow(sampling, target % points, gradient, rows, firstRow, stride);
      }
    }
  }
}

/**
 * Iterates on the system preconditioned from the left and divided by `sizes`, so that what the
 * iteration minimises is an error free of units. Where it fails, `direct` takes over for good.
 */
function iterativeInverse(
  jacobian: LinearOperator,
  preconditioner: LinearOperator,
  sizes: Float64Array,
  iterate: IterativeSolve,
  direct: () => LinearOperator | undefined,
): LinearOperator {
  const { size } = jacobian;
  const [state, image] = [new Float64Array(size), new Float64Array(size)];
  const precondition = (input: Float64Array, output: Float64Array): void => {
    preconditioner.apply(input, output);
    for (let i = 0; i < size; i++) output[i] /= sizes[i];
  };
  const operator: LinearOperator = {
    size,
    apply(input, output) {
      for (let i = 0; i < size; i++) state[i] = input[i] * sizes[i];
      jacobian.apply(state, image);
      precondition(image, output);
    },
  };
  // Beyond this many iterations, factoring the dense matrix would have been cheaper.
  const budget = size <= DENSE_LIMIT ? Math.round(14 + size / 120 + (size / 500) ** 2) : 400;
  let fallback: LinearOperator | undefined;
  return {
    size,
    apply(input, output) {
      if (fallback === undefined) {
        precondition(input, output);
        const solution = iterate(operator, output, budget);
        if (solution !== undefined) {
          for (let i = 0; i < size; i++) output[i] = solution[i] * sizes[i];
          return;
        }
        fallback = direct() ?? { size, apply: (_, failed) => void failed.fill(Number.NaN) };
      }
      fallback.apply(input, output);
    },
  };
}
