import { copyRows } from "../dense/slices.js";
import { interleaved, rootsOfUnity, type Split } from "./complex.js";
import { passesWithRoom, runPasses } from "./passes.js";

/** The forward transform, in place, of every line along one axis, times `scale`. */
export type AxisTransform = (data: Split, scale: number) => void;

/** The longest line that goes through the passes whole. */
export const longestLine = 2 ** 17;
/** A tensor crosses the kernels' memory in pieces of about this many points. */
const piecePoints = 2 ** 17;
/** A piece goes through the passes in batches of about this many. */
export const batchPoints = 2 ** 11;

/** Past this prime, Bluestein's convolution is cheaper than a direct pass. */
const largestRadix = 31;

/** The passes that a length needs, or `undefined` if it has too large a prime factor. */
export function radicesOf(length: number): number[] | undefined {
  const radices: number[] = [];
  let rest = length;
  for (; rest % 4 === 0; rest /= 4) radices.push(4);
  for (let radix = 3; radix <= largestRadix; radix += 2) {
    for (; rest % radix === 0; rest /= radix) radices.push(radix);
  }
  if (rest > 2) return undefined;
  return rest === 2 ? [...radices, 2] : radices;
}

/** For a tensor of `size` points, and lines of at most `longestLine` points `stride` apart. */
export function stockham(size: number, radices: readonly number[], stride: number): AxisTransform {
  const length = radices.reduce((product, radix) => product * radix, 1);
  const lines = size / length;
  // A piece is some adjacent columns of one matrix or, along the last axis, some adjacent rows.
  const isLast = stride === 1;
  const run = isLast ? lines : stride;
  const most = Math.min(run, Math.ceil(piecePoints / length));
  // Columns are taken by whole cache lines.
  const grain = isLast ? 1 : 8;
  const lanes = Math.min(most, grain * Math.ceil(batchPoints / (grain * length)));
  const width = isLast ? lanes : Math.min(run, lanes * Math.ceil(most / lanes));
  // Rows a large power of two apart would compete for the same cache sets.
  const pitch = width % 32 === 0 && width < stride ? width + 8 : width;
  const [pointGap, laneGap] = isLast ? [1, length] : [pitch, 1];
  const planeLength = length * pitch + 24;

  // All this is within the memory that the kernels start with. The odd gaps keep the parts out of
  // one another's cache sets.
  const roots = interleaved([rootsOfUnity(length, length)]);
  const first = roots.length;
  const second = first + 2 * length * lanes + 40;
  const realAt = second + 2 * length * lanes;
  const imaginaryAt = realAt + planeLength;
  const passes = passesWithRoom(imaginaryAt + planeLength);

  function transformBatch(at: number, taken: number, scale: number): void {
    // The kernels' inner loops run across the lanes, so a lone line poses as one point of many.
    const [points, across, gap] = taken === 1 ? [1, length, pointGap] : [length, taken, laneGap];
    passes.gather(realAt + at, imaginaryAt + at, first, points, across, pointGap, gap);
    const result = runPasses(passes, radices, length, taken, first, second);
    passes.scatter(realAt + at, imaginaryAt + at, result, points, across, pointGap, gap, scale);
  }

  return ({ real, imaginary }, scale) => {
    const memory = passes.memory();
    memory.set(roots);
    for (let line = 0, taken = 0; line < lines; line += taken) {
      taken = Math.min(width, run - (line % run));
      const start = lineStart(line, length, stride);
      const [rows, columns] = isLast || taken === stride ? [1, taken * length] : [length, taken];
      copyRows(real, start, stride, memory, realAt, pitch, rows, columns);
      copyRows(imaginary, start, stride, memory, imaginaryAt, pitch, rows, columns);
      for (let lane = 0; lane < taken; lane += lanes) {
        transformBatch(lane * laneGap, Math.min(lanes, taken - lane), scale);
      }
      copyRows(memory, realAt, pitch, real, start, stride, rows, columns);
      copyRows(memory, imaginaryAt, pitch, imaginary, start, stride, rows, columns);
    }
  };
}

export function lineStart(line: number, length: number, stride: number): number {
  return (line - (line % stride)) * length + (line % stride);
}
