import { InputError, type Monitor, type Progress } from "@dyadic/core";
import { requireOrder } from "@dyadic/piecewise";
import type { Resolution } from "../options.js";
import type { Mesh } from "../space/axis-space.js";
import { countCoefficients, type Layout } from "../space/space.js";
import { enriched, initialMesh, withDegrees } from "./meshes.js";
import type { DegreeRange } from "./refine.js";
import { MOST_ORDER, meshOfSize } from "./sized-mesh.js";

/** The most coefficients of a solution in two variables and in three, and along one variable. */
const LIMITS = { planar: 300_000, spatial: 2_500_000, axis: 1100 };

export function fits(layout: Layout, mesh: Mesh): boolean {
  const lengths = mesh.map(({ degrees }) => degrees.reduce((sum, degree) => sum + degree, 0));
  const most = mesh.length < 3 ? LIMITS.planar : LIMITS.spatial;
  return countCoefficients(layout, mesh) <= most && Math.max(...lengths) <= LIMITS.axis;
}

export function halfOrder({ orders }: Layout): number {
  return Math.max(...orders) / 2;
}

/** The mesh from which refinement starts. */
export function firstMesh(layout: Layout, { order }: Resolution, range: DegreeRange): Mesh {
  if (order !== undefined) requireOrder("legendre", order, range.least, MOST_ORDER);
  const mesh = initialMesh(layout.variables, order === undefined ? range.usual : order - 1);
  if (fits(layout, enriched(enriched(mesh)))) return mesh;
  const lowest = withDegrees(mesh, () => range.least + 1);
  if (fits(layout, enriched(lowest))) return lowest;
  const cells = mesh.map(({ degrees }) => degrees.length).join(" × ");
  const message = `The jumps and narrow places of the data need ${cells} cells, which is too many.`;
  throw new InputError("limit", message);
}

/** The mesh of a size asked for, and the one beside it by which its error is judged. */
export function fixedMeshes(
  layout: Layout,
  size: number,
  order?: number,
): { mesh: Mesh; other: Mesh } {
  const { variables, orders } = layout;
  const most = variables.length < 3 ? LIMITS.planar : LIMITS.spatial;
  const largest = Math.min(
    LIMITS.axis,
    Math.floor((most / orders.length) ** (1 / variables.length)),
  );
  if (size > largest) {
    const message = `A size of ${size} would take too much memory. The most for this problem is ${largest}.`;
    throw new InputError("limit", message, { path: ["method", "size"] });
  }
  const m = halfOrder(layout);
  const mesh = meshOfSize(variables, m, size, order);
  if (fits(layout, enriched(mesh))) return { mesh, other: enriched(mesh) };
  const lower = (degree: number): number => Math.max(2 * m - 1, degree - 2);
  return { mesh, other: withDegrees(mesh, lower) };
}

/** Reports progress, and remembers a request to stop. */
export class Watch {
  progress: Progress = { stage: "refining", size: 0 };
  private readonly monitor: Monitor | undefined;
  private stopped = false;

  constructor(monitor: Monitor | undefined) {
    this.monitor = monitor;
  }

  readonly shouldStop = (): boolean => {
    this.stopped ||= this.monitor?.(this.progress) === "stop";
    return this.stopped;
  };
}

/** Tells when rounds of refinement have ceased to lower an estimate. */
export class Stall {
  private best = Number.POSITIVE_INFINITY;
  private idle = 0;
  private rounds = 0;

  after(estimate: number): boolean {
    this.idle = estimate < this.best / 2 ? 0 : this.idle + 1;
    if (this.idle === 0) this.best = estimate;
    // An estimate may stay near 1 for long, until the mesh first resolves the solution.
    return ++this.rounds >= 40 || this.idle >= (this.best < 1e-9 ? 3 : this.best < 1e-2 ? 5 : 12);
  }
}
