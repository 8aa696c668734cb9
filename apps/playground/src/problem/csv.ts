import type { SampledFunction, Samples } from "@dyadic/plot";
import type { Row } from "../ui/download.js";

function columnsOf(functions: readonly SampledFunction[], suffix = ""): [string, Float64Array][] {
  return functions.flatMap(({ name, values, imaginary }): [string, Float64Array][] =>
    imaginary === undefined
      ? [[name + suffix, values]]
      : [
          [`Re ${name}${suffix}`, values],
          [`Im ${name}${suffix}`, imaginary],
        ],
  );
}

/** The points that were drawn, one a row, with the header first. */
export function solutionRows({ variables, functions, modes }: Samples): Row[] {
  const columns =
    modes.length === 0
      ? columnsOf(functions)
      : modes.flatMap((mode, k) => columnsOf(mode.functions, ` mode ${k + 1}`));
  let grid: number[][] = [[]];
  for (const { points } of variables) {
    grid = grid.flatMap((point) => Array.from(points, (x) => [...point, x]));
  }
  return [
    [...variables.map(({ name }) => name), ...columns.map(([name]) => name)],
    ...grid.map((point, i) => [...point, ...columns.map(([, values]) => values[i])]),
  ];
}
