export type { Cholesky } from "./dense/cholesky.js";
export { cholesky } from "./dense/cholesky.js";
export { applyAlongAxis, applyKronecker } from "./dense/kronecker.js";
export type { Lu, LuOptions } from "./dense/lu.js";
export { lu, solveLinear } from "./dense/lu.js";
export type { Matrix } from "./dense/matrix.js";
export { createMatrix, fromRows, identity, toRows, transpose } from "./dense/matrix.js";
export { fromMlMatrix, toMlMatrix } from "./dense/ml-matrix.js";
export {
  matrixOperator,
  multiply,
  multiplyTransposedVector,
  multiplyVector,
} from "./dense/product.js";
export type { Qr, QrOptions } from "./dense/qr.js";
export { leastSquares, qr } from "./dense/qr.js";
export { addMatrixProduct } from "./dense/slices.js";
export type { Svd } from "./dense/svd.js";
export { singularValues, svd } from "./dense/svd.js";
export { differencedMap } from "./differences.js";
export type { Eigenvalues } from "./eigen/eigenvalues.js";
export { eigenvalues } from "./eigen/eigenvalues.js";
export type { Eigensystem } from "./eigen/eigenvectors.js";
export { eigensystem } from "./eigen/eigenvectors.js";
export type { SymmetricEigensystem } from "./eigen/symmetric.js";
export { symmetricEigensystem } from "./eigen/symmetric.js";
export type { FftPlan } from "./fft/plan.js";
export { fftPlan } from "./fft/plan.js";
export type { RealFftPlan } from "./fft/real.js";
export { realFftPlan } from "./fft/real.js";
export type { Channels, TwoChannelFilter } from "./fft/two-channel.js";
export { twoChannelFilter } from "./fft/two-channel.js";
export type { BlockShape } from "./sparse/almost-block-diagonal.js";
export { AlmostBlockDiagonal } from "./sparse/almost-block-diagonal.js";
export { invertAlmostBlockDiagonal } from "./sparse/almost-block-diagonal-lu.js";
export { BandedMatrix } from "./sparse/banded.js";
export type { BandedLu } from "./sparse/banded-lu.js";
export { bandedLu } from "./sparse/banded-lu.js";
export { SparseBuilder } from "./sparse/builder.js";
export { SparseMatrix } from "./sparse/sparse.js";
export { addMultiple, dot, largestMagnitude, norm } from "./vectors.js";
