// The passes of src/fft/passes.ts, with the same arithmetic. A vector holds one complex number.
// The exported functions count in numbers, as their plain twins do, and the others in bytes.

function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

function subtract(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

function scale(factor: v128, z: v128): v128 {
  return f64x2.mul(factor, z);
}

function exchange(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

function conjugate(z: v128): v128 {
  return v128.xor(z, f64x2(0, -0.0));
}

/** The real part of a root, in both lanes. */
function cosine(root: usize): v128 {
  return v128.load64_splat(root);
}

/** What multiplies `exchange(z)` to give `z` times the imaginary part of a root. */
function sine(root: usize): v128 {
  return v128.xor(v128.load64_splat(root, 8), f64x2(-0.0, 0));
}

function rotate(z: v128, cos: v128, sin: v128): v128 {
  return add(scale(cos, z), scale(sin, exchange(z)));
}

export function gather(
  real: usize,
  imaginary: usize,
  batch: usize,
  length: usize,
  lanes: usize,
  pointGap: usize,
  laneGap: usize,
): void {
  const apart = 8 * (imaginary - real);
  let to = 8 * batch;
  for (let j: usize = 0; j < length; j++) {
    let from = 8 * (real + j * pointGap);
    for (const end = to + 16 * lanes; to < end; to += 16, from += 8 * laneGap) {
      v128.store(to, v128.load64_lane(from + apart, v128.load64_zero(from), 1));
    }
  }
}

export function scatter(
  real: usize,
  imaginary: usize,
  batch: usize,
  length: usize,
  lanes: usize,
  pointGap: usize,
  laneGap: usize,
  factor: f64,
): f64 {
  const apart = 8 * (imaginary - real);
  const factors = f64x2.splat(factor);
  let sum = f64x2.splat(0);
  let from = 8 * batch;
  for (let j: usize = 0; j < length; j++) {
    let to = 8 * (real + j * pointGap);
    for (const end = from + 16 * lanes; from < end; from += 16, to += 8 * laneGap) {
      const z = scale(factors, v128.load(from));
      v128.store64_lane(to, z, 0);
      v128.store64_lane(to + apart, z, 1);
      sum = add(sum, z);
    }
  }
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

export function mirrorProduct(
  from: usize,
  to: usize,
  factors: usize,
  length: usize,
  lanes: usize,
): void {
  for (let k: usize = 0; k < length; k++) {
    const a = 8 * factors + 32 * k;
    const cosA = cosine(a);
    const sinA = sine(a);
    const cosB = cosine(a + 16);
    const sinB = sine(a + 16);
    const own = 8 * from + 16 * lanes * k;
    const mirror = k === 0 ? own : 8 * from + 16 * lanes * (length - k);
    const target = 8 * to + 16 * lanes * k;
    for (let at: usize = 0; at < 16 * lanes; at += 16) {
      const first = rotate(v128.load(mirror + at), cosA, sinA);
      v128.store(target + at, add(first, rotate(conjugate(v128.load(own + at)), cosB, sinB)));
    }
  }
}

export function pass(
  radix: usize,
  from: usize,
  to: usize,
  step: usize,
  count: usize,
  span: usize,
): void {
  if (radix === 4) radix4(8 * from, 8 * to, 8 * step, count, 8 * span);
  else if (radix === 2) lastRadix2(8 * from, 8 * to, 8 * span);
  else oddRadix(8 * from, 8 * to, 8 * step, count, 8 * span, radix);
}

function radix4(from: usize, to: usize, step: usize, count: usize, span: usize): void {
  inline.always(butterflies4(false, from, to, 0, count * span, span));
  for (let p: usize = 1; p < count; p++) {
    const at = p * span;
    inline.always(butterflies4(true, from + at, to + 4 * at, p * step, count * span, span));
  }
}

/** Inlining makes `rotates` a constant. */
function butterflies4(
  rotates: bool,
  from: usize,
  to: usize,
  root: usize,
  gap: usize,
  span: usize,
): void {
  const cos1 = cosine(root);
  const sin1 = sine(root);
  const cos2 = cosine(2 * root);
  const sin2 = sine(2 * root);
  const cos3 = cosine(3 * root);
  const sin3 = sine(3 * root);
  const end = from + span;
  do {
    const a = v128.load(from);
    const c = v128.load(from + 2 * gap);
    const evenSum = add(a, c);
    const evenGap = subtract(a, c);
    const b = v128.load(from + gap);
    const d = v128.load(from + 3 * gap);
    const oddSum = add(b, d);
    const oddGap = conjugate(exchange(subtract(b, d)));
    v128.store(to, add(evenSum, oddSum));
    let z = subtract(evenSum, oddSum);
    v128.store(to + 2 * span, rotates ? rotate(z, cos2, sin2) : z);
    z = add(evenGap, oddGap);
    v128.store(to + span, rotates ? rotate(z, cos1, sin1) : z);
    z = subtract(evenGap, oddGap);
    v128.store(to + 3 * span, rotates ? rotate(z, cos3, sin3) : z);
    from += 16;
    to += 16;
  } while (from < end);
}

function lastRadix2(from: usize, to: usize, span: usize): void {
  for (const end = from + span; from < end; from += 16, to += 16) {
    const a = v128.load(from);
    const b = v128.load(from + span);
    v128.store(to, add(a, b));
    v128.store(to + span, subtract(a, b));
  }
}

function oddRadix(
  from: usize,
  to: usize,
  step: usize,
  count: usize,
  span: usize,
  radix: usize,
): void {
  const gap = count * span;
  const turn = count * step;
  for (let p: usize = 0; p < count; p++) {
    const source = from + p * span;
    const target = to + radix * p * span;
    if (radix === 3) butterflies3(source, target, p * step, turn, gap, span);
    else if (radix === 5) butterflies5(source, target, p * step, turn, gap, span);
    else oddButterflies(source, target, p * step, turn, gap, span, radix);
  }
}

/** `turn` is the address of the root whose order is the radix. */
function oddButterflies(
  from: usize,
  to: usize,
  root: usize,
  turn: usize,
  gap: usize,
  span: usize,
  radix: usize,
): void {
  const circle = radix * turn;
  for (let k: usize = 0; k <= radix >> 1; k++) {
    const mirror: usize = k === 0 ? 0 : radix - k;
    for (let at: usize = 0; at < span; at += 16) {
      let even = v128.load(from + at);
      let odd = f64x2.splat(0);
      let angle: usize = 0;
      for (let b = from + at + gap, c = b + (radix - 2) * gap; b < c; b += gap, c -= gap) {
        angle += k * turn;
        if (angle >= circle) angle -= circle;
        even = add(even, scale(cosine(angle), add(v128.load(b), v128.load(c))));
        odd = add(odd, scale(sine(angle), exchange(subtract(v128.load(b), v128.load(c)))));
      }
      put(to + at + k * span, add(even, odd), k * root);
      put(to + at + mirror * span, subtract(even, odd), mirror * root);
    }
  }
}

/** Stores `z` times a root. */
function put(at: usize, z: v128, root: usize): void {
  v128.store(at, rotate(z, cosine(root), sine(root)));
}

function butterflies3(
  from: usize,
  to: usize,
  root: usize,
  turn: usize,
  gap: usize,
  span: usize,
): void {
  const cos = cosine(turn);
  const sin = sine(turn);
  for (const end = from + span; from < end; from += 16, to += 16) {
    const a = v128.load(from);
    const b = v128.load(from + gap);
    const c = v128.load(from + 2 * gap);
    const even = add(a, scale(cos, add(b, c)));
    const odd = scale(sin, exchange(subtract(b, c)));
    v128.store(to, add(a, add(b, c)));
    put(to + span, add(even, odd), root);
    put(to + 2 * span, subtract(even, odd), 2 * root);
  }
}

function butterflies5(
  from: usize,
  to: usize,
  root: usize,
  turn: usize,
  gap: usize,
  span: usize,
): void {
  const cos1 = cosine(turn);
  const sin1 = sine(turn);
  const cos2 = cosine(2 * turn);
  const sin2 = sine(2 * turn);
  for (const end = from + span; from < end; from += 16, to += 16) {
    const b = v128.load(from + gap);
    const e = v128.load(from + 4 * gap);
    const outerSum = add(b, e);
    const outerGap = exchange(subtract(b, e));
    const c = v128.load(from + 2 * gap);
    const d = v128.load(from + 3 * gap);
    const innerSum = add(c, d);
    const innerGap = exchange(subtract(c, d));
    const a = v128.load(from);
    v128.store(to, add(add(a, outerSum), innerSum));

    let even = add(add(a, scale(cos1, outerSum)), scale(cos2, innerSum));
    let odd = add(scale(sin1, outerGap), scale(sin2, innerGap));
    put(to + span, add(even, odd), root);
    put(to + 4 * span, subtract(even, odd), 4 * root);

    even = add(add(a, scale(cos2, outerSum)), scale(cos1, innerSum));
    odd = subtract(scale(sin2, outerGap), scale(sin1, innerGap));
    put(to + 2 * span, add(even, odd), 2 * root);
    put(to + 3 * span, subtract(even, odd), 3 * root);
  }
}
