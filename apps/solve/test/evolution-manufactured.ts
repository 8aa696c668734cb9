import type { Problem } from "../src/index.js";

// Problems with known solutions. Their data are differentiated here, by closed formulas, so that
// a fault in the solver's own calculus cannot cancel.

export function seeded(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** A function of `p x + q y + r t + phase`: a sine or a tanh. */
interface Ridge {
  amplitude: number;
  rates: number[];
  phase: number;
  shape: "wave" | "front";
}

/** The `order`-th derivative of tanh, as a polynomial in tanh. */
function tanhDerivative(order: number, argument: string): string {
  let powers = [0, 1];
  for (let k = 0; k < order; k++) {
    const before = powers;
    powers = [...before, 0].map(
      (_, n) => (n + 1) * (before[n + 1] ?? 0) - (n - 1) * (before[n - 1] ?? 0),
    );
  }
  return powers.flatMap((c, n) => (c === 0 ? [] : `(${c})*tanh(${argument})^${n}`)).join(" + ");
}

function derivativeOf(ridges: Ridge[], orders: number[], at: string[]): string {
  const total = orders.reduce((a, b) => a + b);
  const terms = ridges.map(({ amplitude, rates, phase, shape }) => {
    const argument = `${rates.map((rate, axis) => `(${rate})*${at[axis]}`).join(" + ")} + (${phase})`;
    const factor = rates.reduce((product, rate, axis) => product * rate ** orders[axis], amplitude);
    const value =
      shape === "wave" ? `sin(${argument} + ${total}*pi/2)` : tanhDerivative(total, argument);
    return `(${factor})*(${value})`;
  });
  return `(${terms.join(" + ")})`;
}

/** Equations in unit lengths, times and magnitudes; conditions by their orders at each end. */
const FAMILIES = [
  { name: "heat", equation: "{t} - D*(1 + X^2)*{xx} + C*{x}", ends: [[0], [1]] },
  { name: "burgers", equation: "{t} + {}*{x} - D*{xx}", ends: [[0], [0]] },
  { name: "reaction", equation: "{t} - D*{xx} - {} + {}^3", ends: [[1], [1]] },
  { name: "conduction", equation: "{t} - (1 + {}^2)*{xx} - 2*{}*{x}^2", ends: [[0], [1]] },
  { name: "transport", equation: "{t} + (1 + X/2)*{x} + {}", ends: [[0], []] },
  { name: "wave", equation: "{tt} - {xx} + sin({})", ends: [[0], [1]] },
  { name: "telegraph", equation: "{tt} + {t} - {xx} - D*{xxt}", ends: [[0], [0]] },
  { name: "long wave", equation: "{t} - D*{xxt} + {}*{x}", ends: [[0], [0]] },
  { name: "dispersion", equation: "{t} + D*{xxx} + {}*{x}", ends: [[0], [0, 1]] },
  {
    name: "thin film",
    equation: "{t} + D*{xxxx} + D*{xx} + {}*{x}",
    ends: [
      [0, 1],
      [0, 2],
    ],
  },
  {
    name: "beam",
    equation: "{tt} + D*{xxxx}",
    ends: [
      [0, 1],
      [2, 3],
    ],
  },
];
const PLANE_FAMILIES = [
  { name: "plate heat", equation: "{t} - D*(1 + X)*{xx} - D*{yy} + {}^3", ends: [[0], [1]] },
  { name: "plate drift", equation: "{t} + {}*{x} + C*{y} - {xx} - {yy}", ends: [[0], [0]] },
  { name: "membrane", equation: "{tt} - {xx} - {yy}", ends: [[1], [0]] },
];

/** A random problem in one or two space variables, in random units. */
export function manufactured(seed: number, dimension: number): Problem {
  const random = seeded(seed);
  const between = (low: number, high: number) => low + (high - low) * random();
  const families = dimension === 1 ? FAMILIES : PLANE_FAMILIES;
  const { name, equation, ends } = families[seed % families.length];
  const names = dimension === 1 ? ["x", "t"] : ["x", "y", "t"];
  const decades = random() < 0.5 ? 0 : 9;
  const [size, ...units] = [0, ...names].map(() => 10 ** between(-decades, decades));
  if (dimension === 2) units[1] = units[0];
  const periodic = random() < 0.2 && !equation.includes("X");
  const ridge = (shape: Ridge["shape"], rates: number[], phase: number): Ridge => ({
    amplitude: between(0.2, 0.6),
    rates,
    phase,
    shape,
  });
  const wave = () =>
    ridge(
      "wave",
      names.map((own) =>
        periodic && own !== "t"
          ? 2 * Math.PI * Math.ceil(between(0, 2))
          : between(-8, 8) / dimension,
      ),
      between(0, 6),
    );
  const ridges = [wave(), wave()];
  const [steep, sudden] = [10 ** between(0.5, 1.8), 10 ** between(1, 3)];
  if (dimension === 1 && !periodic && random() < 0.5) {
    ridges.push(ridge("front", [steep, steep * between(-0.3, 0.3)], -steep * between(0, 1)));
  }
  if (dimension === 1 && random() < 0.3) {
    const rise = ridge("front", [0, sudden], -sudden * between(0.1, 0.9));
    ridges.push(rise, { ...rise, amplitude: -rise.amplitude, phase: rise.phase - 3 });
  }

  const scaled = names.map((own, axis) => `(${own}/${units[axis]})`);
  const ordersOf = (suffix: string) => names.map((own) => suffix.split(own).length - 1);
  const known = (suffix: string, at = scaled) => derivativeOf(ridges, ordersOf(suffix), at);
  const sought = (suffix: string, at = "") => {
    const factor = ordersOf(suffix).reduce(
      (product, order, axis) => product * units[axis] ** order,
      1 / size,
    );
    return `(${factor}*u${suffix && `_${suffix}`}${at})`;
  };
  const form = equation
    .replaceAll("X", scaled[0])
    .replaceAll("D", `${10 ** between(-2, 0)}`)
    .replaceAll("C", `(${between(-1, 1)})`);
  const filled = (text: string, jet: (suffix: string) => string) =>
    text.replace(/\{(\w*)\}/g, (_, suffix) => jet(suffix));
  const order = random() < 0.3 ? [dimension, ...names.slice(1).keys()] : [...names.keys()];
  const condition = (text: string, axis: number, end: number) => {
    const place = `(${order.map((k) => (k === axis ? end * units[k] : names[k])).join(", ")})`;
    const given = filled(text, (suffix) => known(suffix, scaled.with(axis, `${end}`)));
    return `${filled(text, (suffix) => sought(suffix, place))} = ${given}`;
  };
  const cooling = ["", " + 3*{}", " + {}^3"][
    equation.includes("{tt}") ? 0 : Math.floor(3 * random())
  ];
  const space = names.slice(0, -1);
  const conditions = [
    ...(equation.includes("{tt}") ? ["{}", "{t}"] : ["{}"]).map((text) =>
      condition(text, dimension, 0),
    ),
    ...(periodic ? [] : space).flatMap((own, axis) =>
      ends.flatMap((orders, end) =>
        orders.map((count) => {
          const isCooled = end === 1 && count === 1 && orders.length === 1;
          return condition(`{${own.repeat(count)}}${isCooled ? cooling : ""}`, axis, end);
        }),
      ),
    ),
  ];

  return {
    title: name,
    domain: Object.fromEntries(order.map((axis) => [names[axis], [0, units[axis]]])),
    time: "t",
    periodic: periodic ? space : [],
    equations: `${filled(form, (suffix) => sought(suffix))} = ${filled(form, known)}`,
    conditions,
    exact: { u: `${size}*${known("")}` },
    tolerance: 10 ** -Math.round(dimension === 1 ? between(4, 10) : between(4, 7)),
  };
}
