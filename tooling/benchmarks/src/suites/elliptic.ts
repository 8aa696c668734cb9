import { type Problem, solve } from "@dyadic/solve";
import { type Figure, formatSeconds, runPeer, warmSeconds } from "../measure.js";

const TOLERANCE = 1e-6;
const square = { x: [0, 1], y: [0, 1] } as const;
const conditions = ["u(0, y) = 0", "u(1, y) = 0", "u(x, 0) = 0", "u(x, 1) = 0"];

/** Černá and Finěk (2017), section 7. */
const layers: Problem = {
  domain: square,
  define: { "v(s)": "s*(1 - exp(50*s - 50))", "w(s)": "(100 + 2500*s)*exp(50*s - 50)" },
  equations: "-(u_xx + u_yy) = w(x)*v(y) + v(x)*w(y)",
  conditions,
  exact: { u: "v(x)*v(y)" },
  tolerance: TOLERANCE,
};

const smooth: Problem = {
  domain: square,
  define: { "s(t)": "sin(pi*t)", "c(t)": "cos(pi*t)" },
  equations:
    "-diff(exp(x*y)*u_x, x) - diff(exp(x*y)*u_y, y) = " +
    "exp(x*y)*pi*(2*pi*s(x)*s(y) - y*c(x)*s(y) - x*s(x)*c(y))",
  conditions,
  exact: { u: "s(x)*s(y)" },
  tolerance: TOLERANCE,
};

/** It runs first, since the peak is that of the whole process. */
function largeCube(): Figure {
  const solution = solve({
    domain: { ...square, z: [0, 1] },
    periodic: ["x", "y", "z"],
    equations: "-(u_xx + u_yy + u_zz) = 2700*pi^2*sin(30*pi*x)*sin(30*pi*y)*sin(30*pi*z)",
    exact: { u: "sin(30*pi*x)*sin(30*pi*y)*sin(30*pi*z)" },
    method: { size: 128 },
  });
  const megabytes = process.resourceUsage().maxRSS / 1024;
  const error = solution.trueError() ?? Number.NaN;
  return {
    work: "Periodic Poisson on 128³ by the default method, with its error estimate",
    measured: `${Math.round(megabytes)} MB, ${formatSeconds(solution.seconds)}, error ${error.toExponential(0)}`,
    target: "under 1 GB",
    met: solution.size === 128 ** 3 && error <= solution.errorEstimate && megabytes < 1000,
  };
}

function besideDifferences(work: string, name: string, problem: Problem): Figure {
  const error = solve(problem).trueError() ?? Number.NaN;
  const seconds = warmSeconds(() => solve(problem), 2);
  const peer = runPeer<{ cells: number; seconds: number; error: number }>(
    "five_point.py",
    "scipy",
    {
      problem: name,
      tolerance: TOLERANCE,
    },
  );
  const ratio = peer.seconds / seconds;
  return {
    work: `${work}, to 1e-6, beside five-point differences with scipy's spsolve`,
    measured:
      `${Math.round(ratio)} times sooner: ${formatSeconds(seconds)} for ${error.toExponential(0)}, against ` +
      `${formatSeconds(peer.seconds)} for ${peer.error.toExponential(0)} on ${peer.cells}²`,
    target: "20 times",
    met: error <= TOLERANCE && ratio >= 20,
  };
}

/** One word of four letters for each way to clamp, support or free the edges, up to symmetry. */
function edgeCombinations(): string[] {
  let words = [""];
  for (let edge = 0; edge < 4; edge++)
    words = words.flatMap((word) => [..."CFS"].map((kind) => word + kind));
  const images = (word: string): string[] =>
    [0, 1, 2, 3]
      .map((turn) => word.slice(turn) + word.slice(0, turn))
      .flatMap((turned) => [turned, [...turned].reverse().join("")]);
  return words.filter((word) => images(word).every((image) => word <= image));
}

function squarePlates(): Figure {
  const solutions = edgeCombinations().map((word) =>
    solve({
      domain: square,
      eigenvalue: "lambda",
      equations: "u_xxxx + 2*u_xxyy + u_yyyy = lambda*u",
      conditions: [...word].flatMap((kind, k) => {
        const [n, t] = k % 2 ? ["y", "x"] : ["x", "y"];
        const free = [`u_${n}${n} + 0.3*u_${t}${t}`, `u_${n}${n}${n} + 1.7*u_${n}${t}${t}`];
        const zeros = kind === "F" ? free : ["u", kind === "C" ? `u_${n}` : `u_${n}${n}`];
        return zeros.map((quantity) => `at(${quantity}, ${n}, ${k >> 1}) = 0`);
      }),
    }),
  );
  const converged = solutions.filter(({ status }) => status === "converged").length;
  const slowest = Math.max(...solutions.map(({ seconds }) => seconds));
  return {
    work: "Six modes of a square plate to 1e-6, for every combination of edges",
    measured: `${converged} of ${solutions.length} converge, the slowest in ${formatSeconds(slowest)}`,
    target: "all 21",
    met: converged === 21,
  };
}

export function run(): Figure[] {
  return [
    largeCube(),
    besideDifferences("Poisson with two boundary layers", "layers", layers),
    besideDifferences("Diffusion with a smooth coefficient", "smooth", smooth),
    squarePlates(),
  ];
}
