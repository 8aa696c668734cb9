import type { Samples } from "../extension.js";
import type { Scheme, Step } from "../step.js";
import { eachLine } from "./lines.js";
import { type NdArray, sizeOf, zeros } from "./nd-array.js";
import { mergePlane, splitPlane } from "./planes.js";

/** One level of a transform along several axes, for arrays of one shape. */
export interface Level {
  readonly shape: readonly number[];
  readonly bandShape: readonly number[];
  /** The bands come in the order of `bandKeys`. */
  split(array: NdArray<Samples>): NdArray[];
  merge(bands: readonly NdArray<Samples>[]): NdArray;
}

/** PyWavelets' names for the bands: a letter an axis, `a` for approximation and `d` for detail. */
export function bandKeys(axes: number): string[] {
  return axes === 0 ? [""] : bandKeys(axes - 1).flatMap((key) => [`${key}a`, `${key}d`]);
}

export function createLevels(
  scheme: Scheme,
  shape: readonly number[],
  axes: readonly number[],
  count: number,
): Level[] {
  const levels: Level[] = [];
  for (let depth = 0; depth < count; depth++) {
    levels.push(createLevel(scheme, levels.at(-1)?.bandShape ?? shape, axes, depth));
  }
  return levels;
}

function createLevel(
  scheme: Scheme,
  shape: readonly number[],
  axes: readonly number[],
  depth: number,
): Level {
  const steps = axes.map((axis) => scheme(shape[axis], depth));
  const bandShape = shape.map((length, axis) => steps[axes.indexOf(axis)]?.bandLength ?? length);

  function split(array: NdArray<Samples>, turn: number): NdArray[] {
    const halves = splitAxis(steps[turn], array, axes[turn]);
    return turn === axes.length - 1 ? halves : halves.flatMap((half) => split(half, turn + 1));
  }

  function merge(bands: readonly NdArray<Samples>[], turn: number): NdArray {
    const middle = bands.length / 2;
    const [low, high] =
      middle === 1
        ? bands
        : [merge(bands.slice(0, middle), turn + 1), merge(bands.slice(middle), turn + 1)];
    return mergeAxis(steps[turn], low, high, axes[turn]);
  }

  const byLines: Level = {
    shape,
    bandShape,
    split: (array) => split(array, 0),
    merge: (bands) => merge(bands, 0),
  };
  const onLastTwo = axes.join() === [shape.length - 2, shape.length - 1].join();
  return onLastTwo ? byPlanes(byLines, steps[0], steps[1]) : byLines;
}

/** The same level by whole rows, where the cell can take them. */
function byPlanes(byLines: Level, down: Step, along: Step): Level {
  if (down.decimation === undefined) {
    return byLines;
  }
  const { shape, bandShape } = byLines;
  const { cell, mode } = down.decimation;
  const planes = sizeOf(shape.slice(0, -2));
  function plane<Data extends Samples>({ data }: NdArray<Data>, index: number): Data {
    const size = data.length / planes;
    return data.subarray(index * size, (index + 1) * size) as Data;
  }
  return {
    ...byLines,
    split(array) {
      const rows = cell.rows?.(along.length);
      if (rows === undefined) {
        return byLines.split(array);
      }
      const bands = [0, 1, 2, 3].map(() => zeros(bandShape));
      for (let index = 0; index < planes; index++) {
        const targets = bands.map((band) => plane(band, index));
        splitPlane(rows, mode, down, along, plane(array, index), targets);
      }
      return bands;
    },
    merge(bands) {
      const rows = cell.rows?.(along.length);
      if (rows === undefined) {
        return byLines.merge(bands);
      }
      const merged = zeros(shape);
      for (let index = 0; index < planes; index++) {
        const sources = bands.map((band) => plane(band, index));
        mergePlane(rows, mode, down, along, sources, plane(merged, index));
      }
      return merged;
    },
  };
}

function splitAxis(step: Step, array: NdArray<Samples>, axis: number): NdArray[] {
  const bandShape = array.shape.with(axis, step.bandLength);
  const bands = [zeros(bandShape), zeros(bandShape)];
  eachLine([array], bands, axis, ([signal], [low, high]) => step.split(signal, low, high));
  return bands;
}

function mergeAxis(
  step: Step,
  low: NdArray<Samples>,
  high: NdArray<Samples>,
  axis: number,
): NdArray {
  const merged = zeros(low.shape.with(axis, step.length));
  eachLine([low, high], [merged], axis, ([a, d], [signal]) => step.merge(a, d, signal));
  return merged;
}
