import { type Case, Coordinate, magnitude, tolerance } from "../case.js";
import type { Random } from "../random.js";
import { difficult, number, periodic, type Shape, smooth } from "../shapes.js";

type Derivatives = (...orders: number[]) => string;

/** A sum of two products of one shape for each variable. */
class Product {
  readonly axes: readonly Coordinate[];
  readonly size: number;
  private readonly factors: readonly (readonly Shape[])[];

  constructor(axes: readonly Coordinate[], factors: readonly (readonly Shape[])[], size: number) {
    this.axes = axes;
    this.factors = factors;
    this.size = size;
  }

  get label(): string {
    return [...new Set(this.factors.flat().flatMap(({ label }) => label.split(", ")))]
      .filter(Boolean)
      .join(", ");
  }

  /** The derivative of the unknown, or of the solution, with at most one variable held at an end. */
  form(kind: "term" | "known", axis = -1, end = 0): Derivatives {
    const { axes, factors, size } = this;
    return (...orders) => {
      const order = (i: number): number => orders[i] ?? 0;
      if (kind === "known") {
        const factor = (shape: Shape, i: number): string =>
          i === axis ? number(shape.value(end, order(i))) : shape.text(axes[i].unit, order(i));
        return `(${factors.map((shapes) => shapes.map(factor).join("*")).join(" + ")})`;
      }
      const subscript = axes.map(({ name }, i) => name.repeat(order(i))).join("");
      const stretch = axes.reduce((product, { length }, i) => product * length ** order(i), 1);
      const point = axes.map((own, i) => (i === axis ? own.at(end) : own.name)).join(", ");
      return `(${stretch / size}*u${subscript && `_${subscript}`}(${point}))`;
    };
  }

  statement(operator: (d: Derivatives) => string, axis = -1, end = 0): string {
    return `${operator(this.form("term", axis, end))} = ${operator(this.form("known", axis, end))}`;
  }

  /** A Dirichlet, Neumann or Robin condition on one side. */
  side(random: Random, axis: number, end: number, onlyValues: boolean): string {
    const normal = this.axes.map((_, i) => Number(i === axis));
    const [a, b] = onlyValues
      ? [1, 0]
      : random.pick([
          [1, 0],
          [0, 1],
          [1, random.scale(0.1, 1)],
        ]);
    return this.statement(
      (d) => `${a}*${d()} + ${number(b * (2 * end - 1))}*${d(...normal)}`,
      axis,
      end,
    );
  }

  toCase(label: string, problem: Omit<Case["problem"], "domain">): Case {
    const { axes, factors, size } = this;
    const count = axes.length > 2 ? 6 : 20;
    const value = (point: readonly number[]): number =>
      factors.reduce(
        (total, shapes) =>
          total +
          shapes.reduce(
            (product, shape, i) => product * shape.value(axes[i].toUnit(point[i]), 0),
            size,
          ),
        0,
      );
    return {
      label: [label, this.label].filter(Boolean).join(": "),
      problem: {
        ...problem,
        domain: Object.fromEntries(axes.map((axis) => [axis.name, axis.interval])),
      },
      exact: { u: value },
      grid: axes.map((axis, i) =>
        axis.probes(count, axes.length > 2 ? [] : factors[0][i].marks, 8),
      ),
    };
  }
}

export function ellipticCase(random: Random): Case {
  const names = random.chance(0.12) ? ["x", "y", "z"] : ["x", "y"];
  const isFourth = names.length === 2 && random.chance(0.12);
  const x = Coordinate.random(random, "x", true);
  const axes = [
    x,
    ...names.slice(1).map((name) => new Coordinate(name, 0, x.length * random.uniform(0.5, 2))),
  ];
  const wraps = names.map(() => !isFourth && random.chance(0.15));
  const isMild = isFourth || names.length > 2;
  const shapes = (hard: boolean): Shape[] =>
    wraps.map((wrap) =>
      wrap ? periodic(random, 3) : hard ? difficult(random, 2, 0.01, false) : smooth(random),
    );
  const u = new Product(axes, [shapes(!isMild), shapes(false)], magnitude(random));
  const along = (axis: number, order: number): number[] =>
    names.map((_, i) => (i === axis ? order : 0));

  const a = random.pick([
    "1",
    `(1.5 + sin(${2 * Math.PI}*${x.unit})*cos(${2 * Math.PI}*${axes[1].unit})/2)`,
  ]);
  const [mixed, drift, c] = [
    random.pick([0, random.uniform(-0.8, 0.8)]),
    random.pick([0, random.uniform(-20, 20)]),
    random.scale(1, 1000),
  ];
  const isCubic = random.chance(0.25);
  const operator = (d: Derivatives): string =>
    isFourth
      ? `${d(4, 0)} + 2*${d(2, 2)} + ${d(0, 4)} + ${c}*${d()}`
      : `-${a}*(${names.map((_, i) => d(...along(i, 2))).join(" + ")}) + ${number(mixed)}*${d(1, 1)} + ${number(drift)}*${d(1)} + ${c}*${d()}${isCubic ? ` + ${d()}^3` : ""}`;
  const conditions = names.flatMap((_, axis) =>
    (wraps[axis] ? [] : [0, 1]).flatMap((end) => [
      u.side(random, axis, end, isFourth || Math.abs(drift) > 3),
      ...(isFourth ? [u.statement((d) => d(...along(axis, 1)), axis, end)] : []),
    ]),
  );
  return u.toCase(isFourth ? "fourth order" : `${names.length} variables`, {
    periodic: names.filter((_, axis) => wraps[axis]),
    equations: [u.statement(operator)],
    conditions,
    tolerance: tolerance(random, names.length > 2 ? 8 : 10),
  });
}

export function evolutionCase(random: Random): Case {
  const isPlane = random.chance(0.12);
  const space = (isPlane ? ["x", "y"] : ["x"]).map((name) => Coordinate.random(random, name, true));
  const wraps = space.map(() => random.chance(0.25));
  const shapes = (hard: boolean): Shape[] => [
    ...wraps.map((wrap) =>
      wrap ? periodic(random, 3) : hard ? difficult(random, 2, 0.005, false) : smooth(random),
    ),
    hard ? difficult(random, 2, 0.01, false) : smooth(random),
  ];
  const u = new Product(
    [...space, Coordinate.random(random, "t", false)],
    [shapes(!isPlane), shapes(false)],
    magnitude(random),
  );
  const time = space.length;
  const inTime = (order: number): number[] => [...space.map(() => 0), order];
  const [label, nu, drift] = [
    random.pick(["diffusion", "reaction", "Burgers", "wave"]),
    random.scale(0.03, 2),
    random.uniform(-1, 1),
  ];
  const operator = (d: Derivatives): string => {
    const rest = {
      diffusion: `${number(drift)}*${d(1)}`,
      reaction: `${d()}^3`,
      Burgers: `0.2*${d()}*${d(1)}`,
      wave: d(),
    }[label];
    return `${d(...inTime(label === "wave" ? 2 : 1))} - ${nu}*(${d(2)}${isPlane ? ` + ${d(0, 2)}` : ""}) + ${rest}`;
  };
  const initial = (label === "wave" ? [0, 1] : [0]).map((order) =>
    u.statement((d) => d(...inTime(order)), time, 0),
  );
  const sides = space.flatMap((_, axis) =>
    (wraps[axis] ? [] : [0, 1]).map((end) => u.side(random, axis, end, label === "Burgers")),
  );
  return u.toCase(isPlane ? `${label} in a plane` : label, {
    time: "t",
    periodic: space.filter((_, axis) => wraps[axis]).map(({ name }) => name),
    equations: [u.statement(operator)],
    conditions: [...initial, ...sides],
    tolerance: tolerance(random, isPlane ? 6 : 9),
  });
}
