/** One level of the whole transform of a signal padded with zeros. */
export interface Stage {
  readonly inputLength: number;
  /** The offset for `analyse`, with each array starting at its first nonzero entry. */
  readonly offset: number;
  readonly bandLength: number;
}

/** A whole band, and the run of its coefficients that is kept. */
export interface Cut {
  readonly length: number;
  readonly start: number;
  readonly count: number;
}

export interface Layout {
  /** Finest first. */
  readonly stages: readonly Stage[];
  /** The approximation, then the details from the coarsest to the finest. */
  readonly cuts: readonly Cut[];
}

/** The low-pass filter is aligned at L/2 + shift, and the high-pass filter at L/2 − shift. */
export function layOut(taps: number, length: number, level: number, shift: number): Layout {
  const centre = taps / 2 + shift;
  const stages: Stage[] = [];
  const details: Cut[] = [];
  let approximation: Cut = { length, start: 0, count: length };
  for (let depth = 0; depth < level; depth++) {
    const { length: inputLength, start: inputStart, count } = approximation;
    const start = (inputStart + centre) >> 1;
    const offset = (inputStart + centre) & 1;
    const bandLength = (inputLength + taps - offset) >> 1;
    stages.push({ inputLength, offset, bandLength });
    details.unshift({ length: bandLength, start: start - shift, count: count >> 1 });
    approximation = { length: bandLength, start, count: count - (count >> 1) };
  }
  return { stages, cuts: [approximation, ...details] };
}
