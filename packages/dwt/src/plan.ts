import type { Wavelet } from "@dyadic/filters";
import type { Cell } from "./cells/cell.js";
import type { ExtensionMode, Mode, Samples } from "./extension.js";
import { asSamples, blaming, isList, refuse, requireFinite } from "./input.js";
import { levelWarnings } from "./level.js";
import { decimated, type Step } from "./step.js";

/** A multilevel transform, prepared for signals of one length. */
export interface DwtPlan {
  readonly wavelet: Wavelet;
  readonly mode: Mode;
  readonly length: number;
  readonly level: number;
  /** The lengths of the approximation and of the details, coarsest first. */
  readonly bandLengths: readonly number[];
  readonly warnings: readonly string[];
  /** In the length-preserving mode, the alignment of the filters. */
  readonly shift?: number;
  /**
   * In the length-preserving mode, how much the inverse can amplify a change near an end. For an
   * orthogonal wavelet this is the 2-norm condition number of the transform.
   */
  readonly condition?: number;
  forward(samples: ArrayLike<number>, out?: Float64Array[]): Float64Array[];
  /** A `null` band counts as zeros. */
  inverse(coefficients: readonly (ArrayLike<number> | null)[], out?: Float64Array): Float64Array;
}

export interface PlanRequest {
  readonly cell: Cell;
  readonly wavelet: Wavelet;
  readonly length: number;
  readonly level: number;
  readonly shift?: number;
}

export type PlanFacts = Omit<DwtPlan, "forward" | "inverse">;

/** The work of a plan, on arguments of the right lengths and at least one level. */
export interface Cascade {
  forward(signal: Samples, bands: Float64Array[]): void;
  inverse(bands: Samples[], signal: Float64Array): void;
}

export function extensionPlan(request: PlanRequest, mode: ExtensionMode): DwtPlan {
  const { cell, wavelet, length, level } = request;
  const scheme = decimated(cell, mode);
  const steps: Step[] = [];
  const lengths = [length];
  for (let depth = 0; depth < level; depth++) {
    steps.push(scheme(lengths[depth], depth));
    lengths.push(steps[depth].bandLength);
  }
  const bandLengths = [lengths[level], ...lengths.slice(1).reverse()];
  const warnings = levelWarnings(level, length, wavelet);

  // The approximations between the levels take turns in two buffers.
  const buffers: Float64Array[] = [];
  function approximation(depth: number): Float64Array {
    buffers[depth % 2] ??= new Float64Array(Math.max(lengths[2 - (depth % 2)], lengths[level]));
    return buffers[depth % 2].subarray(0, lengths[depth]);
  }

  return checkedPlan(
    { wavelet, mode, length, level, bandLengths, warnings },
    {
      forward(signal, bands) {
        let current = signal;
        for (let depth = 0; depth < level; depth++) {
          const low = depth === level - 1 ? bands[0] : approximation(depth + 1);
          steps[depth].split(current, low, bands[level - depth]);
          current = low;
        }
      },
      inverse(bands, signal) {
        let current = bands[0];
        for (let depth = level - 1; depth >= 0; depth--) {
          const merged = depth === 0 ? signal : approximation(depth);
          steps[depth].merge(current, bands[level - depth], merged);
          current = merged;
        }
      },
    },
  );
}

/** Puts the checks of arguments round a cascade. */
export function checkedPlan(facts: PlanFacts, cascade: Cascade): DwtPlan {
  const { length, level, bandLengths } = facts;

  function requireLength(name: string, found: number, wanted: number): void {
    if (found !== wanted) {
      const transform = `${facts.wavelet.name} in ${facts.mode} mode, on ${length} samples`;
      refuse(name, `${name} has length ${found}, but ${transform}, needs ${wanted}.`);
    }
  }

  function requireOutput(name: string, out: unknown, wanted: number, inputs: Samples[]): void {
    if (!(out instanceof Float64Array)) {
      refuse(name, `${name} must be a Float64Array.`);
    }
    requireLength(name, out.length, wanted);
    if (inputs.some((input) => overlap(input, out))) {
      refuse(name, `${name} shares memory with the input.`);
    }
  }

  function forward(samples: ArrayLike<number>, out?: Float64Array[]): Float64Array[] {
    const signal = asSamples(samples, "samples");
    requireLength("samples", signal.length, length);
    if (out !== undefined) {
      requireLength("out", out.length, level + 1);
      for (const [band, wanted] of bandLengths.entries()) {
        requireOutput(`out[${band}]`, out[band], wanted, [signal]);
      }
    }
    const bands = out ?? bandLengths.map((count) => new Float64Array(count));
    const check = (): Samples => requireFinite(signal, "samples");
    if (level === 0) {
      bands[0].set(check());
    } else {
      blaming(check, () => cascade.forward(signal, bands));
    }
    return bands;
  }

  function inverse(
    coefficients: readonly (ArrayLike<number> | null)[],
    out?: Float64Array,
  ): Float64Array {
    requireLength("coefficients", isList(coefficients) ? coefficients.length : 0, level + 1);
    const bands = bandLengths.map((wanted, band) => {
      const name = `coefficients[${band}]`;
      const given = coefficients[band];
      const values = given === null ? new Float64Array(wanted) : asSamples(given, name);
      requireLength(name, values.length, wanted);
      return values;
    });
    if (out !== undefined) {
      requireOutput("out", out, length, bands);
    }
    const signal = out ?? new Float64Array(length);
    const check = (): Samples[] =>
      bands.map((values, band) => requireFinite(values, `coefficients[${band}]`));
    if (level === 0) {
      signal.set(check()[0]);
    } else {
      blaming(check, () => cascade.inverse(bands, signal));
    }
    return signal;
  }

  return { ...facts, forward, inverse };
}

function overlap(first: Samples, second: Samples): boolean {
  return (
    first.buffer === second.buffer &&
    first.byteOffset < second.byteOffset + second.byteLength &&
    second.byteOffset < first.byteOffset + first.byteLength
  );
}
