import { explainBreakdown, STOPPED } from "../explain.js";
import type { EigenFailure } from "./api.js";
import type { Pencil } from "./pencil.js";

const rounded = (value: number): number => Number(value.toPrecision(6));

export const HALTED: EigenFailure = { cause: "stopped", message: STOPPED.message };

export const SINGULAR: EigenFailure = {
  cause: "singular",
  message:
    "Every number is an eigenvalue, at least to within rounding: the conditions leave free a " +
    "function that solves the equations whatever the eigenvalue. Check the conditions.",
};

export const INITIAL_VALUES: EigenFailure = {
  cause: "too-few",
  message:
    "The operator has no eigenvalues: all its conditions are at one point, so zero is the only " +
    "solution. An eigenproblem needs conditions at both ends, or a periodic variable.",
};

export const CLUSTERED: EigenFailure = {
  cause: "clustered",
  message:
    "The eigenvalues lie too close together, beside their distance from the shift, to be told " +
    "apart. Give a `shift` nearer to those that you want.",
};

/** Why a pencil could not be factored at any shift. */
export function unfactored(pencil: Pencil): EigenFailure {
  const { system, discretization } = pencil;
  const state = pencil.stateWith(() => 1);
  const breakdown = { reason: "singular", discretization, state } as const;
  const { cause, message, at } = explainBreakdown({ ...system, linear: true }, breakdown);
  return cause === "not-finite" ? { cause, message, at } : SINGULAR;
}

export function accumulation(at: number, target: number, modes: number): EigenFailure {
  const wanted = target === 0 ? "smallest" : `nearest to ${rounded(target)}`;
  const which = modes === 1 ? `no eigenvalue is the ${wanted}` : `no ${modes} are the ${wanted}`;
  const advice =
    at === target
      ? " For the largest eigenvalues of an integral operator, give a `shift` above them, or put " +
        "the eigenvalue in front of the integral."
      : " Give a `shift` to find eigenvalues away from that value.";
  const message =
    `The eigenvalues accumulate at ${rounded(at)}, or fill a range from there, so ${which}: at ` +
    `that value the equations lose their highest terms.${advice}`;
  return { cause: "accumulation", message, at };
}

export function tooFew(found: number, modes: number): EigenFailure {
  const message =
    found === 0
      ? "The operator appears to have no eigenvalues: those of each discretisation recede or " +
        "scatter as the mesh is refined. That is so of a Volterra operator and of a continuous spectrum, " +
        "but also of eigenvalues too ill-conditioned to compute."
      : `The operator appears to have only ${found} of the ${modes} eigenvalues asked for: no ` +
        `more settle as the mesh is refined. Ask for \`modes: ${found}\`.`;
  return { cause: "too-few", message };
}

export function fallsShort(
  cause: "rounding" | "unresolved" | "too-large",
  estimate: number,
  size: number,
): EigenFailure {
  const figure = estimate.toExponential(0);
  const reasons = {
    rounding: `The eigenvalues are ill-conditioned: rounding errors alone move them by about ${figure} of their size.`,
    unresolved:
      "Refinement no longer brings the eigenvalues to rest. They may be defective, or the " +
      "equations may be too singular at a point for their conditions.",
    "too-large":
      `The modes are not resolved by ${size} coefficients, and more would pass the limit. ` +
      "The spectrum may be continuous or have no lowest value; or else ask for fewer modes.",
  };
  const looser = estimate < 1e-2 ? ` A tolerance above ${figure} can be met.` : "";
  return { cause, message: reasons[cause] + looser };
}
