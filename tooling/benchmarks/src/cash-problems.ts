/** A scalar second-order problem from Cash and Mazzia's test set, with both end values given. */
export interface CashProblem {
  readonly number: number;
  readonly interval: readonly [number, number];
  readonly eps: number;
  readonly equation: string;
  readonly ends: readonly [number, number];
  readonly guess?: string;
  /** For the peer: `u''` from `x`, `u` and `p = u'`, then its derivatives by `u` and by `p`. */
  readonly python: readonly [string, string, string];
  /** For a nonlinear problem, the values of `eps` through which the peer may continue. */
  readonly path?: readonly number[];
}

const WAVE = "(1 + eps*pi**2)*cos(pi*x)";
const DECADES = [0.1, 0.01, 1e-3];

function lagerstromCole(number: number, ends: readonly [number, number]): CashProblem {
  return {
    number,
    interval: [0, 1],
    eps: 1e-3,
    equation: "eps*u'' + u*u' - u = 0",
    ends,
    python: ["u*(1 - p)/eps", "(1 - p)/eps", "-u/eps"],
    path: DECADES,
  };
}

function reaction(number: number, eps: number, left: number): CashProblem {
  return {
    number,
    interval: [-1, 1],
    eps,
    equation: `eps*u'' - u = -${WAVE}`,
    ends: [left, -1],
    python: [`(u - ${WAVE})/eps`, "1/eps", "0"],
  };
}

export const cashProblems: readonly CashProblem[] = [
  {
    number: 1,
    interval: [0, 1],
    eps: 1e-6,
    equation: "eps*u'' - u = 0",
    ends: [1, 0],
    python: ["u/eps", "1/eps", "0"],
  },
  {
    number: 3,
    interval: [-1, 1],
    eps: 1e-4,
    equation: `eps*u'' + (2 + cos(pi*x))*u' - u = -${WAVE} - (2 + cos(pi*x))*pi*sin(pi*x)`,
    ends: [-1, -1],
    python: [
      `(u - (2 + cos(pi*x))*(p + pi*sin(pi*x)) - ${WAVE})/eps`,
      "1/eps",
      "-(2 + cos(pi*x))/eps",
    ],
  },
  {
    number: 5,
    interval: [-1, 1],
    eps: 1e-4,
    equation: `eps*u'' - x*u' - u = -${WAVE} + pi*x*sin(pi*x)`,
    ends: [-1, -1],
    python: [`(u + x*(p + pi*sin(pi*x)) - ${WAVE})/eps`, "1/eps", "x/eps"],
  },
  {
    number: 7,
    interval: [-1, 1],
    eps: 1e-6,
    equation: `eps*u'' + x*u' - u = -${WAVE} - pi*x*sin(pi*x)`,
    ends: [-1, 1],
    python: [`(u - x*(p + pi*sin(pi*x)) - ${WAVE})/eps`, "1/eps", "-x/eps"],
  },
  {
    number: 9,
    interval: [-1, 1],
    eps: 1e-3,
    equation: "(eps + x^2)*u'' + 4*x*u' + 2*u = 0",
    ends: [1 / 1.001, 1 / 1.001],
    python: ["-(4*x*p + 2*u)/(eps + x**2)", "-2/(eps + x**2)", "-4*x/(eps + x**2)"],
  },
  reaction(11, 1e-6, -1),
  reaction(13, 1e-8, 0),
  {
    number: 15,
    interval: [-1, 1],
    eps: 1e-4,
    equation: "eps*u'' - x*u = 0",
    ends: [1, 1],
    python: ["x*u/eps", "x/eps", "0"],
  },
  {
    number: 17,
    interval: [-0.1, 0.1],
    eps: 1e-6,
    equation: "u'' + 3*eps*u/(eps + x^2)^2 = 0",
    ends: [-0.1 / Math.sqrt(0.010001), 0.1 / Math.sqrt(0.010001)],
    python: ["-3*eps*u/(eps + x**2)**2", "-3*eps/(eps + x**2)**2", "0"],
  },
  {
    number: 19,
    interval: [0, 1],
    eps: 1e-3,
    equation: "eps*u'' + exp(u)*u' - pi/2*sin(pi*x/2)*exp(2*u) = 0",
    ends: [0, 0],
    python: [
      "(pi/2*sin(pi*x/2)*exp(2*u) - exp(u)*p)/eps",
      "(pi*sin(pi*x/2)*exp(2*u) - exp(u)*p)/eps",
      "-exp(u)/eps",
    ],
    path: DECADES,
  },
  {
    number: 21,
    interval: [0, 1],
    eps: 1e-6,
    equation: "eps*u'' = u + u^2 - exp(-2*x/sqrt(eps))",
    ends: [1, 0],
    guess: "1 - x",
    python: ["(u + u**2 - exp(-2*x/sqrt(eps)))/eps", "(1 + 2*u)/eps", "0"],
    path: [1e-2, 1e-4, 1e-6],
  },
  {
    number: 23,
    interval: [0, 1],
    eps: 10,
    equation: "u'' = eps*sinh(eps*u)",
    ends: [0, 1],
    python: ["eps*sinh(eps*u)", "eps**2*cosh(eps*u)", "0"],
    path: [3, 6, 8, 10],
  },
  lagerstromCole(25, [-1 / 3, 1 / 3]),
  lagerstromCole(27, [1, 1 / 3]),
  lagerstromCole(29, [0, 3 / 2]),
  {
    number: 35,
    interval: [-1, 1],
    eps: 0.04,
    equation: "eps*u'' - x*u' + u = 0",
    ends: [1, 2],
    python: ["(x*p - u)/eps", "-1/eps", "x/eps"],
  },
];
