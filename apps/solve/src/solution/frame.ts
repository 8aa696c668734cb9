import { InputError } from "@dyadic/core";
import type { FrameOutcome, Outcome } from "../method.js";
import type { CheckedProblem } from "../problem/check.js";
import { meshEdges } from "./evaluator.js";
import { SolvedFunctions } from "./functions.js";

/** The unknowns of a time-dependent problem from the time `start` to the time `end`. */
export class Frame extends SolvedFunctions {
  readonly start: number;
  readonly end: number;

  constructor({ model, scope }: CheckedProblem, { start, end, fields }: FrameOutcome) {
    super(scope, {
      domain: model.variables.map(({ name, interval }) => ({
        name,
        interval: name === model.time ? [start, end] : interval,
      })),
      fields: new Map(fields.map((field, j) => [model.unknowns[j], field])),
      scalars: new Map(),
    });
    this.start = start;
    this.end = end;
  }
}

/** Passes a method's frames on to the caller. A method that gives none has one, for all times. */
export class FrameFeed {
  private readonly checked: CheckedProblem;
  private readonly onFrame: (frame: Frame) => void;
  private hasPassed = false;

  constructor(checked: CheckedProblem, onFrame: (frame: Frame) => void) {
    if (checked.model.time === undefined) {
      throw new InputError("bad-value", `Only a problem that names its "time" has frames.`);
    }
    this.checked = checked;
    this.onFrame = onFrame;
  }

  pass(frame: FrameOutcome): void {
    this.hasPassed = true;
    this.onFrame(new Frame(this.checked, frame));
  }

  finish({ fields }: Outcome): void {
    if (this.hasPassed || fields.length === 0) return;
    const { variables, time } = this.checked.model;
    const times = meshEdges(
      fields,
      variables.findIndex(({ name }) => name === time),
    );
    this.pass({ start: times[0], end: times[times.length - 1], fields });
  }
}
