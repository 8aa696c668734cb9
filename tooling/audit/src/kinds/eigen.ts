import { type Case, Coordinate, magnitude, tolerance } from "../case.js";
import type { Random } from "../random.js";
import { number } from "../shapes.js";

/** An operator on [0, 1] whose spectrum is known. */
interface Spectrum {
  readonly label: string;
  operator(d: (derivative: number) => string, s: string): string;
  /** Derivatives that vanish at the left and at the right end; absent where periodic. */
  readonly ends?: readonly [readonly number[], readonly number[]];
  eigenvalue(index: number): number;
}

function spectrum(random: Random): Spectrum {
  const square = (n: number): number => (Math.PI * n) ** 2;
  const [drift, shift, pole] = [
    random.uniform(-12, 12),
    random.uniform(-30, 30),
    random.scale(1e-4, 1),
  ];
  const [width, centre] = [random.scale(1e-4, 0.02), random.uniform(0.35, 0.65)];
  const load = random.scale(1, 1e6);
  return random.pick<Spectrum>([
    {
      label: "convection",
      operator: (d) => `-${d(2)} + ${number(2 * drift)}*${d(1)}`,
      ends: [[0], [0]],
      eigenvalue: (n) => square(n + 1) + drift ** 2,
    },
    { label: "zero eigenvalue", operator: (d) => `-${d(2)}`, ends: [[1], [1]], eigenvalue: square },
    {
      label: "negative eigenvalues",
      operator: (d) => `-${d(2)} + ${number(shift)}*${d(0)}`,
      ends: [[0], [1]],
      eigenvalue: (n) => square(n + 0.5) + shift,
    },
    {
      label: "periodic",
      operator: (d) => `-${d(2)} + ${d(0)}`,
      eigenvalue: (n) => 1 + square(2 * Math.ceil(n / 2)),
    },
    {
      label: "nearly singular end",
      operator: (d, s) => `-(${s} + ${pole})^2*${d(2)} - 2*(${s} + ${pole})*${d(1)}`,
      ends: [[0], [0]],
      eigenvalue: (n) => 0.25 + square(n + 1) / Math.log1p(1 / pole) ** 2,
    },
    {
      label: "narrow well",
      operator: (d, s) => `-${width ** 2}*${d(2)} + ((${s} - ${centre})/${width})^2*${d(0)}`,
      ends: [[0], [0]],
      eigenvalue: (n) => 2 * n + 1,
    },
    {
      label: "beam under tension",
      operator: (d) => `${d(4)} - ${load}*${d(2)}`,
      ends: [
        [0, 2],
        [0, 2],
      ],
      eigenvalue: (n) => square(n + 1) * (square(n + 1) + load),
    },
  ]);
}

function smallest(values: readonly number[], count: number): number[] {
  const byMagnitude = [...values].sort((a, b) => Math.abs(a) - Math.abs(b));
  return byMagnitude.slice(0, count).sort((a, b) => a - b);
}

export function eigenCase(random: Random): Case {
  const { label, operator, ends, eigenvalue } = spectrum(random);
  const x = Coordinate.random(random, "x", false);
  const [size, modes] = [magnitude(random), random.integer(2, 10)];
  const d = (k: number): string => `(${x.length ** k}*u${"'".repeat(k)})`;
  const conditions = (ends ?? []).flatMap((orders, s) =>
    orders.map((k) => `u${"'".repeat(k)}(${x.at(s)}) = 0`),
  );
  return {
    label,
    problem: {
      domain: { x: x.interval },
      ...(ends === undefined ? { periodic: ["x"] } : {}),
      eigenvalue: "lambda",
      modes,
      equations: [`${size}*(${operator(d, x.unit)}) = lambda*u`],
      conditions,
      tolerance: tolerance(random, 12),
    },
    eigenvalues: smallest(
      Array.from({ length: 30 }, (_, n) => size * eigenvalue(n)),
      modes,
    ),
  };
}

/** A membrane with a drift, or a simply supported plate. */
export function planeEigenCase(random: Random): Case {
  const x = Coordinate.random(random, "x", true);
  const y = new Coordinate("y", 0, x.length * random.pick([1, random.uniform(0.4, 2.5)]));
  const [isPlate, drift, modes] = [random.chance(0.3), random.uniform(-3, 3), random.integer(2, 8)];
  const [size, h] = [magnitude(random), x.length];
  const laplacians = Array.from(
    { length: 144 },
    (_, i) =>
      Math.PI ** 2 * ((1 + (i % 12)) ** 2 + (((1 + Math.floor(i / 12)) * h) / y.length) ** 2),
  );
  const operator = isPlate
    ? `${h ** 4}*(u_xxxx + 2*u_xxyy + u_yyyy)`
    : `-${h * h}*(u_xx + u_yy) + ${number(2 * drift * h)}*u_x`;
  const conditions = [0, 1].flatMap((s) => [
    `u(${x.at(s)}, y) = 0`,
    `u(x, ${y.at(s)}) = 0`,
    ...(isPlate ? [`u_xx(${x.at(s)}, y) = 0`, `u_yy(x, ${y.at(s)}) = 0`] : []),
  ]);
  return {
    label: isPlate ? "plate" : "membrane",
    problem: {
      domain: { x: x.interval, y: y.interval },
      eigenvalue: "lambda",
      modes,
      equations: [`${size}*(${operator}) = lambda*u`],
      conditions,
      tolerance: tolerance(random, 10),
    },
    eigenvalues: smallest(
      laplacians.map((value) => size * (isPlate ? value * value : value + drift * drift)),
      modes,
    ),
  };
}
