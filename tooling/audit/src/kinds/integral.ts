import { type Case, Coordinate, magnitude, tolerance } from "../case.js";
import type { Random } from "../random.js";
import { combine, exponential, number, type Shape, truncatedPower } from "../shapes.js";
import { Unknown } from "./ode.js";

/** An integral of a manufactured solution, in the unit variables `s` and `r`, with its closed form. */
interface Recipe {
  readonly label: string;
  readonly shape: Shape;
  /** From the unknown at `r`, and `s - r`. */
  integrand(u: string, s: string, r: string, gap: string): string;
  readonly isVolterra: boolean;
  closedForm(s: string): string;
  /** A factor of the integral that keeps the equation well posed. */
  readonly strength: number;
}

/** The integral of `exp(rate * r)` from `from` to `to`, times `exp(shift)`. */
function exponentialIntegral(rate: number, from: string, to: string, shift: string): string {
  return `(exp(${number(rate)}*${to} + ${shift}) - exp(${number(rate)}*${from} + ${shift}))/${number(rate)}`;
}

function decay(random: Random, isVolterra: boolean): Recipe {
  const rate = -random.scale(1, 50);
  const power = random.pick([1, 1, 2, 3]);
  const sharpness = random.scale(0.3, 1e4) + (random.chance(0.5) ? 0 : 200);
  const own = power * rate;
  // The closed form divides by the sum of the two rates.
  const c = Math.abs(sharpness + own) < 1 ? sharpness + 2 : sharpness;
  return {
    label: `${power > 1 ? "Hammerstein" : "linear"}, ${isVolterra ? "Volterra" : "kinked"} kernel`,
    shape: exponential(rate),
    integrand: (u, _s, _r, gap) => `exp(-${c}*${isVolterra ? gap : `abs(${gap})`})*${u}^${power}`,
    isVolterra,
    closedForm: (s) =>
      `${exponentialIntegral(own + c, "0", s, `-${c}*${s}`)}${isVolterra ? "" : ` + ${exponentialIntegral(own - c, s, "1", `${c}*${s}`)}`}`,
    strength: (random.uniform(0.05, 0.4) * Math.max(1, c)) / power,
  };
}

function smoothKernel(random: Random): Recipe {
  const [rate, spread] = [-random.uniform(1, 30), random.uniform(0, 20)];
  const isUrysohn = random.chance(0.3);
  return isUrysohn
    ? {
        label: "Urysohn",
        shape: combine([[1, truncatedPower(1)]]),
        integrand: (u, s) => `cos((1 + ${spread / 4}*${s})*${u})`,
        isVolterra: false,
        closedForm: (s) => `sin(1 + ${spread / 4}*${s})/(1 + ${spread / 4}*${s})`,
        strength: 0.1,
      }
    : {
        label: "smooth kernel",
        shape: exponential(rate),
        integrand: (u, s, r) => `exp(-${spread}*${s}*${r})*${u}`,
        isVolterra: false,
        closedForm: (s) => `(1 - exp(${rate} - ${spread}*${s}))/(${-rate} + ${spread}*${s})`,
        strength: random.uniform(-0.8, 5),
      };
}

function abel(random: Random): Recipe {
  const [alpha, power] = [
    random.uniform(0.05, 0.85),
    random.pick([1, 2, 5, random.uniform(0.7, 3)]),
  ];
  const beta = (q: number): string => `gamma(${q + 1})*gamma(${1 - alpha})/gamma(${q + 2 - alpha})`;
  return {
    label: "power kernel",
    shape: combine([
      [1, truncatedPower(0)],
      [1, truncatedPower(power)],
    ]),
    integrand: (u, _s, _r, gap) => `${gap}^(-${alpha})*${u}`,
    isVolterra: true,
    closedForm: (s) => [0, power].map((q) => `${beta(q)}*${s}^${q + 1 - alpha}`).join(" + "),
    strength: random.scale(0.1, 5),
  };
}

function logarithmic(random: Random): Recipe {
  const power = random.integer(0, 6);
  const n = power + 1;
  const polynomial = (s: string): string =>
    Array.from({ length: n }, (_, j) => `${s}^${j}/${n - j}`).join(" + ");
  return {
    label: "logarithmic kernel",
    shape: combine([[1, truncatedPower(power)]]),
    integrand: (u, _s, _r, gap) => `log(abs(${gap}))*${u}`,
    isVolterra: false,
    closedForm: (s) =>
      `((1 - ${s}^${n})*log(1 - ${s}) + ${s}^${n}*log(${s}) - (${polynomial(s)}))/${n}`,
    strength: -random.scale(0.1, 5),
  };
}

export function integralCase(random: Random): Case {
  const makers = [
    (): Recipe => decay(random, true),
    (): Recipe => decay(random, false),
    ...[smoothKernel, abel, logarithmic].map((make) => (): Recipe => make(random)),
  ];
  const recipe = random.pick(makers)();
  const x = Coordinate.random(random, "x", false);
  const u = new Unknown("u", x, recipe.shape, magnitude(random));
  const integrand = recipe.integrand(
    `(u(t)/${u.size})`,
    x.unit,
    x.unitOf("t"),
    `((x - t)/${x.length})`,
  );
  const integral = `int(${integrand}, t, 0, ${recipe.isVolterra ? "x" : x.at(1)})/${x.length}`;
  const isFirstKind = recipe.label === "power kernel" && random.chance(0.25);
  const order = isFirstKind || recipe.shape.label !== "" ? 0 : random.pick([0, 0, 1, 2]);
  const local = (d: (k: number) => string): string =>
    isFirstKind ? "0" : order === 0 ? d(0) : `${order === 2 ? "-" : ""}${d(order)} + ${d(0)}`;
  const strength = number(recipe.strength);
  return {
    label: `${isFirstKind ? "first kind" : order > 0 ? "integro-differential" : "second kind"}: ${recipe.label}`,
    problem: {
      domain: { x: x.interval },
      equations: [
        `${local(u.term)} + ${strength}*${integral} = ${local(u.known)} + ${strength}*(${recipe.closedForm(x.unit)})`,
      ],
      conditions: [0, 1].slice(0, order).map((s) => u.condition([1, 0, s])),
      tolerance: tolerance(random, isFirstKind ? 8 : 12),
    },
    exact: { u: u.exact },
    grid: [x.probes(100, [0, 1], 4)],
  };
}
