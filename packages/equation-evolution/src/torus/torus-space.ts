import type { Pencil } from "@dyadic/core";
import { largestMagnitude } from "@dyadic/linalg";
import { Batch } from "../batch.js";
import { type ModalTerm, modalSolver } from "../modal.js";
import type { TorusForm } from "../problem.js";
import {
  blocksOf,
  type Coefficients,
  type Jets,
  joined,
  type Series,
  type Space,
  spreadInBlocks,
} from "../space.js";
import { peakOf, type Waves, wavePoints } from "./waves.js";

/** A coefficient whose mean is below this part of its size is left out of the preconditioner. */
const NEGLIGIBLE_MEAN = 1e-3;

/** Fourier collocation. The preconditioner is the operator with its coefficients averaged. */
export class TorusSpace implements Space {
  readonly size: number;
  readonly approximate = true;
  readonly precision = 0.6;
  readonly cost: number;
  readonly spread = spreadInBlocks;
  readonly fromSeries = joined;
  private readonly form: TorusForm;
  private readonly waves: Waves;
  private readonly batch: Batch;
  private readonly count: number;

  constructor(form: TorusForm, waves: Waves) {
    this.form = form;
    this.waves = waves;
    this.batch = new Batch(form.equations, waves.axes.map(wavePoints));
    this.count = form.equations.map.outputs;
    this.size = this.count * waves.size;
    this.cost = 50_000 + 150 * this.size;
  }

  residual(time: number, jets: Jets, output: Float64Array): void {
    const { count, waves } = this;
    output.set(this.load(jets).values(time));
    const rows = blocksOf(output, count);
    waves.fromValues(rows);
    for (const { equation, coefficient, unknown, derivative } of this.form.constantTerms) {
      const series = blocksOf(jets[derivative[2]], count)[unknown];
      waves.addDerivative(rows[equation], coefficient, series, derivative);
    }
  }

  coefficients(time: number, jets: Jets): Coefficients {
    const batch = this.load(jets);
    const constants = this.form.constantTerms.map(({ equation, coefficient, ...jet }) => ({
      ...jet,
      output: equation,
      values: Float64Array.of(coefficient),
    }));
    return { points: batch.points, slopes: [...constants, ...batch.slopes(time)], sides: [] };
  }

  linearize(time: number, jets: Jets): Pencil {
    const { count, waves } = this;
    const terms = this.coefficients(time, jets).slopes.flatMap(
      ({ output, values, unknown, derivative: [x, y, timeOrder] }): ModalTerm[] => {
        let coefficient = 0;
        for (let i = 0; i < values.length; i++) coefficient += values[i] / values.length;
        if (Math.abs(coefficient) <= NEGLIGIBLE_MEAN * largestMagnitude(values)) return [];
        const factors = [waves.frequencies(0, x), waves.frequencies(1, y)] as const;
        return [
          { equation: output, unknown, timeOrder, coefficient, quarterTurns: x + y, factors },
        ];
      },
    );
    return (shiftRe, shiftIm) => {
      const solve = modalSolver(terms, new Array(count).fill(waves.size), [shiftRe, shiftIm]);
      // Even derivatives treat a cosine, its sine and their exponentials all alike.
      const isEven = terms.every(({ factors }) => factors.every((own) => own[1] === own.at(-1)));
      return (real, imaginary) => {
        const others = blocksOf(imaginary, count);
        const spectra = blocksOf(real, count).map((own, j) => ({
          real: own,
          imaginary: others[j],
        }));
        if (!isEven) for (const spectrum of spectra) waves.toExponentials(spectrum);
        solve(spectra);
        if (!isEven) for (const spectrum of spectra) waves.fromExponentials(spectrum);
      };
    };
  }

  norm(weighted: Float64Array): number {
    // Errors in time are spread over waves whose crests seldom meet.
    return Math.max(...blocksOf(weighted, this.count).map(peakOf)) / 2;
  }

  toSeries(state: Float64Array): Series {
    return blocksOf(state, this.count);
  }

  private load(jets: Jets): Batch {
    const { batch, waves } = this;
    batch.terms.jets.forEach(({ unknown, derivative }, k) => {
      const series = blocksOf(jets[derivative[2]], this.count)[unknown];
      waves.addDerivative(batch.jets[k].fill(0), 1, series, derivative);
    });
    waves.toValues(batch.jets);
    return batch;
  }
}
