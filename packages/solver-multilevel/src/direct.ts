import { InputError, type LinearOperator } from "@dyadic/core";
import { createMatrix, lu, transpose } from "@dyadic/linalg";

const LARGEST = 4096;

/** The exact inverse of a small operator, such as the coarsest of a hierarchy. */
export function directInverse(operator: LinearOperator): LinearOperator {
  const { size } = operator;
  if (size > LARGEST) {
    const message = `A direct solve takes at most ${LARGEST} unknowns, not ${size}. Add a coarser level.`;
    throw new InputError("limit", message);
  }
  const columns = createMatrix(size, size);
  const unit = new Float64Array(size);
  for (let j = 0; j < size; j++) {
    unit.fill(0)[j] = 1;
    operator.apply(unit, columns.data.subarray(j * size, (j + 1) * size));
  }
  const factors = lu(transpose(columns), { overwrite: true });
  if (factors.singular) throw new InputError("ill-posed", "The coarsest matrix is singular.");
  return factors;
}
