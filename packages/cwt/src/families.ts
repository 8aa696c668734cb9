import { InputError } from "@dyadic/core";
import type { Complex, ContinuousWavelet } from "./wavelet.js";

// exp(-TAIL² / 2) is below rounding.
const TAIL = 9;
const HIGHEST_SPLINE_ORDER = 32;

function polar(size: number, angle: number): Complex {
  return [size * Math.cos(angle), size * Math.sin(angle)];
}

function times([a, b]: Complex, [c, d]: Complex): Complex {
  return [a * c - b * d, a * d + b * c];
}

const mexicanHat = (name: string): ContinuousWavelet => {
  const height = 2 / (Math.sqrt(3) * Math.PI ** 0.25);
  return {
    name,
    complex: false,
    centerFrequency: Math.SQRT2 / (2 * Math.PI),
    reach: TAIL + 1,
    band: [-TAIL - 1, TAIL + 1],
    time: (t) => [height * (1 - t * t) * Math.exp(-(t * t) / 2), 0],
    spectrum: (w) => [height * Math.sqrt(2 * Math.PI) * w * w * Math.exp(-(w * w) / 2), 0],
  };
};

/** `height * exp(i carrier t - t² / (2 width²))`. */
function gabor(name: string, height: number, width: number, carrier: number): ContinuousWavelet {
  const peak = height * width * Math.sqrt(2 * Math.PI);
  return {
    name,
    complex: true,
    centerFrequency: carrier / (2 * Math.PI),
    reach: TAIL * width,
    band: [carrier - TAIL / width, carrier + TAIL / width],
    time: (t) => polar(height * Math.exp(-((t / width) ** 2) / 2), carrier * t),
    spectrum: (w) => [peak * Math.exp(-(((w - carrier) * width) ** 2) / 2), 0],
  };
}

function realMorlet(name: string): ContinuousWavelet {
  const analytic = gabor(name, 1, 1, 5);
  return {
    ...analytic,
    complex: false,
    band: [-analytic.band[1], analytic.band[1]],
    time: (t) => [analytic.time(t)[0], 0],
    spectrum: (w) => [(analytic.spectrum(w)[0] + analytic.spectrum(-w)[0]) / 2, 0],
  };
}

/** A derivative of exp(-t² - i shift t), with unit norm and the sign that PyWavelets gives it. */
function gaussianDerivative(name: string, order: number, shift: 0 | 1): ContinuousWavelet {
  // The squared norm is a moment of the normal distribution about `shift`.
  let [lower, moment] = [0, 1];
  for (let k = 0; k < 2 * order; k++) [lower, moment] = [moment, shift * moment + k * lower];
  const sign = shift === 0 && order % 4 >= 2 ? -1 : 1;
  const height = sign / Math.sqrt(Math.sqrt(Math.PI / 2) * moment);
  const powerOfI = (
    [
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
    ] as const
  )[order % 4];
  const peak = (shift + Math.sqrt(shift + 8 * order)) / 2;
  const spread = Math.SQRT2 * TAIL + Math.sqrt(2 * order);
  return {
    name,
    complex: shift !== 0,
    centerFrequency: peak / (2 * Math.PI),
    reach: spread / 2,
    band: [-shift - spread, -shift + spread],
    time(t) {
      // Hermite's recurrence, on the derivatives themselves.
      let before: Complex = [0, 0];
      let value = polar(height * Math.exp(-t * t), -shift * t);
      for (let k = 0; k < order; k++) {
        const [re, im] = times(value, [-2 * t, -shift]);
        [before, value] = [value, [re - 2 * k * before[0], im - 2 * k * before[1]]];
      }
      return value;
    },
    spectrum(w) {
      const size = height * Math.sqrt(Math.PI) * w ** order * Math.exp(-((w + shift) ** 2) / 4);
      return [size * powerOfI[0], size * powerOfI[1]];
    },
  };
}

/** The B-spline of an order on whole or half-whole knots, centred on zero. */
export function centredBSpline(order: number, x: number): number {
  const position = x + order / 2;
  if (order === 1) return (Math.sign(position) + Math.sign(1 - position)) / 2;
  if (position <= 0 || position >= order) return 0;
  const cell = Math.floor(position);
  const s = position - cell;
  const pieces = [1];
  for (let degree = 1; degree < order; degree++) {
    pieces.push(0);
    for (let r = degree; r >= 0; r--) {
      pieces[r] =
        ((s + r) * pieces[r] + (r > 0 ? (degree + 1 - s - r) * pieces[r - 1] : 0)) / degree;
    }
  }
  return pieces[cell];
}

/** The wavelet whose spectrum is a B-spline. Order 1 is Shannon's. */
function frequencySpline(
  name: string,
  order: number,
  bandwidth: number,
  center: number,
): ContinuousWavelet {
  const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));
  const root = Math.sqrt(bandwidth);
  return {
    name,
    complex: true,
    centerFrequency: center,
    reach: Number.POSITIVE_INFINITY,
    band: [Math.PI * (2 * center - bandwidth), Math.PI * (2 * center + bandwidth)],
    time: (t) => polar(root * sinc((bandwidth * t) / order) ** order, 2 * Math.PI * center * t),
    spectrum(w) {
      const x = ((w / (2 * Math.PI) - center) * order) / bandwidth;
      return [(order / root) * centredBSpline(order, x), 0];
    },
  };
}

function complexMorlet(name: string, bandwidth: number, center: number): ContinuousWavelet {
  return gabor(
    name,
    1 / Math.sqrt(Math.PI * bandwidth),
    Math.sqrt(bandwidth / 2),
    2 * Math.PI * center,
  );
}

const isOrder = (order: number, most: number): boolean => Number.isInteger(order) && order <= most;

/** The family's wavelet, if `numbers` suit it. Bare names take PyWavelets' defaults. */
function build(name: string, family: string, numbers: number[]): ContinuousWavelet | undefined {
  const [first, second, third] = numbers;
  switch (`${family}/${numbers.length}`) {
    case "mexh/0":
      return mexicanHat(name);
    case "morl/0":
      return realMorlet(name);
    case "morlet/0":
    case "morlet/1":
      return gabor(name, Math.PI ** -0.25, 1, first ?? 6);
    case "gaus/1":
    case "cgau/1":
      return isOrder(first, 8)
        ? gaussianDerivative(name, first, family === "gaus" ? 0 : 1)
        : undefined;
    case "cmor/0":
    case "cmor/2":
      return complexMorlet(name, first ?? 1, second ?? 0.5);
    case "shan/0":
    case "shan/2":
      return frequencySpline(name, 1, first ?? 0.5, second ?? 1);
    case "fbsp/0":
      return frequencySpline(name, 2, 1, 0.5);
    case "fbsp/3":
      return isOrder(first, HIGHEST_SPLINE_ORDER)
        ? frequencySpline(name, first, second, third)
        : undefined;
    default:
      return undefined;
  }
}

/** A wavelet by its name in PyWavelets, or `morlet`: the analytic Morlet wavelet with ω₀ = 6. */
export function continuousWavelet(name: string): ContinuousWavelet {
  const lowerCase = String(name).trim().toLowerCase();
  const [, family, rest] = /^([a-z]*)(.*)$/s.exec(lowerCase) ?? [];
  const numbers = rest ? rest.split("-").map(Number) : [];
  const isSound = numbers.every((number) => number >= 1e-3 && number <= 1e4);
  const wavelet = isSound ? build(lowerCase, family, numbers) : undefined;
  if (wavelet !== undefined) return wavelet;
  const message =
    `Unknown continuous wavelet ${JSON.stringify(name)}. Choose morlet, mexh, morl, gaus1 to gaus8, ` +
    "cgau1 to cgau8, cmorB-C, shanB-C or fbspM-B-C, with a bandwidth B and a centre frequency C " +
    `from 0.001 to 10000 and an order M up to ${HIGHEST_SPLINE_ORDER}, as in cmor1.5-1.0.`;
  throw new InputError("unknown-name", message, { path: ["wavelet"] });
}
