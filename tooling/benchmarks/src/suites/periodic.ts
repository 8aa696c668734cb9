import { daubechies } from "@dyadic/basis-daubechies";
import { interpolating } from "@dyadic/basis-interpolating";
import type { LinearOperator } from "@dyadic/core";
import { type PeriodicSystemOptions, periodicSystem } from "@dyadic/equation-periodic";
import { createMatrix, multiply, symmetricEigensystem, transpose } from "@dyadic/linalg";
import { solve } from "@dyadic/solve";
import { gmres } from "@dyadic/solver-krylov";
import { multigridCycle, solveByCycles, waveletScaling } from "@dyadic/solver-multilevel";
import { type Figure, formatSeconds } from "../measure.js";

type Basis = Pick<PeriodicSystemOptions, "wavelet" | "scheme">;

const db4: Basis = { wavelet: daubechies(4) };
const db6: Basis = { wavelet: daubechies(6) };
const lifted = (order: number): Basis => ({
  wavelet: interpolating(order, { lifting: order }),
  scheme: "petrov-galerkin",
});
const square = { x: [0, 1], y: [0, 1] } as const;

const within = (part: number, measured: readonly number[], expected: readonly number[]): boolean =>
  measured.every((value, i) => Math.abs(value / expected[i] - 1) <= part);

/** -Δ on the unit cube, with a random right side. */
function poisson(basis: Basis, size: number, dimension: number) {
  const axes = [...Array(dimension).keys()];
  const terms = axes.map((axis) => ({
    coefficient: -1,
    derivative: axes.map((i) => (i === axis ? 2 : 0)),
  }));
  const system = periodicSystem({
    ...basis,
    terms,
    grid: { size, intervals: axes.map(() => [0, 1]) },
  });
  let seed = 1;
  const noise = Float64Array.from({ length: size ** dimension }, () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  });
  const { synthesis, diagonal } = system.waveletBasis();
  return { system, load: system.load(noise), scaling: waveletScaling(synthesis, diagonal) };
}

/** It runs first, since the peak is that of the whole process. */
function largeCube(): Figure {
  const solution = solve({
    domain: { ...square, z: [0, 1] },
    periodic: ["x", "y", "z"],
    equations:
      "-(u_xx + u_yy + u_zz) = sin(2*pi*x)*exp(3*cos(2*pi*y) + 3*sin(2*pi*(x + z)))*sin(2*pi*y)",
    method: { basis: "daubechies", order: 4, size: 128 },
  });
  const megabytes = process.resourceUsage().maxRSS / 1024;
  return {
    work: "Periodic Poisson on 128³ by db4 and GMRES, with its error estimate",
    measured: `${Math.round(megabytes)} MB, ${solution.iterations} iterations, ${formatSeconds(solution.seconds)}`,
    target: "under 1 GB",
    met: solution.status === "fixed-size" && megabytes < 1000,
  };
}

function iterationCounts(): Figure {
  const counts = [db4, db6, lifted(4), lifted(8)].map((basis) =>
    [16, 32, 64].map((size) => {
      const { system, load, scaling } = poisson(basis, size, 3);
      const scaled = new Float64Array(load.length);
      scaling.scaleLoad(load, scaled);
      return gmres(scaling.system(system.operator), scaled, { tolerance: 1e-6 }).iterations;
    }),
  );
  return {
    work: "GMRES iterations to 1e-6 on 16³, 32³ and 64³, random data: db4; db6; I4L4; I8L8",
    measured: counts.map((row) => row.join(", ")).join("; "),
    target: "at most 21",
    met: Math.max(...counts.flat()) <= 21,
  };
}

/** With the constant left out. */
function conditionNumber({ size, apply }: LinearOperator): number {
  const columns = createMatrix(size, size);
  for (let j = 0; j < size; j++) {
    apply(
      new Float64Array(size).fill(1, j, j + 1),
      columns.data.subarray(j * size, (j + 1) * size),
    );
  }
  const { values } = symmetricEigensystem(multiply(columns, transpose(columns)));
  return Math.sqrt(values[size - 1] / values[1]);
}

function conditionNumbers(): Figure {
  const measured = [db4, db6, lifted(8)].map((basis) =>
    [64, 128, 256, 512].map((size) => {
      const { system, scaling } = poisson(basis, size, 1);
      return conditionNumber(scaling.system(system.operator));
    }),
  );
  const expected = [6.22, 6.4, 6.55, 6.66, 4.43, 4.44, 4.44, 4.44, 4.11, 4.12, 4.12, 4.12];
  return {
    work: "Condition number of the scaled periodic -u'' at sizes 64 and 512: db4; db6; I8L8",
    measured: measured.map((row) => `${row[0].toFixed(2)}, ${row[3].toFixed(2)}`).join("; "),
    target: "within 1% of 6.22, 6.66; 4.43, 4.44; 4.11, 4.12",
    met: within(0.01, measured.flat(), expected),
  };
}

function cycleFactors(): Figure {
  const factors = [16, 32, 64].map((size) => {
    const { system, load } = poisson(db4, size, 3);
    const cycle = multigridCycle(system.hierarchy(), { preSweeps: 2, postSweeps: 2 });
    const { residuals } = solveByCycles(system.operator, cycle, load, { tolerance: 1e-8 });
    return Math.max(...residuals.slice(1).map((residual, i) => residual / residuals[i]));
  });
  return {
    work: "Worst residual factor of a db4 V(2,2) cycle on 16³, 32³ and 64³",
    measured: factors.map((factor) => factor.toFixed(2)).join(", "),
    target: "at most 0.2",
    met: Math.max(...factors) <= 0.2,
  };
}

function haarHelmholtz(): Figure {
  const errors = [128, 256].map((size) => {
    const u = solve({
      domain: square,
      equations: "u_xx + u_yy + 900*u = (y^4 + 2*x + 4*x^2*y^2 + 900)*exp(x*y^2)",
      conditions: ["u(0, y) = 1", "u(1, y) = exp(y^2)", "u(x, 0) = 1", "u(x, 1) = exp(x)"],
      method: { basis: "haar", size },
    }).field("u");
    const midpoints = Array.from({ length: size }, (_, k) => (k + 0.5) / size);
    const errorAlong = (x: number): number =>
      Math.max(...midpoints.map((y) => Math.abs(u.evaluate([x, y]) - Math.exp(x * y * y))));
    return Math.max(...midpoints.map(errorAlong));
  });
  return {
    work: "Haar collocation of Helmholtz's equation, wavenumber 30: error at sizes 128 and 256",
    measured: errors.map((error) => error.toExponential(3)).join(", "),
    target: "within 2% of 1.759e-6, 4.179e-7",
    met: within(0.02, errors, [1.759e-6, 4.179e-7]),
  };
}

function haarPlates(): Figure {
  const frequencies = [2, 1].map((order) => {
    const [x, y] = ["x".repeat(order), "y".repeat(order)];
    const across = [`u_${x}(0, y)`, `u_${x}(1, y)`, `u_${y}(x, 0)`, `u_${y}(x, 1)`];
    const { eigenvalues } = solve({
      domain: square,
      eigenvalue: "lambda",
      modes: 1,
      equations: "u_xxxx + 2*u_xxyy + u_yyyy = lambda*u",
      conditions: ["u(0, y)", "u(1, y)", "u(x, 0)", "u(x, 1)", ...across].map(
        (side) => `${side} = 0`,
      ),
      method: { basis: "haar", size: 64 },
    });
    return Math.sqrt(Number(eigenvalues[0])) / Math.PI ** 2;
  });
  return {
    work: "Haar collocation at size 64: first frequency of the supported and the clamped plate",
    measured: frequencies.map((frequency) => frequency.toFixed(6)).join(", "),
    target: "within 3e-5 of the printed 2.0002, 3.6463",
    met: within(3e-5, frequencies, [2.0002, 3.6463]),
  };
}

export function run(): Figure[] {
  return [
    largeCube(),
    iterationCounts(),
    conditionNumbers(),
    cycleFactors(),
    haarHelmholtz(),
    haarPlates(),
  ];
}
