import {
  createMatrix,
  eigensystem,
  identity,
  lu,
  type Matrix,
  multiplyTransposedVector,
} from "@dyadic/linalg";
import { legendreMatrix } from "@dyadic/piecewise";
import { gaussRadau } from "@dyadic/quadrature";

/** An eigenvalue of the differentiation matrix; a complex one stands for its pair too. */
export interface Shift {
  readonly real: number;
  readonly imaginary: number;
  /** Its row among the decoupled stages. The imaginary part is in the next row. */
  readonly row: number;
}

/** Radau IIA as collocation. Every matrix acts on the stages' increments over the step's start. */
export interface Tableau {
  readonly nodes: Float64Array;
  /** To the slopes at the nodes, on a step of length 1: the inverse of Butcher's matrix. */
  readonly differentiation: Matrix;
  /** To the Legendre series of the increment. */
  readonly toSeries: Matrix;
  /** The real shift comes first. */
  readonly shifts: readonly Shift[];
  readonly decouple: Matrix;
  readonly recouple: Matrix;
}

/** The value or a derivative of the increment at `at`, as weights on the stages. */
export function stageWeights(toSeries: Matrix, at: number, derivative: number): Float64Array {
  return multiplyTransposedVector(toSeries, legendreMatrix([at], toSeries.rows, derivative).data);
}

function seriesMatrix(nodes: Float64Array): Matrix {
  const terms = nodes.length + 1;
  const units = createMatrix(terms, nodes.length);
  units.data.set(identity(nodes.length).data, nodes.length);
  return lu(legendreMatrix([0, ...nodes], terms)).solveMatrix(units);
}

function build(stages: number): Tableau {
  const { nodes } = gaussRadau(stages);
  const toSeries = seriesMatrix(nodes);
  const differentiation = createMatrix(stages, stages);
  nodes.forEach((at, i) => {
    differentiation.data.set(stageWeights(toSeries, at, 1), i * stages);
  });

  const { real, imaginary, realVectors, imaginaryVectors } = eigensystem(differentiation);
  const kept = [...real.keys()].filter((k) => imaginary[k] >= 0);
  const recouple = createMatrix(stages, stages);
  let row = 0;
  const shifts = kept
    .sort((a, b) => imaginary[a] - imaginary[b])
    .map((k) => {
      // The parts of an eigenvector are coordinates in which the matrix acts as the conjugate.
      const shift = { real: real[k], imaginary: -imaginary[k], row };
      for (const part of imaginary[k] === 0 ? [realVectors] : [realVectors, imaginaryVectors]) {
        for (let i = 0; i < stages; i++)
          recouple.data[i * stages + row] = part.data[i * stages + k];
        row++;
      }
      return shift;
    });
  const decouple = lu(recouple).solveMatrix(identity(stages));
  return { nodes, differentiation, toSeries, shifts, decouple, recouple };
}

const tableaus = new Map<number, Tableau>();

/** For an odd number of stages. The order is `2 * stages - 1`. */
export function radauTableau(stages: number): Tableau {
  const tableau = tableaus.get(stages) ?? build(stages);
  tableaus.set(stages, tableau);
  return tableau;
}
