import type { AnalysisKind } from "./model.js";
import type { Station } from "./stations.js";

export const MOMENT = "EI(x)*u''";
export const SHEAR = `diff(${MOMENT}, x)`;

/** A support inside the span that gives this much less than the beam is rigid to rounding. */
const RIGID_COMPLIANCE = 1e-60;

/** What acts at a place is the jump there in the shear, and less the jump in the moment. */
export function conditionsAt(
  { at, translational, mass, force, rotational, inertia, couple }: Station,
  length: number,
  stiffness: (x: number) => number,
  analysis: AnalysisKind,
): string[] {
  const isInside = at > 0 && at < length;
  const jump = (quantity: string): string =>
    isInside ? `jump(${quantity}, x, ${at})` : `${at > 0 ? "-" : ""}at(${quantity}, x, ${at})`;
  const balance = (carried: string, motion: string, sizes: number[], power: number): string[] => {
    const [spring, body, load] = sizes;
    if (spring === Number.POSITIVE_INFINITY) {
      // The jump must appear, so that it is released.
      const compliance = ((RIGID_COMPLIANCE * length ** power) / stiffness(at)).toExponential(0);
      return [`${motion} = ${isInside ? `-${compliance}*${carried}` : 0}`];
    }
    const terms = [
      ...(load !== 0 ? [`${load}`] : []),
      ...(spring > 0 ? [`-${spring}*${motion}`] : []),
      ...(body > 0 && analysis === "vibration" ? [`omega2*${body}*${motion}`] : []),
    ];
    return terms.length > 0 || !isInside ? [`${carried} = ${terms.join(" + ") || 0}`] : [];
  };
  const shear = analysis === "buckling" && !isInside ? `${SHEAR} + P*u'` : SHEAR;
  return [
    ...balance(jump(shear), `u(${at})`, [translational, mass, force], 3),
    ...balance(jump(`-${MOMENT}`), `u'(${at})`, [rotational, inertia, couple], 1),
  ];
}

/**
 * Where the stiffness vanishes, a condition that any smooth function meets asks for the solution
 * that stays smooth. If it vanishes only linearly, no shear still means no curvature.
 */
export function tipConditions(
  at: number,
  length: number,
  stiffness: (x: number) => number,
): string[] {
  const step = (at > 0 ? -1e-5 : 1e-5) * length;
  const power = Math.log2(stiffness(at + 2 * step) / stiffness(at + step));
  const smooth = (term: string): string => `at((x - ${at})*${term}, x, ${at}) = 0`;
  return [smooth("u'''"), Math.abs(power - 1) < 0.01 ? `u''(${at}) = 0` : smooth("u''")];
}
