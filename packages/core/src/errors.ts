/** Where in the caller's input a fault lies. Every part is optional. */
export interface Place {
  /** Keys from the root of the input, such as `["equations", 0]`. */
  readonly path?: readonly (string | number)[];
  /** The text that holds the fault: one expression, or one line of a file. */
  readonly text?: string;
  /** Index of the fault in `text`. */
  readonly offset?: number;
  /** Position in a file, counted from 1. */
  readonly line?: number;
  readonly column?: number;
}

/** Stable identifiers: a program may branch on these, never on a message. */
export type InputErrorCode =
  "syntax" | "unknown-name" | "bad-value" | "ill-posed" | "not-finite" | "unsupported" | "limit";

const brand = Symbol.for("@dyadic/InputError");

/** The input is wrong, and the message says how. A solver that merely fails returns a status. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly code: InputErrorCode;
  readonly place: Place;

  constructor(code: InputErrorCode, message: string, place: Place = {}) {
    super(message);
    this.code = code;
    this.place = place;
    Object.defineProperty(this, brand, { value: true });
  }

  /** Also recognises errors from another copy of this package, such as a plugin's. */
  static override [Symbol.hasInstance](value: unknown): value is InputError {
    return typeof value === "object" && value !== null && brand in value;
  }
}
