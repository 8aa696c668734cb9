import { addProduct } from "./product";

// Halving the columns recursively puts nearly all the work into matrix products (Toledo 1997,
// "Locality of reference in LU decomposition with partial pivoting").

const panelWidth: usize = 8;

/** Overwrites the matrix with its LU factors, and stores each step's pivot row as a number. */
export function eliminate(a: usize, stride: usize, size: usize, exchanges: usize): void {
  eliminateColumns(a, stride, size, exchanges, 0, size);
}

function eliminateColumns(
  a: usize,
  stride: usize,
  size: usize,
  exchanges: usize,
  first: usize,
  end: usize,
): void {
  if (end - first <= panelWidth) {
    for (let k = first; k < end; k++) {
      store<f64>(exchanges + 8 * k, <f64>eliminateColumn(a, stride, size, k, end));
    }
    return;
  }
  const half = split(end - first);
  const middle = first + half;
  const corner = a + first * stride + 8 * first;
  const beside = corner + 8 * half;
  const down = half * stride;
  eliminateColumns(a, stride, size, exchanges, first, middle);
  solveLower(corner, beside, stride, half, end - middle);
  addProduct(
    beside + down,
    corner + down,
    beside,
    stride,
    stride,
    size - middle,
    half,
    end - middle,
    -1,
  );
  eliminateColumns(a, stride, size, exchanges, middle, end);
}

/** About half of `count`, in whole tiles. */
function split(count: usize): usize {
  return (count / 2 + 3) & ~3;
}

/** One step of elimination, applied to the columns before `end`. Returns the pivot's row. */
function eliminateColumn(a: usize, stride: usize, size: usize, k: usize, end: usize): usize {
  const column = a + 8 * k;
  let best = k;
  let largest: f64 = 0;
  for (let i = k; i < size; i++) {
    const magnitude = abs(load<f64>(column + i * stride));
    if (magnitude > largest) {
      largest = magnitude;
      best = i;
    }
  }
  if (largest === 0) return k;
  if (best !== k) swapRows(a + k * stride, a + best * stride, size);
  const diagonal = column + k * stride;
  const pivot = load<f64>(diagonal);
  for (let i = k + 1; i < size; i++) {
    const entry = column + i * stride;
    const multiplier = load<f64>(entry) / pivot;
    store<f64>(entry, multiplier);
    inline.always(subtractMultiple(entry + 8, multiplier, diagonal + 8, end - k - 1));
  }
  return best;
}

/** `B = L⁻¹ B`, where L is lower triangular with a unit diagonal. */
function solveLower(l: usize, b: usize, stride: usize, rows: usize, columns: usize): void {
  if (rows <= 4) {
    for (let i: usize = 1; i < rows; i++) {
      for (let k: usize = 0; k < i; k++) {
        subtractMultiple(
          b + i * stride,
          load<f64>(l + i * stride + 8 * k),
          b + k * stride,
          columns,
        );
      }
    }
    return;
  }
  const half = split(rows);
  const down = half * stride;
  solveLower(l, b, stride, half, columns);
  addProduct(b + down, l + down, b, stride, stride, rows - half, half, columns, -1);
  solveLower(l + down + 8 * half, b + down, stride, rows - half, columns);
}

function subtractMultiple(y: usize, factor: f64, x: usize, count: usize): void {
  const factors = f64x2.splat(factor);
  for (; count >= 2; count -= 2) {
    v128.store(y, f64x2.sub(v128.load(y), f64x2.mul(factors, v128.load(x))));
    x += 16;
    y += 16;
  }
  if (count > 0) store<f64>(y, load<f64>(y) - factor * load<f64>(x));
}

function swapRows(x: usize, y: usize, count: usize): void {
  for (; count >= 2; count -= 2) {
    const kept = v128.load(x);
    v128.store(x, v128.load(y));
    v128.store(y, kept);
    x += 16;
    y += 16;
  }
  if (count > 0) {
    const kept = load<f64>(x);
    store<f64>(x, load<f64>(y));
    store<f64>(y, kept);
  }
}
