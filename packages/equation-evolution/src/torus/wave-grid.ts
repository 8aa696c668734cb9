import type { BatchFunction } from "@dyadic/core";
import { type AxisBasis, waveBasis } from "../grid/basis.js";
import { type Grid, sampleData } from "../grid/grid.js";
import type { TorusForm } from "../problem.js";
import type { Series, Space } from "../space.js";
import { TorusSpace } from "./torus-space.js";
import { peakOf, type WaveAxis, Waves, waveNumber, wavePoints } from "./waves.js";

/** Sizes with at most one odd factor, whose transforms are quick. */
export const WAVE_SIZES = [
  16, 20, 24, 32, 40, 48, 64, 80, 96, 128, 160, 192, 224, 256, 320, 384, 448, 512, 640, 768,
];

/** The waves beyond the grid are lost, and also fold back on to it. */
const ALIASING = 3;

/** The waves that count as the finest details of a grid of this size begin here. */
function bandStart(size: number): number {
  return size / 2 - Math.max(4, Math.ceil(size / 20));
}

/** Cosines and sines in two periodic variables. */
export class WaveGrid implements Grid {
  readonly bases: readonly (readonly AxisBasis[])[];
  private readonly form: TorusForm;
  private readonly waves: Waves;
  /** For each axis, the sizes that it may have, ascending. */
  private readonly ladders: readonly (readonly number[])[];
  private readonly earlier: readonly WaveAxis[];

  constructor(
    form: TorusForm,
    axes: readonly WaveAxis[],
    ladders: readonly (readonly number[])[],
    earlier = axes,
  ) {
    const bases = axes.map(({ interval, origin, size }) => waveBasis(interval, origin, size));
    this.form = form;
    this.waves = new Waves(axes);
    this.ladders = ladders;
    this.earlier = earlier;
    this.bases = new Array(form.equations.map.outputs).fill(bases);
  }

  fit(_unknown: number, data: BatchFunction): Float64Array {
    const series = sampleData(data, this.waves.axes.map(wavePoints));
    this.waves.fromValues([series]);
    return series;
  }

  magnitude(series: Float64Array): number {
    return peakOf(series);
  }

  detail(series: Series, scales: readonly number[]): number {
    const tails = this.tails(series, scales);
    return (
      ALIASING * Math.max(...this.waves.axes.map(({ size }, axis) => tails[axis][bandStart(size)]))
    );
  }

  adapted(series: Series, scales: readonly number[], split: number, merge: number): Grid {
    const tails = this.tails(series, scales);
    const axes = this.waves.axes.map((own, axis) => {
      const ladder = this.ladders[axis];
      const rung = ladder.indexOf(own.size);
      const detail = tails[axis][bandStart(own.size)];
      let next = rung;
      if (detail > split) next = Math.min(ladder.length - 1, rung + (detail > 8 * split ? 2 : 1));
      else if (rung > 0 && tails[axis][bandStart(ladder[rung - 1])] < merge) next = rung - 1;
      return next === rung ? own : { ...own, size: ladder[next] };
    });
    const isSame = axes.every((own, axis) => own === this.waves.axes[axis]);
    return isSame ? this : new WaveGrid(this.form, axes, this.ladders, this.waves.axes);
  }

  receive(series: Series): Series {
    const [rows, columns] = this.waves.axes.map(({ size }, axis) =>
      Int32Array.from({ length: this.earlier[axis].size }, (_, i) => {
        const wave = waveNumber(i, this.earlier[axis].size);
        return 2 * Math.abs(wave) >= size ? -1 : (wave + size) % size;
      }),
    );
    const stride = this.waves.axes[1].size;
    return series.map((own) => {
      const carried = new Float64Array(this.waves.size);
      for (let i = 0; i < rows.length; i++) {
        for (let j = 0; j < columns.length && rows[i] >= 0; j++) {
          if (columns[j] >= 0) carried[rows[i] * stride + columns[j]] = own[i * columns.length + j];
        }
      }
      return carried;
    });
  }

  discretize(): Space {
    return new TorusSpace(this.form, this.waves);
  }

  /** For each axis and wave number, the relative amplitude of all the waves from that one on. */
  private tails(series: Series, scales: readonly number[]): Float64Array[] {
    const sizes = this.waves.axes.map(({ size }) => size);
    const tails = sizes.map((size) => new Float64Array(size / 2 + 1));
    series.forEach((own, j) => {
      const [rows, columns] = sizes.map((size) => new Float64Array(size));
      for (let i = 0, at = 0; i < rows.length; i++) {
        for (let k = 0; k < columns.length; k++, at++) {
          rows[i] += Math.abs(own[at]);
          columns[k] += Math.abs(own[at]);
        }
      }
      [rows, columns].forEach((sums, axis) => {
        for (let wave = sums.length / 2, sum = 0; wave > 0; wave--) {
          sum += Math.hypot(sums[wave], sums[sums.length - wave]) / scales[j];
          tails[axis][wave] = Math.max(tails[axis][wave], sum);
        }
      });
    });
    return tails;
  }
}
