import {
  axisNodes,
  type DyadicCell,
  DyadicMesh,
  hidesFeature,
  uniformEdges,
} from "@dyadic/piecewise";
import { LineCell } from "../line/line-cell.js";
import { LineSpace } from "../line/line-space.js";
import { ElementAxis } from "../plane/element-axis.js";
import { clearJumps, EXCLUDED, type Jump } from "../plane/jumps.js";
import { PlaneSpace } from "../plane/plane-space.js";
import { type EvolutionProblem, highestOrders, type TorusForm, type Variable } from "../problem.js";
import { WAVE_SIZES, WaveGrid } from "../torus/wave-grid.js";
import { CellGrid, type CellLayout } from "./cell-grid.js";
import type { Grid } from "./grid.js";

/** What sets the grids of one march apart from those of another. */
export interface Fineness {
  /** For the error of each step and the details of each cell. */
  readonly tolerance: number;
  /** Where the given values jump. */
  readonly jumps: readonly Jump[];
  /** Gauss nodes in a cell. */
  readonly order: number;
  /** The fewest cells along a variable. */
  readonly cells: number;
  /** For each axis, a further bound on the width of its cells. */
  readonly widest?: readonly number[];
  /** Where given, the most cells that would fit along a variable, were all as narrow as allowed. */
  readonly cap?: number;
}

const MOST_CELLS_ON_LINE = 4096;
const MOST_FUNCTIONS_ON_PLANE = 400;
/** Levels below the whole interval. Without diffusion nothing stops a front from steepening. */
const DEEPEST = { diffusive: 40, advective: 20, plane: 20 };

function firstMesh(variable: Variable, widest: number, narrowest: number): DyadicMesh {
  const { interval, breakpoints = [], features = [], initialFeatures = [] } = variable;
  const isTooWide = (cell: DyadicCell): boolean => {
    const width = cell.right - cell.left;
    return (
      width > widest ||
      (width >= 2 * narrowest && hidesFeature(cell, [...features, ...initialFeatures]))
    );
  };
  return new DyadicMesh([interval[0], ...breakpoints, interval[1]]).refine(isTooWide);
}

/** Equal cells, cut again at the breakpoints. */
function evenMesh({ interval, breakpoints = [] }: Variable, cells: number): DyadicMesh {
  const sliver = (interval[1] - interval[0]) / (4 * cells);
  const isClear = (x: number, k: number): boolean =>
    k % cells === 0 || breakpoints.every((point) => Math.abs(x - point) > sliver);
  const roots = [...uniformEdges(interval, cells).filter(isClear), ...breakpoints];
  return new DyadicMesh(roots.sort((a, b) => a - b));
}

function cellGrid(
  { space }: EvolutionProblem,
  { cells, cap, widest }: Fineness,
  levels: number,
  mostCells: number,
  rest: Omit<CellLayout, "axes">,
): Grid {
  const axes = space.map(
    ({ interval: [start, end], features = [], initialFeatures = [] }, axis) => {
      const widths = [...features, ...initialFeatures].map(({ width }) => width / 64);
      const free = widths.reduce((a, b) => Math.min(a, b), (end - start) / 2 ** levels);
      const narrowest = cap === undefined ? free : (0.99 * (end - start)) / cap;
      const carrying = Math.max(widest?.[axis] ?? Infinity, (2 * (end - start)) / mostCells);
      return {
        // A narrow seed below the tolerance may yet grow. On a line, keeping its cells costs little.
        features: space.length === 1 ? [...features, ...initialFeatures] : features,
        narrowest,
        widest: Math.min(carrying, (1.01 * (end - start)) / cells),
        mostCells,
      };
    },
  );
  const meshes = space.map((own, axis) =>
    cap === cells ? evenMesh(own, cells) : firstMesh(own, axes[axis].widest, axes[axis].narrowest),
  );
  return new CellGrid({ ...rest, axes }, meshes);
}

function waveGrid(
  { space }: EvolutionProblem,
  form: TorusForm,
  { order, cells, cap, widest }: Fineness,
): Grid {
  const ladders = space.map(
    ({ interval: [start, end], features = [], initialFeatures = [] }, axis) => {
      const widths = [...features, ...initialFeatures].map(({ width }) => width);
      // The waves of such a grid are kept in cells that span four of its points.
      widths.push((widest?.[axis] ?? Infinity) / 4);
      const least = Math.max(order * cells, (end - start) / Math.min(...widths));
      const allowed = WAVE_SIZES.filter((size) => size >= least);
      const ladder = allowed.length > 0 ? allowed : WAVE_SIZES.slice(-1);
      return ladder.filter((size, rung) => rung === 0 || size <= order * (cap ?? Infinity));
    },
  );
  // Marches of different orders share no point, so that data cannot alias alike in both.
  const axes = space.map(({ interval }, axis) => ({
    interval,
    origin: interval[0] + (interval[1] - interval[0]) * (((order + axis) * Math.SQRT2) % 1),
    size: ladders[axis][0],
  }));
  return new WaveGrid(form, axes, ladders);
}

/** The coarsest grid of a march: fine enough to see every known feature of the data. */
export function firstGrid(problem: EvolutionProblem, fineness: Fineness): Grid {
  const { form, space, time, unknowns } = problem;
  const { order } = fineness;
  if (form.kind === "torus") return waveGrid(problem, form, fineness);
  if (form.kind === "line") {
    const highest = Math.max(...highestOrders(form.equations, 0));
    const cell = new LineCell(form, order + Math.max(0, highest - 4));
    const levels = highest === 1 ? DEEPEST.advective : DEEPEST.diffusive;
    return cellGrid(problem, fineness, levels, MOST_CELLS_ON_LINE, {
      unknowns: cell.terms.map((terms, j) => ({ terms, smoothness: cell.smoothness[j] })),
      leniency: 2,
      discretize: ([{ edges }]) => new LineSpace(cell, edges, time.interval[1] - time.interval[0]),
    });
  }
  // Axes with the same cells share their modes, which are costly to find.
  const recent = new Map<string, ElementAxis>();
  const axisOf = ({ edges }: DyadicMesh, axis: number): ElementAxis => {
    const { periodic = false } = space[axis];
    const key = `${periodic} ${edges}`;
    const own = recent.get(key) ?? new ElementAxis(edges, order, periodic);
    recent.delete(key);
    recent.set(key, own);
    if (recent.size > 4) recent.delete([...recent.keys()][0]);
    return own;
  };
  // The error that the innermost cell spreads falls as the square of the distance.
  const { jumps, tolerance } = fineness;
  const graded = space.map((own, axis) => {
    const width =
      (EXCLUDED * (own.interval[1] - own.interval[0]) * Math.min(1, 30 * Math.sqrt(tolerance))) / 4;
    const features = jumps.map((jump) => ({ at: jump[axis], width }));
    return { ...own, features: [...(own.features ?? []), ...features] };
  });
  const mask: CellLayout["mask"] = (series, bases) =>
    clearJumps(
      series.slice(),
      bases.map(({ cells }) => axisNodes(cells)),
      problem,
      jumps,
    );
  return cellGrid(
    { ...problem, space: graded },
    fineness,
    DEEPEST.plane,
    MOST_FUNCTIONS_ON_PLANE / order,
    {
      unknowns: unknowns.map(() => ({ terms: order, smoothness: 1 })),
      leniency: 8,
      mask: jumps.length > 0 ? mask : undefined,
      discretize: (meshes) => new PlaneSpace(form, meshes.map(axisOf)),
    },
  );
}
