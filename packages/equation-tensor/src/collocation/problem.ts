import { InputError, type Jet, type PointwiseMap } from "@dyadic/core";

/** One residual for each unknown. The map's inputs are the coordinates and then the jets. */
export interface LocalEquations {
  readonly jets: readonly Jet[];
  readonly map: PointwiseMap;
}

/** Equations of the second order in every variable and unknown. */
export interface CollocationProblem {
  readonly equations: LocalEquations;
  /** For each variable, the conditions at the start and at the end of its interval. */
  readonly sides: readonly (readonly [LocalEquations, LocalEquations] | "periodic")[];
  /** True where the equations and the conditions are all affine. */
  readonly linear?: boolean;
}

/** The jets that one output depends on. */
function jetsOf({ jets, map }: LocalEquations, output: number): Jet[] {
  const coordinates = map.inputs - jets.length;
  return map.pattern
    .filter((entry) => entry.output === output && entry.input >= coordinates)
    .map(({ input }) => jets[input - coordinates]);
}

export function isAlong({ derivative }: Jet, axis: number, order: number): boolean {
  return derivative.every((own, i) => own === (i === axis ? order : 0));
}

/** For each equation, the unknown that it has the second derivatives of. */
export function matchEquations(equations: LocalEquations, dimension: number): number[] {
  const axes = [...Array(dimension).keys()];
  const owners = match(equations.map.outputs, (output, unknown) => {
    const own = jetsOf(equations, output).filter((jet) => jet.unknown === unknown);
    return axes.every((axis) => own.some((jet) => isAlong(jet, axis, 2)));
  });
  if (
    owners !== undefined &&
    equations.jets.every(({ derivative }) => Math.max(...derivative) <= 2)
  )
    return owners;
  const message =
    "Tensor collocation needs an equation for each unknown that is of the second order in every variable.";
  throw new InputError("unsupported", message, { path: ["equations"] });
}

/** For each condition on a side across `axis`, an unknown whose value or slope it has. */
export function matchConditions(
  conditions: LocalEquations,
  axis: number,
  unknowns: number,
): number[] {
  const owners = match(unknowns, (output, unknown) =>
    jetsOf(conditions, output).some(
      (jet) => jet.unknown === unknown && (isAlong(jet, axis, 0) || isAlong(jet, axis, 1)),
    ),
  );
  const isLow = ({ derivative }: Jet): boolean =>
    derivative[axis] <= 1 && Math.max(...derivative) <= 2;
  if (owners !== undefined && conditions.map.outputs === unknowns && conditions.jets.every(isLow))
    return owners;
  const message =
    "Tensor collocation needs, on each side, a condition on the value or the normal slope of each unknown.";
  throw new InputError("unsupported", message, { path: ["conditions"] });
}

/** A different unknown for each output, by augmenting paths. */
function match(
  count: number,
  fits: (output: number, unknown: number) => boolean,
): number[] | undefined {
  const all = [...Array(count).keys()];
  const owners = all.map(() => -1);
  const place = (output: number, tried: Set<number>): boolean => {
    const choices = all.filter((unknown) => fits(output, unknown));
    const free = choices.find((unknown) => !owners.includes(unknown));
    const chosen =
      free ??
      choices.find(
        (unknown) => !tried.has(unknown) && place(owners.indexOf(unknown), tried.add(unknown)),
      );
    if (chosen !== undefined) owners[output] = chosen;
    return chosen !== undefined;
  };
  return all.every((output) => place(output, new Set())) ? owners : undefined;
}
