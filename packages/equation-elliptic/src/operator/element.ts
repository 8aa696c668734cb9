import type { Jet } from "@dyadic/core";
import type { Matrix } from "@dyadic/linalg";
import type { Extent, WeakTerm } from "../problem.js";
import { type AxisSpace, type Stencil, stencilRule } from "../space/axis-space.js";
import type { Cell, Space } from "../space/space.js";
import { combinations, product } from "../space/tensor.js";

/** The part of a term that lies in one cell, with its quadrature. */
export interface Element {
  readonly term: WeakTerm;
  readonly cell: Cell;
  readonly stencils: readonly Stencil[];
  /** The points along each axis. */
  readonly points: readonly Float64Array[];
  readonly count: number;
  /** The outward normal on a cell's face, and otherwise 1. */
  readonly sign: number;
  /** On a cell's face, the coordinate just beyond it. */
  readonly beyond?: number;
  /** For each trial and test jet of the term, one table an axis. */
  readonly trial: readonly (readonly Matrix[])[];
  readonly test: readonly (readonly Matrix[])[];
}

export function elementsOf(space: Space, term: WeakTerm): Element[] {
  return space.cells.flatMap((cell) => {
    const choices = term.region.map((extent, axis) =>
      stencilsOf(extent, cell.position[axis], space.mesh[axis].degrees.length),
    );
    return combinations(choices).map((stencils) => createElement(space, term, cell, stencils));
  });
}

function stencilsOf(extent: Extent, cell: number, cells: number): Stencil[] {
  if (extent === "interior") return ["nodes"];
  if (extent === "faces") return ["left", "right"];
  if (extent === "start") return cell === 0 ? ["left"] : [];
  return cell === cells - 1 ? ["right"] : [];
}

function createElement(space: Space, term: WeakTerm, cell: Cell, stencils: Stencil[]): Element {
  const { position } = cell;
  const tables = (role: "trial" | "test", { unknown, derivative }: Jet): Matrix[] =>
    space.axes[unknown].map((own, axis) =>
      own[role](position[axis], stencils[axis], derivative[axis]),
    );
  const axes = space.axes[0];
  const points = axes.map((own, axis) => stencilPoints(own, position[axis], stencils[axis]));
  const normal = term.region.indexOf("faces");
  return {
    term,
    cell,
    stencils,
    points,
    count: product(points.map(({ length }) => length)),
    sign: stencils[normal] === "left" ? -1 : 1,
    beyond: normal < 0 ? undefined : beyond(axes[normal], position[normal], stencils[normal]),
    trial: term.trial.map((jet) => tables("trial", jet)),
    test: term.test.map((jet) => tables("test", jet)),
  };
}

function stencilPoints(axis: AxisSpace, cell: number, stencil: Stencil): Float64Array {
  if (stencil !== "nodes") return Float64Array.of(justInside(axis, cell, stencil));
  const { edges, degrees } = axis.mesh;
  const { nodes } = stencilRule(stencil, degrees[cell]);
  return Float64Array.from(nodes, (s) => edges[cell] + axis.width(cell) * s);
}

/** A point so near a cell's end that data have their one-sided limit there. */
function justInside(axis: AxisSpace, cell: number, stencil: Stencil): number {
  const { edges } = axis.mesh;
  const edge = stencil === "left" ? cell : cell + 1;
  const [start, end, x] = [edges[0], edges[edges.length - 1], edges[edge]];
  // A breakpoint is known only to a few roundings of the domain's coordinates; an end is exact.
  const gap =
    x === start || x === end
      ? Math.max(Number.EPSILON * Math.abs(x), 1e-40 * (end - start))
      : 16 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(end));
  return x + (stencil === "left" ? 1 : -1) * Math.min(gap, axis.width(cell) / 16);
}

function beyond(axis: AxisSpace, cell: number, stencil: Stencil): number {
  const cells = axis.indices.length;
  const neighbour = stencil === "left" ? cell - 1 : cell + 1;
  if (!axis.periodic && (neighbour < 0 || neighbour === cells)) {
    return justInside(axis, cell, stencil);
  }
  return justInside(axis, (neighbour + cells) % cells, stencil === "left" ? "right" : "left");
}
