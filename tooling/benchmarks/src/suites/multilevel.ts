import type { Figure } from "../measure.js";
import {
  basisCondition,
  convectionIterations,
  poissonIterations,
} from "../multilevel/hierarchical.js";
import {
  adaptiveSaving,
  cornerLayerErrors,
  multilevelWork,
  solveCornerLayer,
  splineCondition,
} from "../multilevel/quadratic-spline.js";

const list = (values: readonly number[]): string =>
  values.map((value) => Number(value.toPrecision(3))).join(", ");

function matching(
  work: string,
  values: readonly number[],
  expected: readonly number[],
  percent: number,
): Figure {
  const met = values.every((value, i) => Math.abs(value / expected[i] - 1) <= percent / 100);
  return { work, measured: list(values), target: `${list(expected)}, to ${percent}%`, met };
}

function atMost(work: string, values: readonly number[], bound: number): Figure {
  return {
    work,
    measured: list(values),
    target: `at most ${bound}`,
    met: Math.max(...values) <= bound,
  };
}

function cpuSeconds(work: () => unknown): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/** Set-up and solve together. The small sizes, where noise counts most, take the best of three runs. */
function growth(solver: string, solve: (cells: number) => unknown): Figure {
  const seconds = [256, 512, 1024, 2048].map((cells) =>
    Math.min(...Array.from({ length: cells < 1024 ? 3 : 1 }, () => cpuSeconds(() => solve(cells)))),
  );
  const ratios = seconds.slice(1).map((time, i) => time / seconds[i]);
  const figure = atMost(`${solver}: cost of 4 times the unknowns, 256² to 2048²`, ratios, 5);
  return { ...figure, measured: `${figure.measured} (${seconds[3].toFixed(1)} s at 2048²)` };
}

function splineFigures(): Figure[] {
  const reaction = [4, 8].flatMap((coarsest) =>
    [1, 1e-3, 1e-6, 0].map((diffusion) =>
      splineCondition(2, 256, {
        diffusion,
        reaction: 1,
        coarsest,
        steps: diffusion < 1e-3 ? 350 : 150,
      }),
    ),
  );
  const { max, l2 } = cornerLayerErrors(512);
  const { active } = adaptiveSaving(256);
  return [
    matching(
      "Spline wavelets: condition at 512² and 64³",
      [splineCondition(2, 512), splineCondition(3, 64, { steps: 300 })],
      [17.9, 132.9],
      1,
    ),
    matching(
      "Spline wavelets: condition at 256² as diffusion vanishes",
      reaction,
      [17.4, 72.1, 746, 872.6, 16.7, 35.9, 577, 687.4],
      1,
    ),
    matching(
      "Spline wavelets: largest and L² error of the corner layer at 512²",
      [max, l2],
      [6.82e-6, 4.23e-7],
      5,
    ),
    atMost(
      "Spline wavelets: multilevel work at 256² and 512², in iterations",
      [6, 7].map(multilevelWork),
      27,
    ),
    atMost(
      "Spline wavelets: conjugate gradient steps at 256²",
      [solveCornerLayer(256).iterations],
      33,
    ),
    atMost("Spline wavelets: adaptive functions that beat the 256² grid", [active], 4000),
  ];
}

function hierarchicalFigures(): Figure[] {
  const kinds = ["classical", "additive", "multiplicative"] as const;
  const work = "Hierarchical basis (classical, additive, multiplicative)";
  const convection = [75, 105].flatMap((degrees) => [
    convectionIterations("additive", 128, { epsilon: 1, delta: 0.0025, degrees }),
    convectionIterations("additive", 128, { epsilon: 0.1, delta: 0.025, degrees }),
  ]);
  return [
    matching(
      `${work}: condition at 256²`,
      kinds.map((kind) => basisCondition(kind, 2, 256)),
      [86.51, 15.99, 7.87],
      2,
    ),
    matching(
      `${work}: condition at 32³`,
      kinds.map((kind) => basisCondition(kind, 3, 32)),
      [328.3, 28, 19.5],
      2,
    ),
    matching(
      `${work}: iterations at 256²`,
      kinds.map((kind) => poissonIterations(kind, 256)),
      [91, 44, 31],
      2,
    ),
    atMost("Hierarchical basis: GMRES steps with convection at 128²", convection, 45),
  ];
}

export function run(): Figure[] {
  return [
    ...splineFigures(),
    ...hierarchicalFigures(),
    growth("V-cycle", (cells) => poissonIterations("V-cycle", cells)),
    growth("BPX", (cells) => poissonIterations("bpx", cells)),
    growth("Wavelet-stabilised hierarchical basis", (cells) =>
      poissonIterations("additive", cells),
    ),
    growth("Multilevel Galerkin with spline wavelets", (cells) =>
      multilevelWork(Math.log2(cells / 4)),
    ),
  ];
}
