import { wavedec, wavedec2, waverec, waverec2 } from "@dyadic/dwt";
import { type Figure, formatSeconds, runPeer, warmSeconds } from "../measure.js";

const rounds = 3;
const budget = 0.25;

function signal(length: number): Float64Array {
  return new Float64Array(length).map((_, i) => Math.sin(i * i));
}

/** The seconds that the transform and its inverse take, allocation and copies included. */
function ourSeconds(name: string, shape: number[]): number[] {
  const data = signal(shape.reduce((size, length) => size * length));
  if (shape.length === 1) {
    const bands = wavedec(data, name);
    return [
      warmSeconds(() => wavedec(data, name), budget),
      warmSeconds(() => waverec(bands), budget),
    ];
  }
  const image = { data, shape };
  const bands = wavedec2(image, name);
  return [
    warmSeconds(() => wavedec2(image, name), budget),
    warmSeconds(() => waverec2(bands), budget),
  ];
}

/** One figure for each direction, over some wavelets. Each must reach its target ratio. */
function besidePyWavelets(
  size: string,
  shape: number[],
  targets: Record<string, number[]>,
): Figure[] {
  const wavelets = Object.keys(targets);
  // The two sides take turns, and each keeps its best median, so that a busy moment decides nothing.
  const turns = Array.from({ length: rounds }, () => ({
    ours: wavelets.map((name) => ourSeconds(name, shape)),
    theirs: runPeer<number[][]>("dwt.py", "pywt", { wavelets, shape }),
  }));
  const best = (side: "ours" | "theirs", row: number): number[] =>
    [0, 1].map((way) => Math.min(...turns.map((turn) => turn[side][row][way])));
  const rows = wavelets.map((name, row) => ({
    name,
    target: targets[name],
    ours: best("ours", row),
    theirs: best("theirs", row),
  }));
  return ["wavedec", "waverec"].map((call, way) => {
    const ratios = rows.map(({ ours, theirs }) => theirs[way] / ours[way]);
    const times = rows.map(({ ours }) => formatSeconds(ours[way]));
    const names = rows.map(({ name }) => name);
    return {
      work: `\`${call}${shape.length === 2 ? "2" : ""}\`, ${size}: ${names.join(", ")}`,
      measured: `${times.join(", ")}: ${ratios.map((r) => r.toFixed(1)).join(", ")} times PyWavelets`,
      target: `${rows.map(({ target }) => target[way]).join(", ")} times`,
      met: rows.every(({ target }, row) => ratios[row] >= target[way]),
    };
  });
}

/** Must run first: the peak of a process never falls. */
function memory(): Figure {
  const before = process.memoryUsage.rss();
  const samples = new Float64Array(2 ** 24).fill(1);
  waverec(wavedec(samples, "db4"));
  const ratio = (1024 * process.resourceUsage().maxRSS - before) / samples.byteLength;
  return {
    work: "peak memory of `wavedec` then `waverec`, 2^24 samples, input and results included",
    measured: `${ratio.toFixed(2)} times the input`,
    target: "4 times",
    met: ratio <= 4,
  };
}

/** What any transform that returns a new array pays before its arithmetic. */
function freshCopy(): Figure {
  const samples = signal(2 ** 20);
  const seconds = warmSeconds(() => new Float64Array(samples.length).set(samples));
  return {
    work: "for scale: allocating 2^20 samples and copying into them",
    measured: formatSeconds(seconds),
  };
}

function fftFiltering(): Figure {
  const samples = signal(2 ** 17);
  const seconds = (algorithm: "fft" | "direct"): number =>
    warmSeconds(() => wavedec(samples, "db32", { algorithm }), budget);
  const turns = Array.from({ length: rounds }, () => [seconds("fft"), seconds("direct")]);
  const [fft, direct] = [0, 1].map((side) => Math.min(...turns.map((turn) => turn[side])));
  return {
    work: "filtering by FFT, db32 (64 taps), 2^17 samples, beside direct filtering, both on SIMD",
    measured: `${formatSeconds(fft)} against ${formatSeconds(direct)}`,
    target: "FFT faster",
    met: fft < direct,
  };
}

export function run(): Figure[] {
  return [
    memory(),
    ...besidePyWavelets("2^20 samples", [2 ** 20], { haar: [2, 2], db4: [3, 2], db10: [2, 2] }),
    freshCopy(),
    ...besidePyWavelets("1,024 samples", [1024], { haar: [1, 1], db4: [1, 1], db10: [1, 1] }),
    ...besidePyWavelets("2048 × 2048", [2048, 2048], { haar: [2, 2], db4: [2, 2], db10: [2, 2] }),
    fftFiltering(),
  ];
}
