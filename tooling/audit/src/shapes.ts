import type { Random } from "./random.js";

/**
 * A function on [0, 1] with every derivative in closed form, both as text and as a number. Nothing
 * here uses the product's differentiation, so a fault in that cannot cancel.
 */
export interface Shape {
  readonly label: string;
  text(s: string, derivative: number): string;
  value(s: number, derivative: number): number;
  /** Places near which the error deserves a closer look. */
  readonly marks: readonly number[];
}

export const number = (value: number): string => `(${value})`;

export function wave(frequency: number, phase: number): Shape {
  const sign = (k: number): number => (k % 4 < 2 ? 1 : -1);
  return {
    label: frequency > 20 ? "oscillation" : "",
    text: (s, k) =>
      `${number(sign(k) * frequency ** k)}*${k % 2 ? "cos" : "sin"}(${frequency}*${s} + ${number(phase)})`,
    value: (s, k) =>
      sign(k) * frequency ** k * (k % 2 ? Math.cos : Math.sin)(frequency * s + phase),
    marks: [],
  };
}

/** At most 1, at the end towards which it grows. */
export function exponential(rate: number): Shape {
  const top = rate > 0 ? 1 : 0;
  return {
    label: Math.abs(rate) > 30 ? "layer" : "",
    text: (s, k) => `${number(rate ** k)}*exp(${number(rate)}*(${s} - ${top}))`,
    value: (s, k) => rate ** k * Math.exp(rate * (s - top)),
    marks: [top],
  };
}

function fallingFactorial(power: number, k: number): number {
  return k === 0 ? 1 : (power - k + 1) * fallingFactorial(power, k - 1);
}

/** `(s - from) ** power` right of `from`, and zero left of it. */
export function truncatedPower(power: number, from = 0): Shape {
  const body = (s: string, k: number): string =>
    `${number(fallingFactorial(power, k))}*(${s} - ${number(from)})^${number(power - k)}`;
  const vanishes = (k: number): boolean => fallingFactorial(power, k) === 0;
  return {
    label: from > 0 ? "jump" : from < 0 || Number.isInteger(power) ? "" : "end singularity",
    text: (s, k) =>
      vanishes(k) ? "0" : from > 0 ? `if(${s} < ${from}, 0, ${body(s, k)})` : body(s, k),
    value: (s, k) =>
      s < from || vanishes(k) ? 0 : fallingFactorial(power, k) * (s - from) ** (power - k),
    marks: [Math.max(0, from)],
  };
}

/** A function whose derivatives are polynomials in `inner`, times `outer`. */
function recurrent(
  label: string,
  [centre, width]: readonly [number, number],
  first: readonly number[],
  step: (terms: readonly number[], power: number) => number,
  form: {
    text(z: string, polynomial: (inner: string) => string): string;
    value(z: number, polynomial: (inner: number) => number): number;
  },
): Shape {
  const termsOf = (k: number): readonly number[] => {
    if (k === 0) return first;
    const lower = termsOf(k - 1);
    return Array.from({ length: lower.length + 1 }, (_, power) => step(lower, power));
  };
  return {
    label,
    text(s, k) {
      const polynomial = (inner: string): string =>
        termsOf(k).reduceRight((rest, term) => `(${term} + ${inner}*${rest})`, "0");
      return `${width ** -k}*${form.text(`((${s} - ${centre})/${width})`, polynomial)}`;
    },
    value: (s, k) =>
      width ** -k *
      form.value((s - centre) / width, (inner) =>
        termsOf(k).reduceRight((rest, term) => term + inner * rest, 0),
      ),
    marks: [centre],
  };
}

function spike(centre: number, width: number): Shape {
  return recurrent(
    "spike",
    [centre, width],
    [1],
    (terms, n) => (n + 1) * (terms[n + 1] ?? 0) - 2 * (terms[n - 1] ?? 0),
    {
      text: (z, polynomial) => `${polynomial(z)}*exp(-${z}^2)`,
      value: (z, polynomial) => polynomial(z) * Math.exp(-z * z),
    },
  );
}

function front(centre: number, width: number): Shape {
  return recurrent(
    "front",
    [centre, width],
    [0, 1],
    (terms, n) => (n + 1) * (terms[n + 1] ?? 0) - (n - 1) * (terms[n - 1] ?? 0),
    {
      text: (z, polynomial) => polynomial(`tanh${z}`),
      value: (z, polynomial) => polynomial(Math.tanh(z)),
    },
  );
}

export function combine(parts: readonly (readonly [weight: number, shape: Shape])[]): Shape {
  return {
    label: [...new Set(parts.map(([, { label }]) => label))].filter(Boolean).join(", "),
    text: (s, k) =>
      `(${parts.map(([weight, shape]) => `${number(weight)}*${shape.text(s, k)}`).join(" + ")})`,
    value: (s, k) =>
      parts.reduce((total, [weight, shape]) => total + weight * shape.value(s, k), 0),
    marks: parts.flatMap(([, { marks }]) => marks),
  };
}

export function smooth(random: Random): Shape {
  return combine([
    [random.uniform(0.3, 1), wave(random.uniform(0.5, 8), random.uniform(0, 6))],
    [random.uniform(-1, 1), exponential(random.uniform(-3, 3))],
  ]);
}

export function periodic(random: Random, waves: number): Shape {
  const part = (): Shape => wave(2 * Math.PI * random.integer(1, waves), random.uniform(0, 6));
  return combine([
    [1, part()],
    [random.uniform(-0.5, 0.5), part()],
  ]);
}

/**
 * A smooth function with up to two difficulties. None is narrower than `narrowest`, and derivatives
 * below `order` are continuous.
 */
export function difficult(random: Random, order: number, narrowest: number, rough = true): Shape {
  const width = (): number => random.scale(narrowest, 0.1);
  const place = (): number => random.uniform(0.05, 0.95);
  const makers = [
    (): Shape => exponential(random.sign() / width()),
    (): Shape => wave(Math.min(400, 1 / width()), place()),
    (): Shape => spike(place(), width()),
    (): Shape => front(place(), Math.max(width(), Math.sqrt(narrowest) / 3)),
    ...(rough
      ? [
          (): Shape => truncatedPower(order, place()),
          (): Shape => truncatedPower(Math.max(0, order - 1) + random.uniform(0.4, 2.5)),
        ]
      : []),
  ];
  const extras = Array.from(
    { length: random.integer(0, 2) },
    () => [random.sign() * random.scale(1e-3, 1), random.pick(makers)()] as const,
  );
  return combine([[1, smooth(random)], ...extras]);
}
