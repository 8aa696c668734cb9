import { createMatrix, fftPlan, lu, type Matrix, multiply, toMlMatrix } from "@dyadic/linalg";
import { LuDecomposition } from "ml-matrix";
import { type Figure, formatSeconds, runPeer, warmSeconds } from "../measure.js";

const sizes = { lu: 1000, product: 512, fft: 65_536 };

export function run(): Figure[] {
  const system = scrambled(sizes.lu, sizes.lu);
  const factor = scrambled(sizes.product, sizes.product);
  const [real, imaginary] = [scrambled(1, sizes.fft).data, new Float64Array(sizes.fft)];
  const plan = fftPlan(sizes.fft);

  const peer = runPeer<typeof sizes>("linalg.py", "scipy", sizes);
  const luSeconds = warmSeconds(() => lu(system), 2);
  const productSeconds = warmSeconds(() => multiply(factor, factor));
  const fftSeconds = warmSeconds(() => {
    plan.forward(real, imaginary);
    plan.inverse(real, imaginary);
  });
  const converted = toMlMatrix(system);
  const mlSeconds = warmSeconds(() => new LuDecomposition(converted));

  return [
    {
      work: `dense LU, n = ${sizes.lu}`,
      measured: beside(luSeconds, "ml-matrix", mlSeconds),
      target: "10 times faster",
      met: mlSeconds >= 10 * luSeconds,
    },
    {
      work: `dense LU, n = ${sizes.lu}`,
      measured: beside(luSeconds, "OpenBLAS", peer.lu),
      target: "at most 4 times slower",
      met: luSeconds <= 4 * peer.lu,
    },
    {
      work: `matrix product, n = ${sizes.product}`,
      measured: beside(productSeconds, "OpenBLAS", peer.product),
    },
    {
      work: `complex FFT and its inverse, ${sizes.fft} points`,
      measured: beside(fftSeconds, "scipy", peer.fft),
    },
  ];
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
