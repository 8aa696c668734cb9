import type { LinearOperator } from "@dyadic/core";
import {
  createMatrix,
  type Lu,
  largestMagnitude,
  lu,
  type Matrix,
  multiply,
  multiplyVector,
} from "@dyadic/linalg";
import type { Jacobian, LinearElement } from "../operator/weak-operator.js";
import { type Cell, gather, type Space } from "../space/space.js";
import { cellMatrix } from "./cell-matrices.js";

/** A dense matrix over some coefficients; -1 marks one that is constrained. */
interface Front {
  readonly indices: Int32Array;
  readonly entries: Float64Array;
  /** For each coefficient, how many of its cells have been summed. */
  readonly shares: Int32Array;
}

/** The elimination of the `inner` coefficients of a front in terms of the `outer` ones. */
interface Elimination {
  readonly inner: Int32Array;
  readonly outer: Int32Array;
  readonly rowScales: Float64Array;
  readonly factors: Lu;
  /** The inner block's inverse times its coupling to the outer coefficients. */
  readonly response: Matrix;
  /** The outer equations' coupling to the inner coefficients. */
  readonly feedback: Matrix;
}

const MOST_ENTRIES = 4e7;
const MOST_OPERATIONS = 6e10;

/** Whether nested dissection fits in some 400 MB and some seconds. */
export function canDissect({ cells, size, axes }: Space): boolean {
  const sizes = cells.map(({ indices }) => indices.length * indices[0].length);
  const separator = size / Math.max(...axes[0].map((axis) => axis.size));
  const total = (power: number, fronts: number): number =>
    sizes.reduce((sum, own) => sum + own ** power, 0) + fronts * separator ** power;
  const fronts = cells.length > 1 ? 20 : 0;
  return total(2, fronts) <= MOST_ENTRIES && total(3, fronts) <= MOST_OPERATIONS;
}

/**
 * The inverse of a bilinear form by nested dissection of the cells (George 1973), or `undefined`
 * where it has none. Each `floating` unknown is tied down by a spring at one vertex.
 */
export function nestedDissection(
  jacobian: Jacobian,
  floating: readonly boolean[] = [],
): LinearOperator | undefined {
  const eliminations = new Dissection(jacobian, floating).run();
  if (eliminations === undefined) return undefined;
  const { space } = jacobian;
  return {
    size: space.size,
    apply(input, output) {
      output.set(input);
      for (const { inner, outer, rowScales, factors, feedback } of eliminations) {
        const own = gather(output, inner);
        for (let i = 0; i < own.length; i++) own[i] *= rowScales[i];
        factors.solve(own, own);
        for (let i = 0; i < own.length; i++) output[inner[i]] = own[i];
        if (outer.length > 0) subtractAt(outer, multiplyVector(feedback, own), output);
      }
      for (const { inner, outer, response } of eliminations.toReversed()) {
        if (outer.length === 0) continue;
        subtractAt(inner, multiplyVector(response, gather(output, outer)), output);
      }
      space.clearFixed(output);
    },
  };
}

function subtractAt(indices: Int32Array, values: Float64Array, output: Float64Array): void {
  for (let i = 0; i < indices.length; i++) output[indices[i]] -= values[i];
}

class Dissection {
  private readonly space: Space;
  private readonly floating: readonly boolean[];
  private readonly parts = new Map<Cell, LinearElement[]>();
  /** How many cells share each coefficient; 0 where it is constrained. */
  private readonly owners: Int32Array;
  private readonly eliminations: Elimination[] = [];
  private singular = false;

  constructor({ space, parts }: Jacobian, floating: readonly boolean[]) {
    this.space = space;
    this.floating = floating;
    this.owners = new Int32Array(space.size);
    for (const cell of space.cells) {
      this.parts.set(cell, []);
      for (const indices of cell.indices) for (const index of indices) this.owners[index]++;
    }
    for (const index of space.fixed) this.owners[index] = 0;
    for (const part of parts) this.parts.get(part.element.cell)?.push(part);
  }

  run(): Elimination[] | undefined {
    this.reduce(this.space.cells);
    return this.singular ? undefined : this.eliminations;
  }

  /** What is left of a box of cells once everything inside it is eliminated. */
  private reduce(cells: readonly Cell[]): Front {
    if (cells.length === 1) return this.eliminate([this.leaf(cells[0])]);
    const [low, high] = [cells[0].position, cells[cells.length - 1].position];
    const lengths = this.space.mesh.map(({ degrees }, axis) =>
      low[axis] === high[axis]
        ? 0
        : degrees.slice(low[axis], high[axis] + 1).reduce((a, b) => a + b),
    );
    const axis = lengths.indexOf(Math.max(...lengths));
    const middle = (low[axis] + high[axis]) >> 1;
    return this.eliminate([
      this.reduce(cells.filter(({ position }) => position[axis] <= middle)),
      this.reduce(cells.filter(({ position }) => position[axis] > middle)),
    ]);
  }

  private leaf(cell: Cell): Front {
    const each = cell.indices[0].length;
    const indices = new Int32Array(each * cell.indices.length);
    const entries = cellMatrix(this.space, cell, this.parts.get(cell) ?? []);
    cell.indices.forEach((own, unknown) => {
      indices.set(own, unknown * each);
      if (this.floating[unknown] && cell === this.space.cells[0]) {
        entries[unknown * each * (indices.length + 1)] *= 2;
      }
    });
    return {
      indices: indices.map((index) => (this.owners[index] > 0 ? index : -1)),
      entries,
      shares: new Int32Array(indices.length).fill(1),
    };
  }

  /** Sums some fronts, and eliminates the coefficients that no other cell shares. */
  private eliminate(fronts: readonly Front[]): Front {
    const shares = new Map<number, number>();
    for (const front of fronts) {
      front.indices.forEach((index, i) => {
        if (index >= 0) shares.set(index, (shares.get(index) ?? 0) + front.shares[i]);
      });
    }
    const all = Int32Array.from(shares.keys());
    const inner = all.filter((index) => shares.get(index) === this.owners[index]);
    const outer = all.filter((index) => shares.get(index) !== this.owners[index]);
    const [own, coupling, feedback, rest] = sumBlocks(fronts, inner, outer);
    if (inner.length > 0 && !this.singular) {
      const rowScales = equilibrate(own, coupling);
      const factors = lu(own, { overwrite: true });
      this.singular = factors.singular;
      const response = outer.length > 0 ? factors.solveMatrix(coupling) : coupling;
      if (outer.length > 0) {
        const update = multiply(feedback, response).data;
        for (let i = 0; i < update.length; i++) rest.data[i] -= update[i];
      }
      this.eliminations.push({ inner, outer, rowScales, factors, response, feedback });
    }
    return {
      indices: outer,
      entries: rest.data,
      shares: outer.map((index) => shares.get(index) ?? 0),
    };
  }
}

/** The sum of the fronts as four blocks: inner by inner, inner by outer, and so on. */
function sumBlocks(fronts: readonly Front[], inner: Int32Array, outer: Int32Array): Matrix[] {
  const [n, k] = [inner.length, outer.length];
  const blocks = [createMatrix(n, n), createMatrix(n, k), createMatrix(k, n), createMatrix(k, k)];
  const positions = new Map([...inner, ...outer].map((index, position) => [index, position]));
  for (const { indices, entries } of fronts) {
    const places = indices.map((index) => positions.get(index) ?? -1);
    for (let i = 0; i < places.length; i++) {
      if (places[i] < 0) continue;
      const isInner = places[i] < n;
      const row = isInner ? places[i] : places[i] - n;
      const left = blocks[isInner ? 0 : 2].data;
      const right = blocks[isInner ? 1 : 3].data;
      for (let j = 0, at = i * places.length; j < places.length; j++, at++) {
        const column = places[j];
        if (column >= n) right[row * k + column - n] += entries[at];
        else if (column >= 0) left[row * n + column] += entries[at];
      }
    }
  }
  return blocks;
}

/** Scales the rows of both blocks so that pivoting is blind to units, and returns the factors. */
function equilibrate(own: Matrix, coupling: Matrix): Float64Array {
  return Float64Array.from({ length: own.rows }, (_, i) => {
    const scale = 1 / (largestMagnitude(own.data.subarray(i * own.rows, (i + 1) * own.rows)) || 1);
    for (const { data, columns } of [own, coupling]) {
      for (let at = i * columns; at < (i + 1) * columns; at++) data[at] *= scale;
    }
    return scale;
  });
}
