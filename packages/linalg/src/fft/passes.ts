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
  scatter(...layout: [...Layout, factor: number]): void;
  /**
   * Splits transforms of length `radix * count`, whose points lie `span` apart, into `radix` times
   * as many of length `count`. The roots that it needs lie `step` apart.
   */
  pass(radix: number, from: number, to: number, step: number, count: number, span: number): void;
}

export function plainPasses(memory: Float64Array): Passes {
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
      for (let j = 0, from = batch; j < length; j++) {
        for (let lane = 0, at = j * pointGap; lane < lanes; lane++, at += laneGap) {
          memory[real + at] = factor * memory[from++];
          memory[imaginary + at] = factor * memory[from++];
        }
      }
    },
    pass(radix, from, to, step, count, span) {
      if (radix === 4) radix4(memory, from, to, step, count, span);
      else if (radix === 2) lastRadix2(memory, from, to, span);
      else oddRadix(memory, from, to, step, count, span, radix);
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
      put(memory, out + span, evenGapRe + oddGapIm, evenGapIm - oddGapRe, root);
      put(memory, out + 2 * span, evenSumRe - oddSumRe, evenSumIm - oddSumIm, 2 * root);
      put(memory, out + 3 * span, evenGapRe - oddGapIm, evenGapIm + oddGapRe, 3 * root);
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
        put(memory, out + k * span, evenRe + oddRe, evenIm + oddIm, k * root);
        put(memory, out + mirror * span, evenRe - oddRe, evenIm - oddIm, mirror * root);
      }
    }
  }
}

/** Stores a number times a root. */
function put(memory: Float64Array, at: number, re: number, im: number, root: number): void {
  const cos = memory[root];
  const sin = memory[root + 1];
  memory[at] = re * cos - im * sin;
  memory[at + 1] = re * sin + im * cos;
}
