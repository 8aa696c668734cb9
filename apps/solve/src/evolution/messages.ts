import type { Evolution, Interruption } from "@dyadic/equation-evolution";
import { plural } from "../problem/values.js";
import type { EvolutionStatement } from "./statement.js";

/** A solution this many times larger than it began is taken to be blowing up. */
const BLOW_UP = 1e3;

const short = (value: number): number => Number(value.toPrecision(7));

export function conditionFault(
  { sides }: EvolutionStatement,
  { reason, end = 0 }: Interruption,
): string | undefined {
  if (reason === "missing-condition") {
    return `The solution flows in through the side ${sides[end].name}, which needs one more condition.`;
  }
  return reason === "surplus-condition"
    ? `The side ${sides[end].name} has a condition on what does not flow in there. Remove it, or move it to the other side.`
    : undefined;
}

function cause(statement: EvolutionStatement, interruption: Interruption): string {
  const { reason, growth } = interruption;
  if (growth > BLOW_UP && ["step", "resolution", "work"].includes(reason))
    return "The solution blows up.";
  switch (reason) {
    case "data":
      return "The initial data are too rough to resolve. If they jump along a curve, smooth the jump.";
    case "inconsistent":
      return "The conditions and the equations with no time derivative could not be met. Check that every expression is finite there, and give a guess for any unknown with no time derivative.";
    case "step":
      return "No time step is short enough to go on. The solution may blow up there, or an expression may cease to be finite.";
    case "resolution":
      return "The solution has become too steep to resolve, as at a shock or a travelling jump. Add some diffusion, smooth the data, or loosen the tolerance.";
    case "instability":
      return "Waves grow that are too short for any grid to carry. Shorten the domain, or add some diffusion.";
    case "work":
      return "The steps have become too short for the end to be reached, as at a shock or a travelling kink. Loosen the tolerance, to about 1e-3 for a kink, smooth the data, or add some diffusion.";
    case "memory":
      return "The solution is too large to keep. Loosen the tolerance, shorten the time, or take the frames as they come with keep: false.";
    default:
      return conditionFault(statement, interruption) ?? "";
  }
}

/** Why a solve fell short, and where its estimate holds. */
export function describe(
  statement: EvolutionStatement,
  result: Evolution,
  objection: string | undefined,
): string | undefined {
  const { time, tolerance } = statement.model;
  const { interruption, windows, reached, accurateUntil } = result;
  const sentences = [objection ?? (interruption ? cause(statement, interruption) : "")];
  if (result.coarsened)
    sentences.push("This result is from a coarse mesh, and its estimate is rough.");
  else if (interruption) sentences.push(`The time reached is ${time} = ${short(reached)}.`);
  else if (result.disagreement > tolerance) {
    sentences.push(
      "The data jump, have a kink or disagree with the conditions, and a term such as u_xxt never smooths that away. Make them smooth and consistent.",
    );
  } else if (result.status === "not-converged") {
    sentences.push(
      `Two resolutions still differ by more than the tolerance, ${tolerance}. The solution may be too rough or too sensitive: loosen the tolerance, or shorten the time.`,
    );
  }
  const start = statement.model.variables[statement.timeAxis].interval[0];
  if (result.status === "not-converged" && accurateUntil > start && accurateUntil < reached) {
    sentences.push(`The tolerance is met up to ${time} = ${short(accurateUntil)}.`);
  }
  if (windows.length > 0 && !result.coarsened && reached > start) {
    const [[from, to], ...later] = windows;
    const more =
      later.length === 0 ? "" : `, nor for as long after ${plural(later.length, "later jump")}`;
    sentences.push(
      `The data jump or disagree at ${time} = ${short(from)}, so the estimate does not hold ` +
        `until ${time} = ${Number(to.toPrecision(10))}${more}. It holds at all other times.`,
    );
  }
  if (result.jumps.length > 0) {
    const places = result.jumps.map((jump) => `(${jump.map(short).join(", ")})`);
    sentences.push(
      `The boundary values jump at ${places.join(" and ")}. The estimate holds except within 1/64 of the domain's width from there.`,
    );
  }
  return sentences.join(" ").trim() || undefined;
}
