import { type Case, Coordinate, magnitude, tolerance } from "../case.js";
import type { Random } from "../random.js";
import { combine, difficult, number, periodic, type Shape, smooth, wave } from "../shapes.js";

/** An unknown of some size on a coordinate, in terms that are of order 1 whatever the units. */
export class Unknown {
  readonly name: string;
  readonly x: Coordinate;
  readonly shape: Shape;
  readonly size: number;

  constructor(name: string, x: Coordinate, shape: Shape, size: number) {
    this.name = name;
    this.x = x;
    this.shape = shape;
    this.size = size;
  }

  term = (k: number): string => `(${this.x.length ** k / this.size}*${this.name}${"'".repeat(k)})`;
  known = (k: number): string => this.shape.text(this.x.unit, k);
  exact = ([x]: readonly number[]): number => this.size * this.shape.value(this.x.toUnit(x), 0);

  /** A condition on a sum of derivatives at points. */
  condition(
    ...parts: readonly (readonly [weight: number, derivative: number, s: number])[]
  ): string {
    const { x, size, name, shape } = this;
    const left = parts.map(
      ([weight, k, s]) =>
        `${number((weight * x.length ** k) / size)}*${name}${"'".repeat(k)}(${x.at(s)})`,
    );
    return `${left.join(" + ")} = ${parts.reduce((total, [weight, k, s]) => total + weight * shape.value(s, k), 0)}`;
  }
}

type Operator = (u: (derivative: number) => string) => string;

function coefficient(random: Random, { unit }: Coordinate, mayJump = true): string {
  const forms = [
    `${random.uniform(0.5, 2)}`,
    `(1.5 + sin(${random.uniform(1, 12)}*${unit}))`,
    `exp(${number(random.uniform(-1.5, 1.5))}*${unit})`,
    `if(${unit} < ${random.uniform(0.1, 0.9)}, 1, ${random.scale(0.1, 10)})`,
  ];
  return random.pick(mayJump ? forms : forms.slice(0, 3));
}

/** An increasing function, which keeps the solution unique. */
function reaction(random: Random): (value: string) => string {
  return random.pick<(value: string) => string>([
    (value): string => value,
    (value): string => value,
    (value): string => `(${value} + ${value}^3)`,
    (value): string => `exp(${value})`,
    (value): string => `sinh(${value})`,
    (value): string => `(${value} + ${value}*abs(${value}))`,
  ]);
}

function unknownFor(random: Random, order: number, narrowest: number): Unknown {
  const shape = difficult(random, order, narrowest);
  const isPlain = ["", "oscillation", "jump"].includes(shape.label);
  return new Unknown("u", Coordinate.random(random, "x", isPlain), shape, magnitude(random));
}

function scalarCase(
  random: Random,
  label: string,
  u: Unknown,
  operator: Operator,
  conditions: string[],
  extra = {},
): Case {
  const equation = `${magnitude(random)}*(${operator(u.term)} - (${operator(u.known)})) = 0`;
  return {
    label: [label, u.shape.label].filter(Boolean).join(": "),
    problem: {
      domain: { x: u.x.interval },
      equations: [equation],
      conditions,
      tolerance: tolerance(random, 12),
      ...extra,
    },
    exact: { u: u.exact },
    grid: [u.x.probes(150, u.shape.marks)],
  };
}

function firstOrder(random: Random): Case {
  const u = unknownFor(random, 1, 1e-6);
  const [rate, c, g] = [random.scale(0.1, 1e6), coefficient(random, u.x), reaction(random)];
  const from = rate < 3 ? random.pick([0, random.uniform(0.2, 0.8)]) : 0;
  const f = from === 0 ? g : (value: string): string => value;
  return scalarCase(random, "first order", u, (d) => `${d(1)} + ${rate}*${c}*${f(d(0))}`, [
    u.condition([1, 0, from]),
  ]);
}

function secondOrder(random: Random): Case {
  const u = unknownFor(random, 2, 1e-4);
  const eps = random.chance(0.5) ? 1 : random.scale(1e-8, 1);
  const [a, c, g] = [coefficient(random, u.x), coefficient(random, u.x), reaction(random)];
  const b = random.pick([
    "0",
    number(random.sign()),
    `(${random.uniform(0.2, 0.8)} - ${u.x.unit})`,
    coefficient(random, u.x),
  ]);
  const end = (s: number): string =>
    random.pick([
      u.condition([1, 0, s]),
      u.condition([1, 0, s], [(2 * s - 1) * random.scale(1e-3, 1) * Math.sqrt(eps), 1, s]),
      u.condition([1, 0, s], [random.uniform(-0.5, 0.5), 0, random.uniform(0.1, 0.9)]),
    ]);
  const operator: Operator = (d) => `-${eps}*${a}*${d(2)} + ${b}*${d(1)} + ${c}*${g(d(0))}`;
  return scalarCase(random, eps < 1e-3 ? "singular perturbation" : "second order", u, operator, [
    end(0),
    end(1),
  ]);
}

function nearResonance(random: Random): Case {
  const u = unknownFor(random, 2, 1e-2);
  const k = Math.PI * random.integer(1, 30) + random.sign() * random.scale(1e-3, 1);
  const ends = [u.condition([1, 0, 0]), u.condition([1, 0, 1])];
  return scalarCase(random, "near resonance", u, (d) => `${d(2)} + ${k * k}*${d(0)}`, ends);
}

function higherOrder(random: Random): Case {
  const order = random.integer(3, 6);
  const u = unknownFor(random, order, order > 4 ? 0.05 : 0.01);
  const [a, b, c] = [0, 1, 2].map(() => coefficient(random, u.x));
  const lower = random.integer(1, order - 2);
  const onLeft = random.chance(0.2) ? order : Math.ceil(order / 2);
  const conditions = Array.from({ length: order }, (_, j) =>
    j < onLeft ? u.condition([1, j, 0]) : u.condition([1, j - onLeft, 1]),
  );
  const g = random.pick([
    (value: string): string => value,
    (value: string): string => `sin(${value})`,
  ]);
  return scalarCase(
    random,
    "higher order",
    u,
    (d) => `${a}*${d(order)} + 0.2*${b}*${d(lower)} + 0.2*${c}*${g(d(0))}`,
    conditions,
  );
}

function singularEnd(random: Random): Case {
  const even = combine([
    [1, wave(random.uniform(1, 20), Math.PI / 2)],
    [0.3, wave(random.uniform(1, 5), Math.PI / 2)],
  ]);
  const u = new Unknown("u", Coordinate.random(random, "x", false), even, magnitude(random));
  const [dimension, g] = [random.uniform(1, 3), reaction(random)];
  const ends = [`u'(0) = 0`, u.condition([1, 0, 1])];
  return scalarCase(
    random,
    "singular end",
    u,
    (d) => `${d(2)} + ${dimension}/${u.x.unit}*${d(1)} - ${g(d(0))}`,
    ends,
  );
}

function periodicCase(random: Random): Case {
  const u = new Unknown(
    "u",
    Coordinate.random(random, "x", true),
    periodic(random, 12),
    magnitude(random),
  );
  const [eps, b, c, g] = [
    random.scale(1e-6, 1),
    random.uniform(-1, 1),
    coefficient(random, u.x),
    reaction(random),
  ];
  const operator: Operator = random.chance(0.25)
    ? (d): string => `${d(2)} + ${number(b)}*${d(1)}`
    : (d): string => `-${eps}*${d(2)} + ${number(b)}*${d(1)} + ${c}*${g(d(0))}`;
  return scalarCase(random, "periodic", u, operator, [], { periodic: ["x"] });
}

/** The flux is the derivative of a smooth function, so the slope jumps with the conductivity. */
function composite(random: Random): Case {
  const [joint, ratio, potential] = [
    random.uniform(0.02, 0.98),
    random.scale(1e-4, 1e4),
    smooth(random),
  ];
  const over = (s: number): number => (s < joint ? 1 : 1 / ratio);
  const shape: Shape = {
    ...potential,
    value: (s, k) => over(s) * (potential.value(s, k) - (k === 0 ? potential.value(joint, 0) : 0)),
    marks: [joint],
  };
  const u = new Unknown("u", Coordinate.random(random, "x", true), shape, magnitude(random));
  const equation = `${u.x.length}*diff(if(${u.x.unit} < ${joint}, 1, ${ratio})*${u.term(1)}, x) = ${potential.text(u.x.unit, 2)}`;
  const base = scalarCase(random, "flux across a jump", u, (d) => d(0), [
    u.condition([1, 0, 0]),
    u.condition([1, 0, 1]),
  ]);
  return { ...base, problem: { ...base.problem, equations: [equation] } };
}

/** An unknown constant, fixed by the mean of the solution's slope. */
function withScalar(random: Random): Case {
  const u = unknownFor(random, 2, 1e-2);
  const [size, g, cut] = [magnitude(random), reaction(random), random.uniform(0.3, 0.7)];
  const operator: Operator = (d) => `-${d(2)} + ${g(d(0))}`;
  const rise = u.shape.value(cut, 0) - u.shape.value(0, 0);
  const conditions = [
    u.condition([1, 0, 0]),
    u.condition([1, 0, 1]),
    `int(u'(t), t, ${u.x.at(0)}, ${u.x.at(cut)})/${u.size} = ${rise}`,
  ];
  const base = scalarCase(random, "unknown scalar", u, operator, conditions, {
    scalars: { c: size / 2 },
  });
  const equations = [`${operator(u.term)} + 100*(c/${size} - 1) = ${operator(u.known)}`];
  return { ...base, problem: { ...base.problem, equations }, scalars: { c: size } };
}

function system(random: Random): Case {
  const x = Coordinate.random(random, "x", false);
  const orders = Array.from({ length: random.integer(2, 3) }, () => random.integer(1, 2));
  const unknowns = orders.map(
    (order, i) => new Unknown("uvw"[i], x, difficult(random, order, 3e-3), magnitude(random)),
  );
  const equations = unknowns.map((own, i) => {
    const other = unknowns[(i + 1) % unknowns.length];
    const [eps, c, g, link] = [
      random.scale(1e-5, 1),
      coefficient(random, x),
      reaction(random),
      random.uniform(-0.05, 0.05),
    ];
    const side = (form: "term" | "known"): string =>
      `${orders[i] === 2 ? "-" : ""}${eps}*${own[form](orders[i])} + ${c}*(${own[form](0)} + ${g(own[form](0))}) + ${number(link)}*${other[form](0)}`;
    return `${magnitude(random)}*(${side("term")} - (${side("known")})) = 0`;
  });
  const conditions = unknowns.flatMap((own, i) =>
    [0, 1].slice(0, orders[i]).map((s) => own.condition([1, 0, s])),
  );
  return {
    label: "system",
    problem: {
      domain: { x: x.interval },
      unknowns: unknowns.map(({ name }) => name),
      equations,
      conditions,
      tolerance: tolerance(random, 12),
    },
    exact: Object.fromEntries(unknowns.map(({ name, exact }) => [name, exact])),
    grid: [
      x.probes(
        100,
        unknowns.flatMap(({ shape }) => shape.marks),
        4,
      ),
    ],
  };
}

export function odeCase(random: Random): Case {
  const makers = [
    firstOrder,
    secondOrder,
    secondOrder,
    secondOrder,
    nearResonance,
    higherOrder,
    singularEnd,
    periodicCase,
    composite,
    withScalar,
    system,
  ];
  return random.pick(makers)(random);
}
