import { loadKernels } from "../generated/kernels.js";

// Stockham's self-sorting FFT (Van Loan 1992, "Computational frameworks for the fast Fourier
// transform"), on a batch of lines. Point `j` of line `l` has its real part at `2 * (j * lanes + l)`
// from the batch's start, and its imaginary part next. The memory starts with the roots of unity.

/** From lines in two planes to a batch, or back. In a plane, points and lines lie these gaps apart. */
type Layout = [
  real: number,
  imaginary: number,
  batch: number,
  length: number,
  lanes: number,
  pointGap: number,
  laneGap: number,
];

/** What assembly/fourier.ts and its plain twin both do. */
export interface Passes {
  memory(): Float64Array;
  gather(...layout: Layout): void;
  /** Returns the sum of what it stores. */
  scatter(...layout: [...Layout, factor: number]): number;
  /**
   * Splits transforms of length `radix * count`, whose points lie `span` apart, into `radix` times
   * as many of length `count`. The roots that it needs lie `step` apart.
   */
  pass(radix: number, from: number, to: number, step: number, count: number, span: number): void;
  /** `to[k] = a[k] from[-k] + b[k] conj(from[k])`, where `factors` holds each `a[k]`, then `b[k]`. */
  mirrorProduct(from: number, to: number, factors: number, length: number, lanes: number): void;
}

/** The kernels if they have room for this many numbers, and otherwise their plain twins. */
export function passesWithRoom(length: number): Passes {
  const kernels = loadKernels();
  return kernels?.reserve(length) === undefined ? plainPasses(new Float64Array(length)) : kernels;
}

/** Transforms the batch at `from`, with the help of as much room at `spare`. Returns where it ends. */
export function runPasses(
  passes: Passes,
  radices: readonly number[],
  length: number,
  lanes: number,
  from: number,
  spare: number,
): number {
  let step = 2;
  for (const radix of radices) {
    passes.pass(radix, from, spare, step, (2 * length) / (step * radix), step * lanes);
    step *= radix;
    [from, spare] = [spare, from];
  }
  return from;
}

function plainPasses(memory: Float64Array): Passes {
  return {
    memory: () => memory,
    gather(real, imaginary, batch, length, lanes, pointGap, laneGap) {
      for (let j = 0, to = batch; j < length; j++) {
        for (let lane = 0, at = j * pointGap; lane < lanes; lane++, at += laneGap) {
          memory[to++] = memory[real + at];
          memory[to++] = memory[imaginary + at];
        }
      }
    },
    scatter(real, imaginary, batch, length, lanes, pointGap, laneGap, factor) {
      let sum = 0;
      for (let j = 0, from = batch; j < length; j++) {
        for (let lane = 0, at = j * pointGap; lane < lanes; lane++, at += laneGap) {
          memory[real + at] = factor * memory[from++];
          memory[imaginary + at] = factor * memory[from++];
          sum += memory[real + at] + memory[imaginary + at];
        }
      }
      return sum;
    },
    pass(radix, from, to, step, count, span) {
      if (radix === 4) radix4(memory, from, to, step, count, span);
      else if (radix === 2) lastRadix2(memory, from, to, span);
      else oddRadix(memory, from, to, step, count, span, radix);
    },
    mirrorProduct(from, to, factors, length, lanes) {
      for (let k = 0, a = factors; k < length; k++, a += 4) {
        let own = from + 2 * lanes * k;
        let mirror = from + 2 * lanes * ((length - k) % length);
        for (let lane = 0; lane < lanes; lane++, own += 2, mirror += 2, to += 2) {
          put(memory, to, memory[mirror], memory[mirror + 1], memory[a], memory[a + 1]);
          memory[to] += memory[own] * memory[a + 2] + memory[own + 1] * memory[a + 3];
          memory[to + 1] += memory[own] * memory[a + 3] - memory[own + 1] * memory[a + 2];
        }
      }
    },
  };
}

function radix4(
  memory: Float64Array,
  from: number,
  to: number,
  step: number,
  count: number,
  span: number,
): void {
  const gap = count * span;
  for (let p = 0, root = 0; p < count; p++, root += step) {
    const cos1 = memory[root];
    const sin1 = memory[root + 1];
    const cos2 = memory[2 * root];
    const sin2 = memory[2 * root + 1];
    const cos3 = memory[3 * root];
    const sin3 = memory[3 * root + 1];
    for (let at = 0; at < span; at += 2) {
      const a = from + p * span + at;
      const b = a + gap;
      const c = b + gap;
      const d = c + gap;
      const evenSumRe = memory[a] + memory[c];
      const evenSumIm = memory[a + 1] + memory[c + 1];
      const evenGapRe = memory[a] - memory[c];
      const evenGapIm = memory[a + 1] - memory[c + 1];
      const oddSumRe = memory[b] + memory[d];
      const oddSumIm = memory[b + 1] + memory[d + 1];
      const oddGapRe = memory[b] - memory[d];
      const oddGapIm = memory[b + 1] - memory[d + 1];
      const out = to + 4 * p * span + at;
      memory[out] = evenSumRe + oddSumRe;
      memory[out + 1] = evenSumIm + oddSumIm;
      put(memory, out + span, evenGapRe + oddGapIm, evenGapIm - oddGapRe, cos1, sin1);
      put(memory, out + 2 * span, evenSumRe - oddSumRe, evenSumIm - oddSumIm, cos2, sin2);
      put(memory, out + 3 * span, evenGapRe - oddGapIm, evenGapIm + oddGapRe, cos3, sin3);
    }
  }
}

/** Radix 2 comes last, where `count` is 1 and no roots are needed. */
function lastRadix2(memory: Float64Array, from: number, to: number, span: number): void {
  for (let at = 0; at < span; at++) {
    memory[to + at] = memory[from + at] + memory[from + span + at];
    memory[to + span + at] = memory[from + at] - memory[from + span + at];
  }
}

/** Outputs `k` and `radix - k` share their cosine and sine sums, so they are made together. */
function oddRadix(
  memory: Float64Array,
  from: number,
  to: number,
  step: number,
  count: number,
  span: number,
  radix: number,
): void {
  const gap = count * span;
  const circle = radix * count * step;
  for (let p = 0, root = 0; p < count; p++, root += step) {
    for (let k = 0; 2 * k < radix; k++) {
      const mirror = (radix - k) % radix;
      const turn = k * count * step;
      const up = k * root;
      const down = mirror * root;
      for (let at = 0; at < span; at += 2) {
        const a = from + p * span + at;
        let evenRe = memory[a];
        let evenIm = memory[a + 1];
        let oddRe = 0;
        let oddIm = 0;
        for (let b = a + gap, c = a + (radix - 1) * gap, angle = 0; b < c; b += gap, c -= gap) {
          angle += angle + turn < circle ? turn : turn - circle;
          evenRe += memory[angle] * (memory[b] + memory[c]);
          evenIm += memory[angle] * (memory[b + 1] + memory[c + 1]);
          oddRe -= memory[angle + 1] * (memory[b + 1] - memory[c + 1]);
          oddIm += memory[angle + 1] * (memory[b] - memory[c]);
        }
        const out = to + radix * p * span + at;
        put(memory, out + k * span, evenRe + oddRe, evenIm + oddIm, memory[up], memory[up + 1]);
        put(
          memory,
          out + mirror * span,
          evenRe - oddRe,
          evenIm - oddIm,
          memory[down],
          memory[down + 1],
        );
      }
    }
  }
}

/** Stores a product. */
function put(
  memory: Float64Array,
  at: number,
  re: number,
  im: number,
  cos: number,
  sin: number,
): void {
  memory[at] = re * cos - im * sin;
  memory[at + 1] = re * sin + im * cos;
}
