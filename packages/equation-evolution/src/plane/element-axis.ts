import { InputError } from "@dyadic/core";
import { createMatrix, identity, lu, type Matrix, multiply, transpose } from "@dyadic/linalg";
import { type AxisModes, axisModes, axisNodes, legendreMatrix } from "@dyadic/piecewise";
import { gaussLegendre, gaussLobatto } from "@dyadic/quadrature";
import { justInside } from "../space.js";
import { Strips } from "./strips.js";

/** Some points along an axis, with the functions there. */
export interface Stations {
  readonly points: Float64Array;
  /** By derivative: a row for each point, a column for each function. */
  readonly trial: readonly Strips[];
  /** A row for each function, a column for each point. */
  readonly test: Strips;
}

/** The operator `-(stiffness u')' = λ mass u` along one axis, with coefficients by cell. */
export interface AxisOperator {
  readonly stiffness: readonly number[];
  readonly mass: readonly number[];
  /** At each end, the spring of a Robin condition, or "fixed". */
  readonly ends: readonly (number | "fixed")[];
}

const MOST_KEPT_MODES = 16;

function weightedTranspose({ rows, columns, data }: Matrix, weights: ArrayLike<number>): Matrix {
  const scaled = data.map((value, at) => value * weights[Math.floor(at / columns)]);
  return transpose({ rows, columns, data: scaled });
}

function stations(
  points: Float64Array,
  trial: readonly Matrix[],
  weights: ArrayLike<number>,
): Stations {
  return {
    points,
    trial: trial.map((matrix) => new Strips(matrix)),
    test: new Strips(weightedTranspose(trial[0], weights)),
  };
}

/** Continuous piecewise polynomials in one variable, held by their values at Lobatto nodes. */
export class ElementAxis {
  readonly size: number;
  readonly cells: number;
  readonly terms: number;
  readonly length: number;
  /** The weights of the Gauss nodes. */
  readonly weights: Float64Array;
  readonly interior: Stations;
  /** Both faces of every cell. Those within the domain test with the sign of the inward normal. */
  readonly faces: Stations;
  /** The two ends, tested in the same way. */
  readonly ends: readonly Stations[];
  /** The Lobatto nodes, untested, as they are approached from below and from above. */
  readonly nodes: readonly Stations[];
  /** At each node, the share of the value from below that keeps the integral of data that jump. */
  readonly shares: Float64Array;
  readonly toSeries: Strips;
  /** The orthogonal projection of Legendre series that need not be joined. */
  readonly fromSeries: Matrix;
  private readonly atGauss: readonly Matrix[];
  private readonly modes = new Map<string, AxisModes>();

  constructor(edges: Float64Array, terms: number, periodic: boolean) {
    const cells = edges.length - 1;
    const size = cells * (terms - 1) + (periodic ? 0 : 1);
    const widths = edges.subarray(1).map((right, cell) => right - edges[cell]);
    const [gauss, lobatto] = [gaussLegendre(terms), gaussLobatto(terms).nodes];
    const shapes = lu(legendreMatrix(lobatto, terms)).solveMatrix(identity(terms));
    const assemble = (local: Matrix, derivative: number): Matrix => {
      const matrix = createMatrix(cells * local.rows, size);
      for (let cell = 0; cell < cells; cell++) {
        local.data.forEach((value, at) => {
          const row = cell * local.rows + Math.floor(at / terms);
          const column = (cell * (terms - 1) + (at % terms)) % size;
          matrix.data[row * size + column] += value / widths[cell] ** derivative;
        });
      }
      return matrix;
    };
    const trialAt = (points: ArrayLike<number>): Matrix[] =>
      [0, 1, 2].map((order) =>
        assemble(multiply(legendreMatrix(points, terms, order), shapes), order),
      );
    this.size = size;
    this.cells = cells;
    this.terms = terms;
    this.length = edges[cells] - edges[0];

    const points = axisNodes({ edges, terms });
    this.atGauss = trialAt(gauss.nodes);
    this.weights = points.map((_, q) => gauss.weights[q % terms] * widths[Math.floor(q / terms)]);
    this.interior = stations(points, this.atGauss, this.weights);

    const traces = trialAt([0, 1]);
    const faces = Float64Array.from({ length: 2 * cells }, (_, face) =>
      justInside(edges[(face + 1) >> 1], edges[(face >> 1) + 1 - (face % 2)]),
    );
    const outer = periodic ? [] : [0, 2 * cells - 1];
    const signs = faces.map((_, face) => (outer.includes(face) ? 0 : 1 - 2 * (face % 2)));
    this.faces = stations(faces, traces, signs);
    this.ends = outer.map((face, end) => {
      const rows = traces.map(({ data }) =>
        createMatrix(1, size, data.slice(face * size, (face + 1) * size)),
      );
      return stations(faces.slice(face, face + 1), rows, [1 - 2 * end]);
    });

    const nodes = Float64Array.from({ length: size }, (_, i) => {
      const cell = Math.min(cells - 1, Math.floor(i / (terms - 1)));
      return edges[cell] + widths[cell] * lobatto[i - cell * (terms - 1)];
    });
    const [below, above] = [nodes.slice(), nodes.slice()];
    this.shares = nodes.map(() => 1);
    for (let edge = 1, i = terms - 1; edge < cells; edge++, i += terms - 1) {
      [below[i], above[i]] = faces.subarray(2 * edge - 1);
      this.shares[i] = widths[edge - 1] / (widths[edge - 1] + widths[edge]);
    }
    const untested = stations(
      nodes,
      [identity(size)],
      this.shares.map(() => 0),
    );
    this.nodes = [below, above].map((points) => ({ ...untested, points }));

    const toSeries = assemble(shapes, 0);
    this.toSeries = new Strips(toSeries);
    const norms = points.map((_, at) => widths[Math.floor(at / terms)] / (2 * (at % terms) + 1));
    const moments = weightedTranspose(toSeries, norms);
    this.fromSeries = lu(multiply(moments, toSeries)).solveMatrix(moments);
  }

  /** Equal operators give the very same object. */
  modesOf(operator: AxisOperator): AxisModes {
    const key = JSON.stringify(operator);
    let modes = this.modes.get(key);
    if (modes === undefined) {
      if (this.modes.size === MOST_KEPT_MODES) this.modes.clear();
      modes = this.diagonalise(operator);
      this.modes.set(key, modes);
    }
    return modes;
  }

  private gram(derivative: number, byCell: readonly number[]): Matrix {
    const values = this.atGauss[derivative];
    const weights = this.weights.map((weight, q) => weight * byCell[Math.floor(q / this.terms)]);
    return multiply(weightedTranspose(values, weights), values);
  }

  private diagonalise({ stiffness, mass, ends }: AxisOperator): AxisModes {
    const { size } = this;
    const [inertia, bending] = [this.gram(0, mass).data, this.gram(1, stiffness).data];
    const free = [...new Array(size).keys()];
    ends.forEach((spring, end) => {
      if (spring === "fixed") free.splice(-end, 1);
      else bending[end * (size * size - 1)] += spring;
    });
    const lowest = this.length ** -2;
    const modes = axisModes(bending, inertia, free, lowest);
    if (modes === undefined)
      throw new InputError("limit", "The cells of a side differ too much in width.");
    return { ...modes, values: modes.values.map((value) => (value < 1e-7 * lowest ? 0 : value)) };
  }
}
