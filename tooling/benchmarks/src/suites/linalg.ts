import { createMatrix, fftPlan, lu, type Matrix, multiply, toMlMatrix } from "@dyadic/linalg";
import { LuDecomposition } from "ml-matrix";
import { type Figure, formatSeconds, runPeer, warmSeconds } from "../measure.js";

const sizes = { lu: 1000, product: 512, fft: 65_536 };
const rounds = 3;

type Seconds = typeof sizes;

export function run(): Figure[] {
  const system = scrambled(sizes.lu, sizes.lu);
  const factor = scrambled(sizes.product, sizes.product);
  const [real, imaginary] = [scrambled(1, sizes.fft).data, new Float64Array(sizes.fft)];
  const plan = fftPlan(sizes.fft);

  // The two sides take turns, and each keeps its best median, so that a busy moment decides nothing.
  const turns = Array.from({ length: rounds }, () => ({
    peer: runPeer<Seconds>("linalg.py", "scipy", sizes),
    ours: {
      lu: warmSeconds(() => lu(system), 1),
      product: warmSeconds(() => multiply(factor, factor)),
      fft: warmSeconds(() => {
        plan.forward(real, imaginary);
        plan.inverse(real, imaginary);
      }),
    },
  }));
  const ours = best(turns.map((turn) => turn.ours));
  const peer = best(turns.map((turn) => turn.peer));
  const converted = toMlMatrix(system);
  const mlSeconds = warmSeconds(() => new LuDecomposition(converted));

  return [
    {
      work: `dense LU, n = ${sizes.lu}`,
      measured: beside(ours.lu, "ml-matrix", mlSeconds),
      target: "10 times faster",
      met: mlSeconds >= 10 * ours.lu,
    },
    {
      work: `dense LU, n = ${sizes.lu}`,
      measured: beside(ours.lu, "OpenBLAS", peer.lu),
      target: "at most 4 times slower",
      met: ours.lu <= 4 * peer.lu,
    },
    {
      work: `matrix product, n = ${sizes.product}`,
      measured: beside(ours.product, "OpenBLAS", peer.product),
    },
    {
      work: `complex FFT and its inverse, ${sizes.fft} points`,
      measured: beside(ours.fft, "scipy", peer.fft),
    },
  ];
}

function best(turns: readonly Seconds[]): Seconds {
  const least = (work: keyof Seconds): number => Math.min(...turns.map((turn) => turn[work]));
  return { lu: least("lu"), product: least("product"), fft: least("fft") };
}

/** A full matrix with no structure, the same in every run. */
function scrambled(rows: number, columns: number): Matrix {
  return createMatrix(
    rows,
    columns,
    Float64Array.from({ length: rows * columns }, (_, i) => Math.cos(i * i)),
  );
}

function beside(ours: number, peer: string, theirs: number): string {
  const ratio = Math.max(ours / theirs, theirs / ours).toFixed(1);
  const side = ours < theirs ? "faster" : "slower";
  return `${formatSeconds(ours)}: ${ratio} times ${side} than ${peer} (${formatSeconds(theirs)})`;
}
