import type { Wavelet } from "@dyadic/filters";
import type { Cell } from "./cells/cell.js";
import { readOptions, readSignal, refuse, requireObject, requireRoom } from "./input.js";
import { type FilteringOptions, type Kit, readCell, readWavelet, type WaveletLike } from "./kit.js";
import { cleanLevel, readLevel } from "./level.js";
import type { Scheme } from "./step.js";
import { undecimated } from "./undecimated.js";

export interface SwtOptions extends FilteringOptions {
  /**
   * The default is PyWavelets', the number of times 2 divides the length, or `dwtMaxLevel` where
   * that is deeper, and at least 1.
   */
  readonly level?: number;
  /** Scales the bands so that, for an orthogonal wavelet, their energies add up to the signal's. */
  readonly norm?: boolean;
}

export interface StationaryBands {
  readonly wavelet: Wavelet;
  readonly level: number;
  readonly norm: boolean;
  /** The coarsest approximation, then the details from the coarsest to the finest. */
  readonly coefficients: Float64Array[];
  /** The approximation at every level, coarsest first. The inverse does not read them. */
  readonly approximations: Float64Array[];
}

export function stationaryLevel(
  level: number | undefined,
  lengths: readonly number[],
  wavelet: Wavelet,
): number {
  const shortest = Math.min(...lengths);
  const halvings = Math.min(...lengths.map((length) => Math.log2(length & -length)));
  const usual = Math.max(1, halvings, cleanLevel(shortest, wavelet));
  return readLevel(level ?? usual, shortest, wavelet);
}

export function stationaryScheme(cell: Cell, norm: boolean): Scheme {
  return undecimated(cell, norm ? Math.SQRT1_2 : 1);
}

export function swt(
  kit: Kit,
  samples: ArrayLike<number>,
  wavelet: WaveletLike,
  options: SwtOptions = {},
): StationaryBands {
  const approximations: Float64Array[] = [];
  const bands = stationaryBands(kit, samples, wavelet, options, (approximation) =>
    approximations.unshift(approximation.slice()),
  );
  return { ...bands, approximations };
}

/** `swt` in half the memory: `visit` sees each approximation before its buffer is used again. */
export function stationaryBands(
  kit: Kit,
  samples: ArrayLike<number>,
  wavelet: WaveletLike,
  options: SwtOptions,
  visit?: (approximation: Float64Array) => void,
): Omit<StationaryBands, "approximations"> {
  let current = new Float64Array(readSignal(samples));
  const { length } = current;
  const bank = readWavelet(kit, wavelet);
  const { norm = false } = readOptions(options);
  const level = stationaryLevel(options.level, [length], bank);
  requireRoom(2 * level * length);
  const scheme = stationaryScheme(readCell(kit, bank, length, options), norm);
  const details: Float64Array[] = [];
  let spare = new Float64Array(length);
  for (let depth = 0; depth < level; depth++) {
    details.unshift(new Float64Array(length));
    scheme(length, depth).split(current, spare, details[0]);
    [current, spare] = [spare, current];
    visit?.(current);
  }
  return { wavelet: bank, level, norm, coefficients: [current, ...details] };
}

export function iswt(
  kit: Kit,
  bands: {
    readonly wavelet: WaveletLike;
    readonly norm?: boolean;
    readonly coefficients: readonly ArrayLike<number>[];
  },
  options: FilteringOptions = {},
): Float64Array {
  requireObject(bands, "swt");
  const { coefficients, norm = false } = bands;
  if (!Array.isArray(coefficients)) {
    refuse("coefficients", "coefficients must list the approximation and then the details.");
  }
  let current = new Float64Array(readSignal(coefficients[0], "coefficients[0]"));
  const { length } = current;
  const wavelet = readWavelet(kit, bands.wavelet);
  const level = readLevel(coefficients.length - 1, length, wavelet);
  const scheme = stationaryScheme(readCell(kit, wavelet, length, readOptions(options)), norm);
  let spare = new Float64Array(length);
  for (let band = 1; band <= level; band++) {
    const name = `coefficients[${band}]`;
    const detail = readSignal(coefficients[band], name);
    if (detail.length !== length) {
      refuse(name, `${name} has length ${detail.length}, but the approximation has ${length}.`);
    }
    scheme(length, level - band).merge(current, detail, spare);
    [current, spare] = [spare, current];
  }
  return current;
}
