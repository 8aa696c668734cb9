import { Entry } from "./entry.js";
import {
  type Analysis,
  type Quantity,
  run,
  SETTING_KEYS,
  type Settings,
  type SolvedProblem,
  type Solver,
  type StatedProblem,
  settingsOf,
} from "./solver.js";
import { type Frequency, frequenciesOf, massNormalised } from "./vibration.js";

const SIDES = ["left", "bottom", "right", "top"] as const;
const EDGES = ["clamped", "simply-supported", "free"] as const;
export type PlateEdge = (typeof EDGES)[number];

/** A rectangular Kirchhoff plate with a corner at the origin, in any consistent units. */
export interface Plate extends Settings {
  readonly model?: "plate";
  /** Along x and along y. */
  readonly sides: readonly [Quantity, Quantity];
  readonly thickness: Quantity;
  readonly modulus: Quantity;
  readonly poisson: Quantity;
  readonly density: Quantity;
  /** By name, or as four of the letters C, S and F in the order left, bottom, right, top. */
  readonly edges: string | Readonly<Record<(typeof SIDES)[number], PlateEdge>>;
}

export interface PlateMode extends Frequency {
  /** ω a² √(ρ h / D), where a is the side along x. */
  readonly parameter: number;
  /** The shape has a modal mass of 1. `derivative` holds the orders in x and in y. */
  deflection(x: number, y: number, derivative?: readonly [number, number]): number;
}

export interface PlateVibration<Solution> extends Analysis<Solution> {
  readonly analysis: "vibration";
  /** E h³ / 12 (1 - ν²). */
  readonly rigidity: number;
  readonly modes: readonly PlateMode[];
}

function readEdges(entry: Entry): PlateEdge[] {
  if (entry.isMapping) return SIDES.map((side) => entry.withKeys(SIDES).at(side).choice(EDGES));
  if (typeof entry.value !== "string" || !/^[CSF]{4}$/i.test(entry.value)) {
    return entry.expect(`four of the letters C, S and F, for the edges ${SIDES.join(", ")}`);
  }
  return [...entry.value.toUpperCase()].map((letter) => EDGES["CSF".indexOf(letter)]);
}

/** Kirchhoff's conditions: a free edge has no moment or effective shear, and a free corner no force. */
function conditionsOf(edges: readonly PlateEdge[]): string[] {
  const conditions = edges.flatMap((edge, side) => {
    const place = ["(0, y)", "(x, 0)", "(a, y)", "(x, b)"][side];
    const [n, t] = side % 2 === 0 ? "xy" : "yx";
    const u = (orders: string): string => `u_${[...orders].sort().join("")}${place}`;
    if (edge !== "free") return [`u${place} = 0`, `${u(edge === "clamped" ? n : n + n)} = 0`];
    return [`${u(n + n)} + nu*${u(t + t)} = 0`, `${u(n + n + n)} + (2 - nu)*${u(n + t + t)} = 0`];
  });
  const corners = ["(0, 0)", "(a, 0)", "(a, b)", "(0, b)"].filter(
    (_, side) => edges[side] === "free" && edges[(side + 1) % 4] === "free",
  );
  return [...conditions, ...corners.map((corner) => `u_xy${corner} = 0`)];
}

interface CheckedPlate extends Readonly<Record<"a" | "b" | "h" | "rho" | "D", number>> {
  readonly edges: readonly PlateEdge[];
  readonly problem: StatedProblem;
}

function checkPlate(plate: Plate): CheckedPlate {
  const keys = ["sides", "thickness", "modulus", "poisson", "density", "edges", ...SETTING_KEYS];
  const model = new Entry(plate).withKeys(keys);
  const sides = model.at("sides").pair("the lengths along x and along y");
  const [a, b] = sides.map((side) => side.positive());
  const [h, modulus, rho] = ["thickness", "modulus", "density"].map((key) =>
    model.at(key).positive(),
  );
  const nu = model.at("poisson").number();
  if (!(nu > -1 && nu <= 0.5)) model.at("poisson").expect("above -1 and at most 0.5");
  const edges = readEdges(model.at("edges"));
  const parameters = { a, b, h, rho, nu, D: (modulus * h ** 3) / (12 * (1 - nu ** 2)) };
  const problem: StatedProblem = {
    ...settingsOf(plate),
    domain: { x: [0, a], y: [0, b] },
    parameters,
    eigenvalue: "omega2",
    equations: ["D*(u_xxxx + 2*u_xxyy + u_yyyy) = omega2*rho*h*u"],
    conditions: conditionsOf(edges),
  };
  return { ...parameters, edges, problem };
}

/** The problem that a plate states. */
export function plateProblem(plate: Plate): StatedProblem {
  return checkPlate(plate).problem;
}

/** The frequencies and mode shapes of a plate. */
export function analysePlate<Solution extends SolvedProblem>(
  plate: Plate,
  solve: Solver<Solution>,
): PlateVibration<Solution> {
  const { a, b, h, rho, D, edges, problem } = checkPlate(plate);
  const solved = run(problem, solve);
  const held = edges.filter((edge) => edge !== "free");
  const rigid = held.length === 0 ? 3 : Number(held.length === 1 && held[0] !== "clamped");
  const frequencies = frequenciesOf(solved.solution.modes, rigid);
  const inertia = { density: () => rho * h, extraNodes: 0 };
  const shapes = massNormalised(solved.solution.modes, frequencies, inertia);
  const modes = frequencies.map(
    (frequency, k): PlateMode => ({
      ...frequency,
      parameter: frequency.omega * a ** 2 * Math.sqrt((rho * h) / D),
      deflection(x, y, [inX, inY] = [0, 0]) {
        const orders = "x".repeat(inX) + "y".repeat(inY);
        return shapes[k](orders ? `u_${orders}` : "u", [x, y]);
      },
    }),
  );
  const thick =
    "The thickness is more than a tenth of the shorter side. Thin-plate theory leaves out shear " +
    "and rotary inertia, so the true frequencies are lower.";
  const warnings = h > Math.min(a, b) / 10 ? [thick] : [];
  return { ...solved, analysis: "vibration", warnings, rigidity: D, modes };
}
