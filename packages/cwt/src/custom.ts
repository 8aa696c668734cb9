import { InputError } from "@dyadic/core";
import { fftPlan } from "@dyadic/linalg";
import { type Complex, type ContinuousWavelet, extent } from "./wavelet.js";

type ComplexFunction = (x: number) => Complex;

/** Give `time`, `spectrum` or both. Each must be smooth, and die out within 1000 of zero. */
export interface WaveletDefinition {
  readonly name?: string;
  /** ψ(t). */
  readonly time?: (t: number) => number | Complex;
  /** The integral of ψ(t) exp(-iωt) over t. */
  readonly spectrum?: (omega: number) => number | Complex;
}

const FURTHEST = 1024;
const SAMPLES = 8192;
const OVERSAMPLING = 16;
const STENCIL = 10;
// Just above the noise of a transform computed by FFT.
const NEGLIGIBLE = 1e-14;

/** A wavelet from its formula. The side of the Fourier pair that is not given is computed. */
export function defineWavelet({
  name = "custom",
  time,
  spectrum,
}: WaveletDefinition): ContinuousWavelet {
  const givenTime = time && measured(time, "time");
  const givenSpectrum = spectrum && measured(spectrum, "spectrum");
  const inTime = givenTime ?? (givenSpectrum && fourierPartner(givenSpectrum, 1));
  if (inTime === undefined) {
    throw new InputError("bad-value", "A wavelet needs a function for time or for spectrum.");
  }
  const inFrequency = givenSpectrum ?? fourierPartner(inTime, -1);
  const imaginaryShare =
    peak((t) => [inTime.f(t)[1], 0], inTime.radius).size / peak(inTime.f, inTime.radius).size;
  return {
    name,
    complex: imaginaryShare > 1e-12,
    centerFrequency: Math.abs(peak(inFrequency.f, inFrequency.radius).at) / (2 * Math.PI),
    reach: inTime.radius,
    band: [-inFrequency.radius, inFrequency.radius],
    time: inTime.f,
    spectrum: inFrequency.f,
  };
}

/** A function, and the distance from zero beyond which it is negligible. */
interface Measured {
  readonly f: ComplexFunction;
  readonly radius: number;
}

function measured(given: (x: number) => number | Complex, name: string): Measured {
  const f: ComplexFunction = (x) => {
    const value = given(x);
    const pair: Complex = typeof value === "number" ? [value, 0] : value;
    if (Number.isFinite(pair?.[0]) && Number.isFinite(pair[1])) return pair;
    throw new InputError("not-finite", `The wavelet's ${name}(${x}) is ${value}.`, {
      path: [name],
    });
  };
  // From narrow to wide, since a formula may overflow far beyond where it has died out.
  for (let limit = 16; limit <= 2 * FURTHEST; limit *= 2) {
    const radius = extent(f, limit, NEGLIGIBLE);
    if (radius <= limit / 2) return { f, radius: 1.05 * radius };
  }
  const message = `The wavelet's ${name} must not be zero throughout, and must die out within ${FURTHEST} of zero.`;
  throw new InputError("bad-value", message, { path: [name] });
}

/** The Fourier transform (`sign` -1) or its inverse (1), tabulated by FFT and interpolated. */
function fourierPartner({ f, radius }: Measured, sign: 1 | -1): Measured {
  const size = SAMPLES * OVERSAMPLING;
  const step = (2 * radius) / SAMPLES;
  const weight = sign === 1 ? step / (2 * Math.PI) : step;
  const [real, imaginary] = [new Float64Array(size), new Float64Array(size)];
  for (let i = -SAMPLES / 2; i < SAMPLES / 2; i++) {
    const [re, im] = f(-sign * i * step);
    real[(i + size) % size] = weight * re;
    imaginary[(i + size) % size] = weight * im;
  }
  fftPlan(size).forward(real, imaginary);

  const spacing = (2 * Math.PI) / (size * step);
  const partner: ComplexFunction = (x) => {
    const position = x / spacing;
    if (Math.abs(position) > size / 2) return [0, 0];
    const first = Math.floor(position) + 1 - STENCIL / 2;
    let [re, im] = [0, 0];
    for (let j = 0; j < STENCIL; j++) {
      let lagrange = 1;
      for (let k = 0; k < STENCIL; k++) if (k !== j) lagrange *= (position - first - k) / (j - k);
      re += lagrange * real[(first + j + size) % size];
      im += lagrange * imaginary[(first + j + size) % size];
    }
    return [re, im];
  };
  const sizes = real.map((re, i) => Math.hypot(re, imaginary[i]));
  const least = NEGLIGIBLE * sizes.reduce((a, b) => Math.max(a, b));
  let last = size / 2;
  while (last > 1 && sizes[last] < least && sizes[size - last] < least) last--;
  return { f: partner, radius: last * spacing };
}

/** The largest |f| within `radius`, found on ever finer grids. */
function peak(f: ComplexFunction, radius: number): { at: number; size: number } {
  const points = 4000;
  let best = { at: 0, size: 0 };
  for (const step of [radius / points, radius / points ** 2]) {
    const centre = best.at;
    for (let i = -points; i <= points; i++) {
      const size = Math.hypot(...f(centre + i * step));
      if (size > best.size) best = { at: centre + i * step, size };
    }
  }
  return best;
}
