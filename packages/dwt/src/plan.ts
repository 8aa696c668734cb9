import type { Wavelet } from "@dyadic/filters";
import { decimatedCascade } from "./cascade.js";
import type { Cell } from "./cells/cell.js";
import type { ExtensionMode, Mode, Samples } from "./extension.js";
import { asSamples, blaming, isList, refuse, requireFinite } from "./input.js";
import { levelWarnings } from "./level.js";
import type { Cascade } from "./step.js";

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

type PlanFacts = Omit<DwtPlan, keyof Cascade>;

export function extensionPlan(request: PlanRequest, mode: ExtensionMode): DwtPlan {
  const { cell, wavelet, length, level } = request;
  const warnings = levelWarnings(level, length, wavelet);
  const cascade = level === 0 ? identity(length) : decimatedCascade(cell, mode, length, level);
  return checkedPlan({ wavelet, mode, length, level, warnings }, cascade);
}

function identity(length: number): Cascade {
  return {
    bandLengths: [length],
    forward: (signal, [band]) => band.set(signal),
    inverse: ([band], signal) => signal.set(band),
  };
}

/** Puts the checks of arguments round a cascade. */
export function checkedPlan(facts: PlanFacts, cascade: Cascade): DwtPlan {
  const { length, level } = facts;
  const { bandLengths } = cascade;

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
    blaming(
      level,
      () => requireFinite(signal, "samples"),
      () => cascade.forward(signal, bands),
    );
    return bands;
  }

  function inverse(
    coefficients: readonly (ArrayLike<number> | null)[],
    out?: Float64Array,
  ): Float64Array {
    requireLength("coefficients", isList(coefficients) ? coefficients.length : 0, level + 1);
    const given = bandLengths.map((wanted, band) => {
      const name = `coefficients[${band}]`;
      const values = coefficients[band] === null ? null : asSamples(coefficients[band], name);
      requireLength(name, values?.length ?? wanted, wanted);
      return values;
    });
    const bands = given.map((values, band) => values ?? new Float64Array(bandLengths[band]));
    if (out !== undefined) {
      requireOutput("out", out, length, bands);
    }
    const signal = out ?? new Float64Array(length);
    blaming(
      level,
      () => bands.map((values, band) => requireFinite(values, `coefficients[${band}]`)),
      () => cascade.inverse(bands, signal),
    );
    return signal;
  }

  // Spreading `facts` into a new object would be a tenth of a short transform.
  return Object.assign(facts, { bandLengths, forward, inverse });
}

function overlap(first: Samples, second: Samples): boolean {
  return (
    first.buffer === second.buffer &&
    first.byteOffset < second.byteOffset + second.byteLength &&
    second.byteOffset < first.byteOffset + first.byteLength
  );
}
