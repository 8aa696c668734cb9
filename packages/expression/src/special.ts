const ROOT_PI = Math.sqrt(Math.PI);

/** `exp(-x^2)`, without the error that rounding the square would bring. */
function gaussian(x: number): number {
  const head = Math.fround(x);
  return Math.exp(-head * head) * Math.exp((head - x) * (head + x));
}

/** A series of positive terms: Abramowitz and Stegun (1964), 7.1.6. */
function erfSeries(x: number): number {
  let sum = 1;
  for (let n = 22; n > 0; n--) sum = 1 + (sum * 2 * x * x) / (2 * n + 1);
  return (2 / ROOT_PI) * x * Math.exp(-x * x) * sum;
}

/** The even part of Laplace's continued fraction, for `x >= 1`. */
function erfcFraction(x: number): number {
  if (x > 27.3) return 0;
  const square = x * x;
  let tail = 0;
  for (let n = Math.ceil(6 + 105 / square); n > 0; n--) {
    tail = (n * (n - 0.5)) / (square + 2 * n + 0.5 - tail);
  }
  return (x * gaussian(x)) / (ROOT_PI * (square + 0.5 - tail));
}

export function erf(x: number): number {
  const size = Math.abs(x);
  if (size > 6) return Math.sign(x);
  return size >= 1 ? Math.sign(x) * (1 - erfcFraction(size)) : erfSeries(x);
}

export function erfc(x: number): number {
  return x >= 1 ? erfcFraction(x) : 1 - erf(x);
}

/** B(2), B(4), and so on. */
const BERNOULLI = [1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730, 7 / 6, -3617 / 510];

function sinPi(x: number): number {
  const whole = Math.round(x);
  return Math.sin(Math.PI * (x - whole)) * (whole % 2 === 0 ? 1 : -1);
}

/** Stirling's series, after recurrence to an argument where it is exact to rounding. */
export function gamma(x: number): number {
  if (x > 171.7) return Number.POSITIVE_INFINITY;
  if (Number.isInteger(x)) {
    let factorial = x > 0 ? 1 : Number.NaN;
    for (let n = 2; n < x; n++) factorial *= n;
    return factorial;
  }
  if (x < 0) return -Math.PI / (x * sinPi(x) * gamma(-x));
  const steps = Math.max(0, Math.ceil(10 - x));
  const z = x + steps;
  let divisor = 1;
  for (let n = 0; n < steps; n++) divisor *= x + n;
  let series = 0;
  for (let k = BERNOULLI.length; k > 0; k--) {
    series = series / (z * z) + BERNOULLI[k - 1] / (2 * k * (2 * k - 1));
  }
  const shiftRounding = (x - (z - steps)) * Math.log(z);
  const root = z ** (z / 2 - 0.25);
  const correction = Math.sqrt(2 * Math.PI) * Math.exp(series / z + shiftRounding);
  return (root * Math.exp(-z) * root * correction) / divisor;
}

/** Derivative `order + 1` of `log(gamma(x))`: Abramowitz and Stegun (1964), 6.4.6 and 6.4.11. */
export function polygamma(order: number, x: number): number {
  if (!(x > -1000)) return Number.NaN;
  const steps = Math.max(0, Math.ceil(15 + 2 * order - x));
  const z = x + steps;
  let sum = 0;
  let factor = (order + 1) / (2 * z ** (order + 2));
  for (let k = 1; k <= BERNOULLI.length; k++) {
    sum += BERNOULLI[k - 1] * factor;
    factor *= ((2 * k + order) * (2 * k + order + 1)) / ((2 * k + 1) * (2 * k + 2) * z * z);
  }
  sum += 0.5 / z ** (order + 1) + (order === 0 ? -Math.log(z) : 1 / (order * z ** order));
  for (let n = steps - 1; n >= 0; n--) sum += (x + n) ** -(order + 1);
  return (order % 2 === 0 ? -1 : 1) * gamma(order + 1) * sum;
}

/** A power in which a negative base has its real root, if the exponent is like 1/3 or 2/5. */
export function realPower(base: number, exponent: number): number {
  if (!(base < 0) || Number.isInteger(exponent)) return base ** exponent;
  for (let denominator = 3; denominator <= 15; denominator += 2) {
    const numerator = Math.round(exponent * denominator);
    if (Math.abs(exponent * denominator - numerator) < 1e-13) {
      return (numerator % 2 === 0 ? 1 : -1) * (-base) ** exponent;
    }
  }
  return Number.NaN;
}
