import type { Split } from "./passes.js";

// Stockham passes for the radices 3 and 5, which padded grids need and `oddRadix` does slowly.

const SIN_THIRD = Math.sqrt(3) / 2;
const COS_FIFTH = Math.cos((2 * Math.PI) / 5);
const SIN_FIFTH = Math.sin((2 * Math.PI) / 5);
const COS_TWO_FIFTHS = Math.cos((4 * Math.PI) / 5);
const SIN_TWO_FIFTHS = Math.sin((4 * Math.PI) / 5);

export function radix3(from: Split, to: Split, roots: Split, count: number, span: number): void {
  const { real: xRe, imaginary: xIm } = from;
  const { real: yRe, imaginary: yIm } = to;
  const step = roots.real.length / (3 * count);
  const gap = count * span;
  for (let p = 0; p < count; p++) {
    const w1Re = roots.real[p * step];
    const w1Im = roots.imaginary[p * step];
    const w2Re = roots.real[2 * p * step];
    const w2Im = roots.imaginary[2 * p * step];
    for (let a = p * span, out = 3 * a, end = a + span; a < end; a++, out++) {
      const sumRe = xRe[a + gap] + xRe[a + 2 * gap];
      const sumIm = xIm[a + gap] + xIm[a + 2 * gap];
      const sinRe = SIN_THIRD * (xIm[a + gap] - xIm[a + 2 * gap]);
      const sinIm = SIN_THIRD * (xRe[a + 2 * gap] - xRe[a + gap]);
      const cosRe = xRe[a] - sumRe / 2;
      const cosIm = xIm[a] - sumIm / 2;
      yRe[out] = xRe[a] + sumRe;
      yIm[out] = xIm[a] + sumIm;
      yRe[out + span] = (cosRe + sinRe) * w1Re - (cosIm + sinIm) * w1Im;
      yIm[out + span] = (cosRe + sinRe) * w1Im + (cosIm + sinIm) * w1Re;
      yRe[out + 2 * span] = (cosRe - sinRe) * w2Re - (cosIm - sinIm) * w2Im;
      yIm[out + 2 * span] = (cosRe - sinRe) * w2Im + (cosIm - sinIm) * w2Re;
    }
  }
}

export function radix5(from: Split, to: Split, roots: Split, count: number, span: number): void {
  const { real: xRe, imaginary: xIm } = from;
  const { real: yRe, imaginary: yIm } = to;
  const { real: wRe, imaginary: wIm } = roots;
  const step = wRe.length / (5 * count);
  const gap = count * span;
  for (let p = 0, w = 0; p < count; p++, w += step) {
    for (let a = p * span, out = 5 * a, end = a + span; a < end; a++, out++) {
      const outerSumRe = xRe[a + gap] + xRe[a + 4 * gap];
      const outerSumIm = xIm[a + gap] + xIm[a + 4 * gap];
      const outerGapRe = xRe[a + gap] - xRe[a + 4 * gap];
      const outerGapIm = xIm[a + gap] - xIm[a + 4 * gap];
      const innerSumRe = xRe[a + 2 * gap] + xRe[a + 3 * gap];
      const innerSumIm = xIm[a + 2 * gap] + xIm[a + 3 * gap];
      const innerGapRe = xRe[a + 2 * gap] - xRe[a + 3 * gap];
      const innerGapIm = xIm[a + 2 * gap] - xIm[a + 3 * gap];
      yRe[out] = xRe[a] + outerSumRe + innerSumRe;
      yIm[out] = xIm[a] + outerSumIm + innerSumIm;

      let cosRe = xRe[a] + COS_FIFTH * outerSumRe + COS_TWO_FIFTHS * innerSumRe;
      let cosIm = xIm[a] + COS_FIFTH * outerSumIm + COS_TWO_FIFTHS * innerSumIm;
      let sinRe = SIN_FIFTH * outerGapIm + SIN_TWO_FIFTHS * innerGapIm;
      let sinIm = -SIN_FIFTH * outerGapRe - SIN_TWO_FIFTHS * innerGapRe;
      yRe[out + span] = (cosRe + sinRe) * wRe[w] - (cosIm + sinIm) * wIm[w];
      yIm[out + span] = (cosRe + sinRe) * wIm[w] + (cosIm + sinIm) * wRe[w];
      yRe[out + 4 * span] = (cosRe - sinRe) * wRe[4 * w] - (cosIm - sinIm) * wIm[4 * w];
      yIm[out + 4 * span] = (cosRe - sinRe) * wIm[4 * w] + (cosIm - sinIm) * wRe[4 * w];

      cosRe = xRe[a] + COS_TWO_FIFTHS * outerSumRe + COS_FIFTH * innerSumRe;
      cosIm = xIm[a] + COS_TWO_FIFTHS * outerSumIm + COS_FIFTH * innerSumIm;
      sinRe = SIN_TWO_FIFTHS * outerGapIm - SIN_FIFTH * innerGapIm;
      sinIm = SIN_FIFTH * innerGapRe - SIN_TWO_FIFTHS * outerGapRe;
      yRe[out + 2 * span] = (cosRe + sinRe) * wRe[2 * w] - (cosIm + sinIm) * wIm[2 * w];
      yIm[out + 2 * span] = (cosRe + sinRe) * wIm[2 * w] + (cosIm + sinIm) * wRe[2 * w];
      yRe[out + 3 * span] = (cosRe - sinRe) * wRe[3 * w] - (cosIm - sinIm) * wIm[3 * w];
      yIm[out + 3 * span] = (cosRe - sinRe) * wIm[3 * w] + (cosIm - sinIm) * wRe[3 * w];
    }
  }
}
