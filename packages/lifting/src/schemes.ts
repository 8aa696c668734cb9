/** Symmetric lifting steps, which take turns to predict the odd samples and update the even. */
export interface LiftingScheme {
  /** Each step adds its weight times the sum of a sample's two neighbours. */
  readonly weights: readonly number[];
  /** Whether each addition is rounded, so that whole numbers stay whole. */
  readonly integer: boolean;
  /** Final factors for the approximation and the detail. */
  readonly gains: readonly [number, number];
}

const K = 1.230174104914001;

/** The two transforms of JPEG 2000. The 9/7 pair is scaled as PyWavelets scales `bior4.4`. */
export const SCHEMES = {
  int53: { weights: [-1 / 2, 1 / 4], integer: true, gains: [1, 1] },
  cdf97: {
    weights: [-1.586134342059924, -0.052980118572961, 0.882911075530934, 0.443506852043971],
    integer: false,
    gains: [Math.SQRT2 / K, -K / Math.SQRT2],
  },
} as const satisfies Record<string, LiftingScheme>;

export type LiftingWavelet = keyof typeof SCHEMES;

/** Step `step` of a scheme on interleaved samples, mirrored at both ends; `sign` -1 undoes it. */
function lift(line: Float64Array, scheme: LiftingScheme, step: number, sign: number): void {
  const weight = scheme.weights[step];
  const last = line.length - 1;
  for (let i = 1 - (step % 2); i <= last; i += 2) {
    const change = weight * (line[i === 0 ? 1 : i - 1] + line[i === last ? i - 1 : i + 1]);
    line[i] += sign * (scheme.integer ? Math.floor(change + 0.5) : change);
  }
}

/** One level on `line.length` values of `data`, `stride` apart. `line` is working space. */
export type LineStep = (
  data: Float64Array,
  start: number,
  stride: number,
  line: Float64Array,
  scheme: LiftingScheme,
) => void;

/** From samples to the approximation followed by the detail. */
export const splitLine: LineStep = (data, start, stride, line, scheme) => {
  const half = (line.length + 1) >> 1;
  for (let i = 0; i < line.length; i++) line[i] = data[start + i * stride];
  for (let step = 0; step < scheme.weights.length; step++) lift(line, scheme, step, 1);
  for (let i = 0; i < line.length; i++) {
    data[start + ((i >> 1) + (i & 1) * half) * stride] = line[i] * scheme.gains[i & 1];
  }
};

export const mergeLine: LineStep = (data, start, stride, line, scheme) => {
  const half = (line.length + 1) >> 1;
  for (let i = 0; i < line.length; i++) {
    line[i] = data[start + ((i >> 1) + (i & 1) * half) * stride] / scheme.gains[i & 1];
  }
  for (let step = scheme.weights.length - 1; step >= 0; step--) lift(line, scheme, step, -1);
  for (let i = 0; i < line.length; i++) data[start + i * stride] = line[i];
};
