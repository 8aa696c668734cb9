import { compileScalar, parse } from "../src/index.js";

export const scope = {
  variables: ["x"],
  unknowns: ["u"],
  scalars: ["lambda"],
  parameters: new Map([
    ["eps", 0.25],
    ["a", 3],
  ]),
};

export const plane = { variables: ["x", "y"], unknowns: ["u"] };

export const read = (text) => parse(text, scope);

export const valueAt = (text, x) => compileScalar(read(text), ["x"])(x);

/** The error that `work` throws. */
export function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}
