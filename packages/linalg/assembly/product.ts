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
    if (wide === 4) {
      addTile(tile, stride, a, aStride, rows, strip, depth);
    } else {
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

function plus(sum: v128, factor: v128, entries: v128): v128 {
  return f64x2.add(sum, f64x2.mul(factor, entries));
}

/** Updates a 4 by 4 tile, held in eight registers. Rows that it lacks repeat its first. */
export function addTile(
  c: usize,
  stride: usize,
  a: usize,
  aStride: usize,
  rows: usize,
  strip: usize,
  depth: usize,
): void {
  let a1 = rows > 1 ? a + aStride : a;
  let a2 = rows > 2 ? a1 + aStride : a;
  let a3 = rows > 3 ? a2 + aStride : a;
  const c1 = rows > 1 ? c + stride : c;
  const c2 = rows > 2 ? c1 + stride : c;
  const c3 = rows > 3 ? c2 + stride : c;
  let left0 = v128.load(c);
  let right0 = v128.load(c, 16);
  let left1 = v128.load(c1);
  let right1 = v128.load(c1, 16);
  let left2 = v128.load(c2);
  let right2 = v128.load(c2, 16);
  let left3 = v128.load(c3);
  let right3 = v128.load(c3, 16);
  // Four terms a turn, since the loop's own work would be a third of all. The exits between them
  // also keep V8 from loading every term at once and running out of registers.
  do {
    let left = v128.load(strip);
    let right = v128.load(strip, 16);
    let factor = v128.load64_splat(a);
    left0 = plus(left0, factor, left);
    right0 = plus(right0, factor, right);
    factor = v128.load64_splat(a1);
    left1 = plus(left1, factor, left);
    right1 = plus(right1, factor, right);
    factor = v128.load64_splat(a2);
    left2 = plus(left2, factor, left);
    right2 = plus(right2, factor, right);
    factor = v128.load64_splat(a3);
    left3 = plus(left3, factor, left);
    right3 = plus(right3, factor, right);
    if (depth === 1) break;

    left = v128.load(strip, 32);
    right = v128.load(strip, 48);
    factor = v128.load64_splat(a, 8);
    left0 = plus(left0, factor, left);
    right0 = plus(right0, factor, right);
    factor = v128.load64_splat(a1, 8);
    left1 = plus(left1, factor, left);
    right1 = plus(right1, factor, right);
    factor = v128.load64_splat(a2, 8);
    left2 = plus(left2, factor, left);
    right2 = plus(right2, factor, right);
    factor = v128.load64_splat(a3, 8);
    left3 = plus(left3, factor, left);
    right3 = plus(right3, factor, right);
    if (depth === 2) break;

    left = v128.load(strip, 64);
    right = v128.load(strip, 80);
    factor = v128.load64_splat(a, 16);
    left0 = plus(left0, factor, left);
    right0 = plus(right0, factor, right);
    factor = v128.load64_splat(a1, 16);
    left1 = plus(left1, factor, left);
    right1 = plus(right1, factor, right);
    factor = v128.load64_splat(a2, 16);
    left2 = plus(left2, factor, left);
    right2 = plus(right2, factor, right);
    factor = v128.load64_splat(a3, 16);
    left3 = plus(left3, factor, left);
    right3 = plus(right3, factor, right);
    if (depth === 3) break;

    left = v128.load(strip, 96);
    right = v128.load(strip, 112);
    factor = v128.load64_splat(a, 24);
    left0 = plus(left0, factor, left);
    right0 = plus(right0, factor, right);
    factor = v128.load64_splat(a1, 24);
    left1 = plus(left1, factor, left);
    right1 = plus(right1, factor, right);
    factor = v128.load64_splat(a2, 24);
    left2 = plus(left2, factor, left);
    right2 = plus(right2, factor, right);
    factor = v128.load64_splat(a3, 24);
    left3 = plus(left3, factor, left);
    right3 = plus(right3, factor, right);

    a += 32;
    a1 += 32;
    a2 += 32;
    a3 += 32;
    strip += 128;
    depth -= 4;
  } while (depth > 0);
  v128.store(c, left0);
  v128.store(c, right0, 16);
  v128.store(c1, left1);
  v128.store(c1, right1, 16);
  v128.store(c2, left2);
  v128.store(c2, right2, 16);
  v128.store(c3, left3);
  v128.store(c3, right3, 16);
}
