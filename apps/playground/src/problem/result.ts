import { twoScaleMatrix } from "@dyadic/basis-legendre";
import {
  type DetailOptions,
  detailPanel,
  type Samples,
  sampleSolution,
  type TreePanel,
  waveletDetails,
} from "@dyadic/plot";
import {
  listMethods,
  type ModelResult,
  type Problem,
  type Solution,
  type SolvedFunctions,
} from "@dyadic/solve";
import type { Result } from "./messages.js";
import { tablesOf } from "./tables.js";

/** Compared unless the user chooses otherwise. Between them they show each order of convergence. */
const USUAL_BASES = ["legendre", "haar", "spline"];
const PERIODIC_BASES = ["daubechies", "interpolating", "battle-lemarie"];

export function titleOf({ title }: Problem): string {
  const isText = typeof title === "string" || typeof title === "number";
  return (isText && `${title}`.slice(0, 200)) || "Solution";
}

function detailsOf(solution: Solution, samples: Samples): TreePanel[][] {
  const { domain, modes, problem } = solution;
  const name = samples.functions[0]?.name;
  if (name === undefined) return [];
  const time = domain.length > 1 ? domain.findIndex((each) => each.name === problem.time) : -1;
  const panels = (functions: SolvedFunctions, within?: DetailOptions["within"]): TreePanel[] =>
    domain.flatMap((variable, axis) => {
      if (axis === time) return [];
      const cells = waveletDetails(functions.field(name), twoScaleMatrix, { axis, within });
      const subject = domain.length > 1 ? `${name} along ${variable.name}` : name;
      return [detailPanel(cells, subject, variable.name)];
    });

  if (modes.length > 0) return samples.modes.map((_, k) => panels(modes[k]));
  if (time < 0) return [panels(solution)];
  const frames = Array.from(samples.variables[0].points, (value) =>
    panels(solution, { axis: time, value }),
  );
  const cells = frames.flat().flatMap((panel) => panel.cells);
  const deepest = cells.reduce((most, { level }) => Math.max(most, level), 1);
  return frames.map((frame) => frame.map((panel) => ({ ...panel, deepest })));
}

/** The first unknown at the centre of the domain, and at the end of time. */
function probeOf(solution: Solution): string | undefined {
  const { unknowns, domain, modes, problem, errorEstimate } = solution;
  if (unknowns.length === 0 || modes.length > 0 || errorEstimate >= 1) return undefined;
  const point = domain.map(({ name, interval: [start, end] }) => {
    const x = name === problem.time ? end : (start + end) / 2;
    const short = Number(x.toPrecision(3));
    return short >= start && short <= end ? short : x;
  });
  return `${unknowns[0]}(${point.join(", ")})`;
}

function basesOf({ kind, method, problem }: Solution): Result["bases"] {
  const listed = listMethods().filter(({ kinds }) => kinds.includes(kind));
  const usual = [method.basis, ...(problem.periodic ? PERIODIC_BASES : USUAL_BASES)];
  const names = listed.map(({ basis }) => basis);
  return [...new Set([...usual.filter((name) => names.includes(name)), ...names])]
    .filter((name) => problem.periodic || !PERIODIC_BASES.includes(name))
    .map((name) => [name, usual.includes(name)]);
}

/** Leaves out the map along a variable in which no cell is ever halved. */
function refinedOnly(details: TreePanel[][]): TreePanel[][] {
  const isRefined = (_: TreePanel, k: number): boolean =>
    details.some((panels) => panels[k].cells.some(({ detail }) => detail !== undefined));
  const kept = details[0]?.map(isRefined);
  return details.map((panels) => panels.filter((_, k) => kept[k]));
}

export function resultOf(solution: Solution, analysis?: ModelResult): Result {
  const samples = sampleSolution(solution);
  const { status, errorEstimate, size, seconds } = solution;
  const remarks = [(analysis ?? solution).message, ...(analysis?.warnings ?? [])];
  return {
    title: titleOf(solution.problem),
    status,
    errorEstimate,
    trueError: samples.functions.length > 0 ? solution.trueError() : undefined,
    size,
    seconds,
    remarks: remarks.filter((remark) => remark !== undefined),
    tables: tablesOf(solution, analysis),
    samples,
    details: refinedOnly(detailsOf(solution, samples)),
    probe: probeOf(solution),
    bases: basesOf(solution),
  };
}
