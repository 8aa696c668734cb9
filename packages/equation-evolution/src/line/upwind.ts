import {
  createMatrix,
  eigensystem,
  eigenvalues,
  lu,
  type Matrix,
  multiplyVector,
} from "@dyadic/linalg";
import type { Slope } from "../batch.js";
import type { Terms } from "../problem.js";
import type { EndFault } from "../space.js";

// An unknown of odd order m is joined only up to its derivative m - 2. The jump in the next one
// enters the equations of the cell that lies downwind, as in discontinuous Galerkin methods.

/** A coefficient of the linearised equations at an end of a cell; `2 * cell + end` numbers those. */
export type AtEnd = (slope: Slope, point: number) => number;

/** A way in which the value beyond an end of the domain may differ from the one within. */
interface Wave {
  /** Towards the inside. */
  readonly speed: number;
  /** The speed below which it has no say. */
  readonly still: number;
  /** By odd unknown. */
  readonly direction: Float64Array;
}

/** Odd unknowns of one order, which obey `mass w_t + transport w_x = …` at short wavelengths. */
interface Family {
  readonly order: number;
  /** Positions among the odd unknowns. */
  readonly members: readonly number[];
}

export interface UpwindSetting {
  readonly orders: readonly number[];
  readonly odd: readonly number[];
  readonly ends?: readonly Terms[];
  /** At each end, the conditions beyond those that the even orders take. */
  readonly inflows: readonly number[];
  readonly length: number;
  readonly duration: number;
}

/** How the jumps enter the equations, frozen at one linearisation. */
export class Upwinding {
  /** By time derivative: at `(point * equations + equation) * odd + k`, the factor of jump `k`. */
  readonly factors: Float64Array[];
  /** For each end of the domain, what each of its multipliers adds to the odd unknowns there. */
  readonly directions: Float64Array[][] = [];
  /** In the same order: whether that wave stands still, so that its condition has no hold. */
  readonly idle: boolean[][] = [[], []];
  readonly fault?: EndFault;
  private readonly setting: UpwindSetting;
  private readonly slopes: readonly Slope[];
  private readonly atEnd: AtEnd;

  /** `gains` turn the jump of a continuous quantity into that of its derivative, at each point. */
  constructor(
    setting: UpwindSetting,
    slopes: readonly Slope[],
    atEnd: AtEnd,
    gains: readonly Float64Array[],
  ) {
    this.setting = setting;
    this.slopes = slopes;
    this.atEnd = atEnd;
    const { orders, odd, ends, inflows } = setting;
    const points = gains[0].length;
    const block = orders.length * odd.length;
    this.factors = [0, 1, 2].map(() => new Float64Array(points * block));
    const evolving = [...odd.keys()].filter((k) => this.massOrder(odd[k]) >= 0);
    const families = [...new Set(evolving.map((k) => orders[odd[k]]))].map((order) => ({
      order,
      members: evolving.filter((k) => orders[odd[k]] === order),
    }));

    const isOuter = (point: number): boolean =>
      ends !== undefined && (point === 0 || point === points - 1);
    for (const slope of slopes) {
      const k = odd.indexOf(slope.unknown);
      if (k < 0 || slope.derivative[0] !== orders[slope.unknown]) continue;
      // With no time derivative, an equation is integrated away from its condition.
      const isSteady = slope.output === slope.unknown && !evolving.includes(k);
      const lean = !isSteady ? 0 : ends?.[1].jets.some((jet) => jet.unknown === odd[k]) ? 1 : -1;
      for (let point = 0; point < points; point++) {
        const share = isOuter(point) ? 1 : (1 + (point % 2 === 0 ? -lean : lean)) / 2;
        const at = point * block + slope.output * odd.length + k;
        this.factors[slope.derivative[1]][at] += share * atEnd(slope, point);
      }
    }
    const fastest = families.map((family) => {
      let most = 0;
      for (let point = 0; point < points; point++) {
        most = Math.max(most, this.dissipate(family, point, !isOuter(point)));
      }
      return most;
    });
    for (const factors of this.factors) {
      for (let at = 0; at < factors.length; at++) {
        const point = Math.floor(at / block);
        if (!isOuter(point)) factors[at] *= gains[at % odd.length][point];
      }
    }

    for (const end of ends?.keys() ?? []) {
      const point = end * (points - 1);
      if (evolving.length < odd.length) {
        this.directions.push(this.namedDirections(end));
      } else {
        const waves = families
          .flatMap((family, f) => this.waves(family, point, fastest[f]))
          .sort((a, b) => b.speed - a.speed);
        const [taken, left] = [waves.slice(0, inflows[end]), waves.slice(inflows[end])];
        if (taken.some(({ speed, still }) => speed < -still)) this.fault = { end, kind: "surplus" };
        if (left.some(({ speed, still }) => speed > still)) this.fault = { end, kind: "missing" };
        this.directions.push(taken.map(({ direction }) => direction));
        this.idle[end] = taken.map(({ speed, still }) => speed <= still);
      }
      this.toMultipliers(end, point);
    }
  }

  /** The order in space of the term that gives an odd unknown its inertia, or -1. */
  private massOrder(unknown: number): number {
    const own = this.slopes.filter((slope) => slope.unknown === unknown && slope.derivative[1] > 0);
    const order = Math.max(-1, ...own.map(({ derivative }) => derivative[0]));
    return order % 2 === 0 && own.every(({ derivative }) => derivative[1] === 1) ? order : -1;
  }

  private matrices({ order, members }: Family, point: number): { mass: Matrix; speeds: Matrix } {
    const unknowns = members.map((k) => this.setting.odd[k]);
    const size = members.length;
    const [mass, transport] = [createMatrix(size, size), createMatrix(size, size)];
    for (const slope of this.slopes) {
      const [i, j] = [unknowns.indexOf(slope.output), unknowns.indexOf(slope.unknown)];
      const [inSpace, inTime] = slope.derivative;
      if (i < 0 || j < 0) continue;
      if (inTime === 0 && inSpace === order) {
        transport.data[i * size + j] = this.atEnd(slope, point);
      } else if (inTime === 1 && inSpace === this.massOrder(slope.unknown)) {
        mass.data[i * size + j] = (-1) ** ((order - 1 - inSpace) / 2) * this.atEnd(slope, point);
      }
    }
    if (size === 1) transport.data[0] /= mass.data[0];
    const speeds = size === 1 ? transport : lu(mass).solveMatrix(transport);
    return { mass, speeds: speeds.data.every(Number.isFinite) ? speeds : createMatrix(size, size) };
  }

  /** Adds the dissipation of Lax and Friedrichs, for one unknown the upwind flux. Gives the speed. */
  private dissipate(family: Family, point: number, applies: boolean): number {
    const { orders, odd } = this.setting;
    const { members } = family;
    const { mass, speeds } = this.matrices(family, point);
    let speed = Math.abs(speeds.data[0]);
    if (members.length > 1) {
      const { real, imaginary } = eigenvalues(speeds);
      speed = Math.max(...real.map((value, k) => Math.hypot(value, imaginary[k])));
    }
    const signed = applies ? (point % 2 === 0 ? speed : -speed) : 0;
    mass.data.forEach((entry, at) => {
      const [i, k] = [members[Math.floor(at / members.length)], members[at % members.length]];
      this.factors[0][(point * orders.length + odd[i]) * odd.length + k] += (signed * entry) / 2;
    });
    return speed;
  }

  private waves(family: Family, point: number, fastest: number): Wave[] {
    const { odd, length, duration } = this.setting;
    const { members, order } = family;
    const { real, realVectors } = eigensystem(this.matrices(family, point).speeds);
    const still = Math.max(1e-4 * fastest, (1e-6 * length ** order) / duration);
    return members.map((_, wave) => {
      const direction = new Float64Array(odd.length);
      members.forEach((k, i) => {
        direction[k] = realVectors.data[i * members.length + wave];
      });
      return { speed: point === 0 ? real[wave] : -real[wave], still, direction };
    });
  }

  /** Without characteristics to go by, the odd unknowns that the conditions name are set free. */
  private namedDirections(end: number): Float64Array[] {
    const { odd, ends, inflows } = this.setting;
    const mentions = (k: number): number =>
      ends?.[end].jets.filter(({ unknown }) => unknown === odd[k]).length ?? 0;
    return [...odd.keys()]
      .sort((a, b) => mentions(b) - mentions(a))
      .slice(0, inflows[end])
      .map((k) => Float64Array.from(odd, (_, other) => (other === k ? 1 : 0)));
  }

  /** At an end of the domain the unknowns of the edge multiply `directions`. */
  private toMultipliers(end: number, point: number): void {
    const { orders, odd } = this.setting;
    const block = orders.length * odd.length;
    for (const factors of this.factors) {
      const own = factors.subarray(point * block, (point + 1) * block);
      const byJump = createMatrix(orders.length, odd.length, own.slice());
      own.fill(0);
      this.directions[end].forEach((direction, k) => {
        multiplyVector(byJump, direction).forEach((value, equation) => {
          own[equation * odd.length + k] = end === 0 ? -value : value;
        });
      });
    }
  }
}
