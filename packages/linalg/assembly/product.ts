// Matrices are row-major. Addresses and strides are in bytes; other extents count entries.

const blockDepth: usize = 256;
const blockColumns: usize = 128;
// Memory starts with one 4 by 4 tile for ragged edges, then a packed block of the right factor.
const edgeTile: usize = 0;
const packed: usize = 128;

/** How many numbers at the start of memory the kernels use for themselves. */
export function scratchLength(): i32 {
  return <i32>(packed / 8 + blockDepth * blockColumns);
}

export function multiplyEach(
  c: usize,
  a: usize,
  b: usize,
  rows: usize,
  depth: usize,
  columns: usize,
  count: usize,
): void {
  const stride = 8 * columns;
  memory.fill(c, 0, count * rows * stride);
  for (let i: usize = 0; i < count; i++) {
    const product = c + i * rows * stride;
    addProduct(product, a, b + i * depth * stride, 8 * depth, stride, rows, depth, columns, 1);
  }
}

/** `C += sign * A * B`, where B and C share `stride`. Each entry takes its terms in order. */
export function addProduct(
  c: usize,
  a: usize,
  b: usize,
  aStride: usize,
  stride: usize,
  rows: usize,
  depth: usize,
  columns: usize,
  sign: f64,
): void {
  for (let k: usize = 0; k < depth; k += blockDepth) {
    const deep = min(blockDepth, depth - k);
    for (let j: usize = 0; j < columns; j += blockColumns) {
      const wide = min(blockColumns, columns - j);
      pack(b + k * stride + 8 * j, stride, deep, wide, sign);
      for (let i: usize = 0; i < rows; i += 4) {
        const high = min<usize>(4, rows - i);
        addRows(c + i * stride + 8 * j, stride, a + i * aStride + 8 * k, aStride, high, deep, wide);
      }
    }
  }
}

/** Copies a block of B into strips of four columns, padded with zeros. */
function pack(b: usize, stride: usize, depth: usize, columns: usize, sign: f64): void {
  const signs = f64x2.splat(sign);
  for (let k: usize = 0; k < depth; k++) {
    let from = b + k * stride;
    let to = packed + 32 * k;
    let left = columns;
    for (; left >= 4; left -= 4) {
      v128.store(to, f64x2.mul(signs, v128.load(from)));
      v128.store(to, f64x2.mul(signs, v128.load(from, 16)), 16);
      from += 32;
      to += 32 * depth;
    }
    if (left === 0) continue;
    for (let j: usize = 0; j < 4; j++) {
      store<f64>(to + 8 * j, j < left ? sign * load<f64>(from + 8 * j) : 0);
    }
  }
}

/** Adds up to four rows of A times the packed block to C. */
function addRows(
  c: usize,
  stride: usize,
  a: usize,
  aStride: usize,
  rows: usize,
  depth: usize,
  columns: usize,
): void {
  for (let j: usize = 0; j < columns; j += 4) {
    const tile = c + 8 * j;
    const strip = packed + 8 * j * depth;
    const wide = min<usize>(4, columns - j);
    if (rows === 4 && wide === 4) {
      addTile(tile, stride, a, aStride, 4, strip, depth);
    } else {
      memory.fill(edgeTile, 0, 128);
      copyBlock(edgeTile, 32, tile, stride, rows, wide);
      addTile(edgeTile, 32, a, aStride, rows, strip, depth);
      copyBlock(tile, stride, edgeTile, 32, rows, wide);
    }
  }
}

function copyBlock(
  to: usize,
  toStride: usize,
  from: usize,
  fromStride: usize,
  rows: usize,
  columns: usize,
): void {
  for (let i: usize = 0; i < rows; i++) {
    for (let j: usize = 0; j < columns; j++) {
      store<f64>(to + i * toStride + 8 * j, load<f64>(from + i * fromStride + 8 * j));
    }
  }
}

/** Updates a 4 by 4 tile, held in eight registers. Rows that A lacks repeat its first. */
export function addTile(
  c: usize,
  stride: usize,
  a: usize,
  aStride: usize,
  rows: usize,
  strip: usize,
  depth: usize,
): void {
  const toRow1 = rows > 1 ? aStride : 0;
  const toRow2 = rows > 2 ? 2 * aStride : 0;
  const toRow3 = rows > 3 ? 3 * aStride : 0;
  let left0 = v128.load(c);
  let right0 = v128.load(c, 16);
  let left1 = v128.load(c + stride);
  let right1 = v128.load(c + stride, 16);
  let left2 = v128.load(c + 2 * stride);
  let right2 = v128.load(c + 2 * stride, 16);
  let left3 = v128.load(c + 3 * stride);
  let right3 = v128.load(c + 3 * stride, 16);
  const end = strip + 32 * depth;
  do {
    const left = v128.load(strip);
    const right = v128.load(strip, 16);
    let factor = v128.load64_splat(a);
    left0 = f64x2.add(left0, f64x2.mul(factor, left));
    right0 = f64x2.add(right0, f64x2.mul(factor, right));
    factor = v128.load64_splat(a + toRow1);
    left1 = f64x2.add(left1, f64x2.mul(factor, left));
    right1 = f64x2.add(right1, f64x2.mul(factor, right));
    factor = v128.load64_splat(a + toRow2);
    left2 = f64x2.add(left2, f64x2.mul(factor, left));
    right2 = f64x2.add(right2, f64x2.mul(factor, right));
    factor = v128.load64_splat(a + toRow3);
    left3 = f64x2.add(left3, f64x2.mul(factor, left));
    right3 = f64x2.add(right3, f64x2.mul(factor, right));
    a += 8;
    strip += 32;
  } while (strip < end);
  v128.store(c, left0);
  v128.store(c, right0, 16);
  v128.store(c + stride, left1);
  v128.store(c + stride, right1, 16);
  v128.store(c + 2 * stride, left2);
  v128.store(c + 2 * stride, right2, 16);
  v128.store(c + 3 * stride, left3);
  v128.store(c + 3 * stride, right3, 16);
}
