import type { Jet } from "@dyadic/core";
import { createMatrix, eigenvalues, lu } from "@dyadic/linalg";

/** A plane wave `exp(i k·x + λ t)` of equations whose coefficients are frozen. */
export interface PlaneWave {
  /** The real part of λ. */
  readonly growth: number;
  /** The magnitude of its imaginary part. */
  readonly frequency: number;
  /** Along each axis; absent for the longest waves. */
  readonly wavenumbers?: readonly number[];
}

/** Linear equations with constant coefficients. */
export interface Frozen {
  /** Each unknown's highest time derivative. */
  readonly orders: readonly number[];
  readonly terms: readonly (Jet & { readonly output: number })[];
  readonly coefficients: readonly number[];
}

const DIRECTIONS = [
  [[1]],
  [
    [1, 0],
    [0, 1],
    [1, 1],
    [1, -1],
  ],
];
/** Wave numbers over the domain: one near zero, and then a ladder as far as any grid can reach. */
const LADDERS = [24, 16].map((length) =>
  Array.from({ length }, (_, rung) => (rung === 0 ? 1e-3 : 1.55 ** rung)),
);
/** Growth below this part of the largest λ may be rounding. */
const ROUNDING = 1e-12;

/** A coefficient times `(i k)^derivative`. */
function symbol(
  coefficient: number,
  derivative: readonly number[],
  wavenumbers: number[],
): [re: number, im: number] {
  let re = coefficient;
  let im = 0;
  for (let axis = 0; axis < wavenumbers.length; axis++) {
    for (let n = 0; n < derivative[axis]; n++) {
      const turned = -wavenumbers[axis] * im;
      im = wavenumbers[axis] * re;
      re = turned;
    }
  }
  return [re, im];
}

/** For one unknown of first order in time, λ is a quotient. */
function onlyWave({ terms, coefficients }: Frozen, wavenumbers: number[]): PlaneWave {
  const sums = [0, 0, 0, 0];
  terms.forEach(({ derivative }, t) => {
    const [re, im] = symbol(coefficients[t], derivative, wavenumbers);
    sums[2 * derivative[wavenumbers.length]] += re;
    sums[2 * derivative[wavenumbers.length] + 1] += im;
  });
  const size = Math.hypot(sums[2], sums[3]);
  const [a, b, c, d] = sums.map((sum) => sum / size);
  const [real, imaginary] = [-(a * c + b * d), a * d - b * c];
  if (!Number.isFinite(real + imaginary)) return { growth: -Infinity, frequency: 0 };
  const growth = real - ROUNDING * Math.SQRT2 * Math.hypot(real, imaginary);
  return { growth, frequency: Math.abs(imaginary), wavenumbers };
}

/** Of the waves with these wave numbers, the one that grows fastest. */
function fastest(frozen: Frozen, wavenumbers: number[]): PlaneWave {
  const { orders, terms, coefficients } = frozen;
  if (orders.length === 1 && orders[0] === 1) return onlyWave(frozen, wavenumbers);
  // The highest time derivatives are solved for, with each complex number as a 2 by 2 block.
  const firsts = [0];
  for (const order of orders) firsts.push(firsts[firsts.length - 1] + 2 * order);
  const [rows, size] = [2 * orders.length, firsts[orders.length]];
  const [highest, lower] = [createMatrix(rows, rows), createMatrix(rows, size)];
  terms.forEach(({ output, unknown, derivative }, t) => {
    const [re, im] = symbol(coefficients[t], derivative, wavenumbers);
    const order = derivative[wavenumbers.length];
    const { data, columns } = order === orders[unknown] ? highest : lower;
    const column = order === orders[unknown] ? 2 * unknown : firsts[unknown] + 2 * order;
    const at = 2 * output * columns + column;
    data[at] += re;
    data[at + 1] -= im;
    data[at + columns] += im;
    data[at + columns + 1] += re;
  });
  const factors = lu(highest);
  const rates = factors.singular ? undefined : factors.solveMatrix(lower).data;
  if (!rates?.every(Number.isFinite)) return { growth: -Infinity, frequency: 0 };
  const companion = createMatrix(size, size);
  orders.forEach((order, j) => {
    if (order === 0) return;
    const last = firsts[j + 1] - 2;
    for (let row = firsts[j]; row < last; row++) companion.data[row * size + row + 2] = 1;
    for (let at = 0; at < 2 * size; at++)
      companion.data[last * size + at] = -rates[2 * j * size + at];
  });
  const { real, imaginary } = eigenvalues(companion);
  const top = real.indexOf(Math.max(...real));
  const growth = real[top] - ROUNDING * Math.hypot(...real, ...imaginary);
  return { growth, frequency: Math.abs(imaginary[top]), wavenumbers };
}

/**
 * The waves that grow faster than `least`: the longest, and each that outgrows both longer and
 * shorter ones. Growth that merely rises with the wave number is left out, since freezing a
 * coefficient makes that of a wave's change of amplitude as it travels.
 */
export function growingWaves(
  frozen: Frozen,
  lengths: readonly number[],
  least: number,
): PlaneWave[] {
  const ladder = LADDERS[lengths.length - 1];
  const waves = DIRECTIONS[lengths.length - 1].flatMap((direction) => {
    const wave = (k: number): PlaneWave =>
      fastest(
        frozen,
        direction.map((share) => (share * k) / Math.max(...lengths)),
      );
    const rungs = ladder.map(wave);
    const found: PlaneWave[] = [{ ...rungs[0], wavenumbers: undefined }];
    for (let rung = 1; rung + 1 < ladder.length; rung++) {
      const [below, own, above] = rungs.slice(rung - 1, rung + 2).map(({ growth }) => growth);
      if (!(own > below && own > above + 1e-6 * Math.abs(above))) continue;
      let [k, peak] = [ladder[rung], rungs[rung]];
      for (let ratio = 1.25; ratio > 1.0001; ratio = Math.sqrt(ratio)) {
        for (const trial of [k * ratio, k / ratio]) {
          const other = wave(trial);
          if (other.growth > peak.growth) [k, peak] = [trial, other];
        }
      }
      if (peak.growth > rungs[0].growth + least / 2) found.push(peak);
    }
    return found;
  });
  return waves.filter(({ growth }) => growth > least);
}
