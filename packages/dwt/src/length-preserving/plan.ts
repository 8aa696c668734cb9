import { InputError } from "@dyadic/core";
import type { Samples } from "../extension.js";
import { analyse, synthesise } from "../filtering.js";
import { refuse, show } from "../input.js";
import { checkedPlan, type DwtPlan, type PlanRequest } from "../plan.js";
import type { Cascade } from "../step.js";
import { EdgeSystem } from "./edges.js";
import { type Layout, layOut } from "./layout.js";

interface Alignment {
  readonly shift: number;
  readonly layout: Layout;
  readonly edges: EdgeSystem;
}

const poorCondition = 1e3;
const singularCondition = 1e13;

/**
 * The transform of a signal padded with zeros, cut to as many coefficients as samples (McGill and
 * Taswell, 1992, "Length-Preserving Wavelet Transform Algorithms for Zero-Padded and
 * Linearly-Extended Signals").
 */
export function lengthPreservingPlan(request: PlanRequest): DwtPlan {
  const { wavelet, length, level, shift: forced } = request;
  const alignment = forced === undefined ? bestAlignment(request) : align(request, forced);
  const { shift } = alignment;
  const { condition } = alignment.edges;
  const warnings: string[] = [];
  if (condition > poorCondition) {
    const best = forced === undefined ? alignment : bestAlignment(request);
    const mend =
      best.edges.condition < condition
        ? `Shift ${best.shift} gives ${best.edges.condition.toPrecision(3)}.`
        : "Use another wavelet, mode or level.";
    const transform = `With shift ${shift}, the length-preserving transform by ${wavelet.name}`;
    if (condition > singularCondition) {
      throw new InputError("ill-posed", `${transform} is singular. ${mend}`, { path: ["shift"] });
    }
    warnings.push(`${transform} has condition number ${condition.toPrecision(3)}. ${mend}`);
  }
  return checkedPlan(
    { wavelet, mode: "length-preserving", length, level, warnings, shift, condition },
    cascade(request, alignment),
  );
}

function align({ cell, wavelet, length, level }: PlanRequest, shift: number): Alignment {
  const most = cell.taps / 2 - 1;
  if (!Number.isInteger(shift) || Math.abs(shift) > most) {
    const range = `a whole number from ${-most} to ${most}`;
    refuse("shift", `The shift for ${wavelet.name} must be ${range}, not ${show(shift)}.`);
  }
  const layout = layOut(cell.taps, length, level, shift);
  return { shift, layout, edges: new EdgeSystem(cell, layout) };
}

/**
 * The best conditioned of the shifts near the low-pass filter's centre of energy. Of those within
 * 1% of the best it takes the least in size, so that rounding does not decide a tie.
 */
function bestAlignment(request: PlanRequest): Alignment {
  const { decLo } = request.wavelet;
  const most = decLo.length / 2 - 1;
  const energy = decLo.reduce((sum, tap) => sum + tap * tap, 0);
  const centre = decLo.reduce((sum, tap, t) => sum + t * tap * tap, 0) / energy;
  // The filters of an even symmetric bank are centred on a half, which rounding must not tip.
  const nearest = Math.round(centre - decLo.length / 2 + 1e-9) || 0;
  const shifts = [-1, 0, 1, 2].map((step) => Math.min(Math.max(nearest + step, 0 - most), most));
  const candidates = [...new Set(shifts)]
    .sort((a, b) => Math.abs(a) - Math.abs(b) || b - a)
    .map((shift) => align(request, shift));
  const least = Math.min(...candidates.map(({ edges }) => edges.condition));
  return candidates.filter(({ edges }) => edges.condition <= 1.01 * least)[0];
}

function cascade({ cell, level }: PlanRequest, { layout, edges }: Alignment): Cascade {
  const { stages, cuts } = layout;
  function keep(whole: Samples, band: number, bands: Float64Array[]): void {
    bands[band].set(whole.subarray(cuts[band].start, cuts[band].start + cuts[band].count));
  }
  return {
    bandLengths: cuts.map(({ count }) => count),
    forward(signal, bands) {
      let current = signal;
      for (const [depth, { offset, bandLength }] of stages.entries()) {
        const [low, high] = [new Float64Array(bandLength), new Float64Array(bandLength)];
        analyse(cell, current, "zero", offset, low, high);
        keep(high, level - depth, bands);
        current = low;
      }
      keep(current, 0, bands);
    },
    inverse(bands, signal) {
      const whole = cuts.map(({ length }) => new Float64Array(length));
      for (const [band, { start }] of cuts.entries()) {
        whole[band].set(bands[band], start);
      }
      edges.restore(whole);
      let current: Float64Array = whole[0];
      for (let depth = level - 1; depth >= 0; depth--) {
        const { inputLength, offset } = stages[depth];
        const merged = depth === 0 ? signal : new Float64Array(inputLength);
        synthesise(cell, current, whole[level - depth], "zero", offset, merged);
        current = merged;
      }
      if (level === 0) {
        signal.set(current);
      }
    },
  };
}
