import type { ImplicitSystem, Pencil } from "@dyadic/core";
import { InputError, type LinearOperator } from "@dyadic/core";
import { createMatrix, identity, lu, type Matrix, matrixOperator } from "@dyadic/linalg";

/** The equations `M y' = f(t, y)`. A zero row of `M` makes its equation algebraic. */
export interface StiffEquations {
  readonly size: number;
  rate(time: number, state: Float64Array, output: Float64Array): void;
  /** `M`; the identity by default. */
  readonly mass?: Matrix | LinearOperator;
  /** The derivative of `rate` by the state; by default from differences. */
  jacobian?(time: number, state: Float64Array): Matrix;
  /** Below this magnitude a component's error counts absolutely; one number, or one for each. */
  readonly scale?: number | ArrayLike<number>;
}

const MOST_UNKNOWNS = 2000;

function denseOf(operator: LinearOperator): Matrix {
  const { size } = operator;
  const matrix = createMatrix(size, size);
  const [unit, column] = [new Float64Array(size), new Float64Array(size)];
  for (let j = 0; j < size; j++) {
    unit.fill(0)[j] = 1;
    operator.apply(unit, column);
    for (let i = 0; i < size; i++) matrix.data[i * size + j] = column[i];
  }
  return matrix;
}

/** `s M - J` in real arithmetic, the real parts first. */
function densePencil(mass: Matrix, jacobian: Matrix): Pencil {
  const size = mass.rows;
  return (real, imaginary) => {
    const width = imaginary === 0 ? size : 2 * size;
    const matrix = createMatrix(width, width);
    mass.data.forEach((entry, index) => {
      const at = Math.floor(index / size) * width + (index % size);
      matrix.data[at] = real * entry - jacobian.data[index];
      if (imaginary === 0) return;
      matrix.data[at + size * width + size] = matrix.data[at];
      matrix.data[at + size] = -imaginary * entry;
      matrix.data[at + size * width] = imaginary * entry;
    });
    const factors = lu(matrix, { overwrite: true });
    if (factors.singular) return undefined;
    return (realPart, imaginaryPart) => {
      if (imaginary === 0) {
        for (const part of [realPart, imaginaryPart]) factors.solve(part, part);
        return;
      }
      const solution = factors.solve([...realPart, ...imaginaryPart]);
      realPart.set(solution.subarray(0, size));
      imaginaryPart.set(solution.subarray(size));
    };
  };
}

/** A system with dense linear algebra. For a large one, implement `ImplicitSystem` directly. */
export function stiffSystem(equations: StiffEquations): ImplicitSystem {
  const { size, mass: given, scale = 1e-6 } = equations;
  if (!(Number.isInteger(size) && size >= 1 && size <= MOST_UNKNOWNS)) {
    throw new InputError(
      "limit",
      `A dense system has 1 to ${MOST_UNKNOWNS} unknowns, not ${size}.`,
    );
  }
  const mass = given === undefined ? identity(size) : "apply" in given ? denseOf(given) : given;
  if (mass.rows !== size || mass.columns !== size) {
    throw new InputError("bad-value", `The mass must be ${size} by ${size}.`);
  }
  const floors = Float64Array.from({ length: size }, (_, i) =>
    typeof scale === "number" ? scale : scale[i],
  );
  if (!floors.every((floor) => floor > 0)) {
    throw new InputError("bad-value", `The scale must be a positive number, or ${size} of them.`);
  }
  const inertia = matrixOperator(mass);
  const rate = new Float64Array(size);

  const differences = (time: number, state: Float64Array): Matrix => {
    // A step must survive being added to the other components, in units of their scales.
    const spread = Math.max(1, ...state.map((value, i) => (1e-4 * Math.abs(value)) / floors[i]));
    const steps = state.map((value, i) => 1e-8 * Math.max(Math.abs(value), spread * floors[i]));
    equations.rate(time, state, rate);
    const matrix = denseOf({
      size,
      apply(unit, output) {
        const moved = state.map((value, i) => value + unit[i] * steps[i]);
        equations.rate(time, moved, output);
      },
    });
    const slope = (value: number, at: number): number =>
      (value - rate[Math.floor(at / size)]) / steps[at % size];
    return { ...matrix, data: matrix.data.map(slope) };
  };

  return {
    size,
    residual(time, [state, slope], output) {
      inertia.apply(slope, output);
      equations.rate(time, state, rate);
      for (let i = 0; i < size; i++) output[i] -= rate[i];
    },
    linearize: (time, [state]) =>
      densePencil(mass, equations.jacobian?.(time, state) ?? differences(time, state)),
    weigh(state, weights) {
      for (let i = 0; i < size; i++) weights[i] = 1 / Math.max(Math.abs(state[i]), floors[i]);
    },
  };
}
