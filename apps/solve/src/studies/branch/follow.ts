import { largestMagnitude } from "@dyadic/linalg";
import type { Sweep } from "../sweep-api.js";
import type { Branch, BranchPoint } from "./branch.js";
import { Gauge, type ScaledCoordinate } from "./gauge.js";
import { locateFold, locateValue } from "./landmarks.js";

// Steps are of arclength in the maximum norm: each one prescribes the coordinate that is changing
// fastest and solves for the rest, the parameter among them. See Rheinboldt and Burkardt (1983),
// "A locally parameterized continuation process".

const LONGEST_STEP = 0.05;
const SHORTEST_STEP = 1e-8;
/** The most that the direction may change within a step. More could be a jump to another branch. */
const MOST_TURN = 0.4;
/** The part of the last gap between values within which a branch has as good as reached the end. */
const ASYMPTOTE = 0.01;
/** A parameter that keeps ten digits for this many steps has reached its limit. */
const STILL_STEPS = 4;

type Ending = Pick<Sweep, "ending" | "message">;

/** A point, and one just beyond it that gives the direction. */
interface Station {
  readonly point: BranchPoint;
  readonly ahead: BranchPoint;
}

interface Step extends Station {
  /** The coordinate that was prescribed. */
  readonly along: ScaledCoordinate;
  readonly turn: number;
}

const short = (value: number): number => Number(value.toPrecision(10));

class Walk {
  readonly #branch: Branch;
  /** Ascending. */
  readonly #values: readonly number[];
  readonly #gauge: Gauge;
  readonly #report: (point: BranchPoint, fold?: boolean) => void;
  #station: Station;
  /** The sign of the parameter's change. */
  #heading: number;
  #stillSteps = 0;

  constructor(
    branch: Branch,
    values: readonly number[],
    start: Station,
    report: (point: BranchPoint, fold?: boolean) => void,
  ) {
    this.#branch = branch;
    this.#values = values.toSorted((a, b) => a - b);
    const scale = Math.abs(values[values.length - 1] - values[0]);
    this.#gauge = new Gauge({ coordinate: branch.parameter, scale }, start.point, start.ahead);
    this.#report = report;
    this.#station = start;
    this.#heading = Math.sign(values[1] - values[0]);
  }

  run(maxSteps: number): Ending {
    const longest = Math.min(LONGEST_STEP, 1 / (this.#values.length - 1));
    let length = longest;
    for (let steps = 0; steps < maxSteps; ) {
      const step = this.#tryStep(length);
      if (step === undefined) {
        length /= 2;
        if (length < SHORTEST_STEP) return this.#stuck();
        continue;
      }
      const ending = this.#take(step);
      if (ending !== undefined) return ending;
      if (step.turn < MOST_TURN / 2) length = Math.min(longest, 2 * length);
      steps++;
    }
    const message = `The branch goes on beyond ${this.#place()}, where the limit of ${maxSteps} steps was reached.`;
    return { ending: "max-steps", message };
  }

  /** The end of the range that the branch is heading for, and then the value next to that. */
  get #ends(): number[] {
    return this.#heading > 0 ? this.#values.slice(-2).reverse() : this.#values.slice(0, 2);
  }

  /** The values asked for that lie beyond `parameter`, nearest first. */
  #valuesBeyond(parameter: number): number[] {
    const beyond = this.#values.filter((value) => (value - parameter) * this.#heading > 0);
    return this.#heading > 0 ? beyond : beyond.reverse();
  }

  #tryStep(length: number): Step | undefined {
    const [branch, gauge, from] = [this.#branch, this.#gauge, this.#station.point];
    const tangent = gauge.direction(from, this.#station.ahead);
    const fastest = tangent.findIndex((entry) => Math.abs(entry) === 1);
    const along = gauge.coordinates[fastest];
    const { coordinate, scale } = along;
    const origin = coordinate.of(from);
    let target = origin + tangent[fastest] * length * scale;
    const isPlain = coordinate === branch.parameter;
    if (isPlain) {
      const [next] = this.#valuesBeyond(origin);
      if (Math.abs(next - origin) < 1.25 * length * scale) target = next;
    }
    const point = branch.pin(coordinate, target, from);
    if (point === undefined) return undefined;
    const turnTo = (a: BranchPoint, b: BranchPoint): number =>
      largestMagnitude(gauge.direction(a, b).map((entry, i) => entry - tangent[i]));

    // Beyond the end of its range, the parameter may make no sense.
    const isLast = isPlain && target === this.#ends[0];
    const nudge = Math.min(Math.abs(target - origin) / 10, nudgeFor(branch) * scale);
    const ahead = isLast ? point : branch.pin(coordinate, target + tangent[fastest] * nudge, point);
    if (ahead === undefined) return undefined;
    const turn = Math.max(2 * turnTo(from, point), isLast ? 0 : turnTo(point, ahead));
    if (turn <= MOST_TURN) return { point, ahead, along, turn };
    branch.failure = "It has a corner there, or meets another branch.";
    return undefined;
  }

  /** Reports the points of a step, and says so if the branch ends within it. */
  #take(step: Step): Ending | undefined {
    const { point, ahead, along } = step;
    const { tolerance } = this.#branch;
    const change = Math.abs(point.parameter - this.#station.point.parameter);
    this.#stillSteps = change <= 1e-10 * Math.abs(point.parameter) ? this.#stillSteps + 1 : 0;
    // On a branch that stands upright, the parameter changes by noise alone.
    const noise = (tolerance / 100) * Math.abs(point.parameter);
    if ((ahead.parameter - point.parameter) * this.#heading < -noise) {
      const ends = [this.#station.point, ahead];
      const span = Math.abs(along.coordinate.of(ahead) - along.coordinate.of(ends[0]));
      const reach = span * Math.min(0.1, 2 * Math.cbrt(Math.max(tolerance, 1e-10)));
      const fold = locateFold(this.#branch, along.coordinate, ends, this.#heading, reach);
      if (fold === undefined) return this.#stuck();
      const ending = this.#reach(fold, along, true);
      if (ending !== undefined) return ending;
      this.#heading = -this.#heading;
    }
    const ending = this.#reach(point, along);
    if (ending !== undefined) return ending;
    this.#station = step;
    this.#gauge.moveTo(point);
    return this.#asymptote();
  }

  /** Reports the values asked for on the way to a point, and then the point. */
  #reach(point: BranchPoint, along: ScaledCoordinate, fold?: boolean): Ending | undefined {
    const ends = [this.#station.point, point];
    const [end] = this.#ends;
    for (const value of this.#valuesBeyond(ends[0].parameter)) {
      if ((point.parameter - value) * this.#heading <= 0) break;
      const found = locateValue(this.#branch, along.coordinate, ends, value);
      if (found !== undefined) this.#report(found);
    }
    const room = (end - point.parameter) * this.#heading;
    if (room >= 0) this.#report(point, fold);
    this.#station = { ...this.#station, point };
    if (room > 0) return undefined;
    const message = `The branch leaves the range at ${this.#branch.parameter.text} = ${end}.`;
    return { ending: "left-range", message };
  }

  /** The end of a branch that stands upright, or all but does so close to the end of the range. */
  #asymptote(): Ending | undefined {
    if (this.#stillSteps === STILL_STEPS) {
      const message = `The branch settles at ${this.#place()}, while the solution goes on changing.`;
      return { ending: "asymptote", message };
    }
    const { point, ahead } = this.#station;
    const [end, inner] = this.#ends;
    const gap = Math.abs(end - point.parameter);
    const [slope] = this.#gauge.direction(point, ahead);
    const { scale } = this.#gauge.coordinates[0];
    const spacing = Math.min(Math.abs(end - inner), LONGEST_STEP * scale) / scale;
    if (gap > ASYMPTOTE * spacing * scale || Math.abs(slope) > spacing) return undefined;
    const message = `The branch was followed to ${this.#place()}, where the solution changes ever faster as the parameter nears ${end}.`;
    return { ending: "asymptote", message };
  }

  #stuck(): Ending {
    return stuckAt(this.#branch, this.#station.point);
  }

  #place(): string {
    return `${this.#branch.parameter.text} = ${short(this.#station.point.parameter)}`;
  }
}

/** A length that is short beside a step, and long beside the error of a solution. */
function nudgeFor({ tolerance }: Branch): number {
  return Math.sqrt(Math.max(tolerance, 1e-10));
}

function stuckAt({ parameter, failure }: Branch, point: BranchPoint): Ending {
  const message = `The branch cannot be followed beyond ${parameter.text} = ${short(point.parameter)}. ${failure}`;
  return { ending: "stuck", message: message.trim() };
}

/**
 * Follows the branch from the first of `values` until it leaves their range. It reports each step,
 * each fold, and each passage through one of the values.
 */
export function follow(
  branch: Branch,
  values: readonly number[],
  maxSteps: number,
  report: (point: BranchPoint, fold?: boolean) => void,
): Ending {
  const gap = values[1] - values[0];
  const point = branch.start(values[0]);
  report(point);
  if (point.solution.status === "not-converged") {
    const message = `There is no solution at ${branch.parameter.text} = ${values[0]} to start from. Start elsewhere, or give a guess.`;
    return { ending: "stuck", message };
  }
  const nudge = gap * Math.min(0.01, 10 * nudgeFor(branch));
  const ahead = branch.pin(branch.parameter, values[0] + nudge, point);
  if (ahead === undefined) return stuckAt(branch, point);
  return new Walk(branch, values, { point, ahead }, report).run(maxSteps);
}
