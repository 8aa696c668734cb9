import { InputError } from "@dyadic/core";
import { copyRows } from "../dense/slices.js";
import { createSplit, interleaved, rootsOfUnity } from "./complex.js";
import { passesWithRoom, runPasses } from "./passes.js";
import { fftPlan } from "./plan.js";
import { batchPoints, radicesOf } from "./stockham.js";

/** Two signals, each in an array of its own or interleaved in one. */
export type Channels = readonly [Float64Array] | readonly [Float64Array, Float64Array];

/**
 * Makes `count` entries of each output, from `count + taps - 1` of each input. Returns a checksum,
 * in which NaN and overflow show.
 */
export type TwoChannelFilter = (input: Channels, output: Channels, count: number) => number;

/**
 * `output[r][k] = Σ filters[r][s][q] input[s][k + q]`, by overlap-save. The channels travel as the
 * parts of one complex signal z, on which the four filters act as one on z and one on its conjugate.
 */
export function twoChannelFilter(
  filters: readonly (readonly ArrayLike<number>[])[],
): TwoChannelFilter {
  const all = filters.flat();
  const taps = all[0]?.length;
  if (
    filters.length !== 2 ||
    filters.some((row) => row.length !== 2) ||
    all.some(({ length }) => length !== taps || length < 1)
  ) {
    throw new InputError("bad-value", "The filters must be two rows of two, all of one length.");
  }
  const size = 2 ** Math.ceil(Math.log2(Math.max(64, 6 * taps)));
  const radices = radicesOf(size) ?? [];
  const hop = size - taps + 1;
  const lanes = Math.ceil(batchPoints / size);
  const roots = interleaved([rootsOfUnity(size, size)]);
  const factors = spectra(all, size);
  const factorsAt = roots.length;
  const room = 2 * size * lanes + 40;
  const [first, second, signalAt] = [0, 1, 2].map((k) => factorsAt + factors.length + k * room);
  const passes = passesWithRoom(signalAt + room);

  /** Where the second channel lies from the first in the kernels' memory, and the step in each. */
  const layoutOf = ({ length }: Channels): number[] => (length === 1 ? [1, 2] : [room / 2, 1]);

  return (input, output, count) => {
    const [[apartIn, stepIn], [apartOut, stepOut]] = [layoutOf(input), layoutOf(output)];
    checkRoom(input, stepIn * (count + taps - 1), "input");
    checkRoom(output, stepOut * count, "output");
    const memory = passes.memory();
    memory.set(roots);
    memory.set(factors, factorsAt);
    let checksum = 0;
    for (let done = 0; done < count; done += lanes * hop) {
      const made = Math.min(lanes * hop, count - done);
      const used = Math.ceil(made / hop);
      input.forEach((channel, k) => {
        const [at, given] = [signalAt + k * apartIn, stepIn * (made + taps - 1)];
        copyRows(channel, stepIn * done, 0, memory, at, 0, 1, given);
        memory.fill(0, at + given, at + stepIn * (used * hop + taps - 1));
      });
      passes.gather(signalAt, signalAt + apartIn, first, size, used, stepIn, stepIn * hop);
      const spectrum = runPasses(passes, radices, size, used, first, second);
      const product = first + second - spectrum;
      // Mirrored, the spectrum goes back through the forward transform.
      passes.mirrorProduct(spectrum, product, factorsAt, size, used);
      const result = runPasses(passes, radices, size, used, product, spectrum);
      const otherAt = signalAt + apartOut;
      checksum += passes.scatter(signalAt, otherAt, result, hop, used, stepOut, stepOut * hop, 1);
      output.forEach((channel, k) => {
        copyRows(memory, signalAt + k * apartOut, 0, channel, stepOut * done, 0, 1, stepOut * made);
      });
    }
    return checksum;
  };
}

function checkRoom(channels: Channels, needed: number, name: string): void {
  if (channels.every(({ length }) => length >= needed)) return;
  throw new InputError("bad-value", `Each array of the ${name} needs ${needed} entries.`);
}

/** The transforms of the filters on z and on its conjugate, with the inverse's division. */
function spectra([a, b, c, d]: readonly ArrayLike<number>[], size: number): Float64Array {
  const plan = fftPlan(size);
  return interleaved(
    [1, -1].map((sign) => {
      const { real, imaginary } = createSplit(size);
      for (let q = 0; q < a.length; q++) {
        real[q] = (a[q] + sign * d[q]) / (2 * size);
        imaginary[q] = (c[q] - sign * b[q]) / (2 * size);
      }
      plan.forward(real, imaginary);
      return { real, imaginary };
    }),
  );
}
