// One problem of each kind, with its answer, for the table of bases against kinds of equation.

const line = { domain: { x: [0, 1] } };
const fixedEnds = { ...line, conditions: ["u(0) = 0", "u(1) = 0"] };
const square = {
  domain: { x: [0, 1], y: [0, 1] },
  conditions: ["u(0, y) = 0", "u(1, y) = 0", "u(x, 0) = 0", "u(x, 1) = 0"],
};

export const PROBLEMS = {
  "boundary value, linear": {
    ...fixedEnds,
    equations: "-u'' + u = (1 + pi^2)*sin(pi*x)",
    exact: "sin(pi*x)",
  },
  "boundary value, nonlinear": {
    ...line,
    equations: "u'' = 2*u^3",
    conditions: ["u(0) = 1", "u(1) = 1/2"],
    exact: "1/(1 + x)",
  },
  "initial value": {
    ...line,
    equations: "u' + 2*u = exp(-x)",
    conditions: "u(0) = 1",
    exact: "exp(-x)",
  },
  "fourth order": {
    ...line,
    equations: "u'''' + u = (1 + pi^4)*sin(pi*x)",
    conditions: ["u(0) = 0", "u(1) = 0", "u''(0) = 0", "u''(1) = 0"],
    exact: "sin(pi*x)",
  },
  system: {
    ...line,
    unknowns: ["u", "v"],
    equations: ["u' = v", "v' = -u"],
    conditions: ["u(0) = 0", "v(1) = cos(1)"],
    exact: { u: "sin(x)", v: "cos(x)" },
  },
  periodic: {
    domain: { x: [0, "2*pi"] },
    periodic: ["x"],
    equations: "-u'' + u = 1 + 2*sin(x)",
    exact: "1 + sin(x)",
  },
  Fredholm: {
    ...line,
    equations: "u = exp(x) - x*(e^2 - 1)/8 + int(x*exp(t)*u(t), t, 0, 1)/4",
    exact: "exp(x)",
  },
  Volterra: { ...line, equations: "u = x - int((x - t)*u(t), t, 0, x)", exact: "sin(x)" },
  Hammerstein: {
    ...line,
    equations: "u = exp(x) - x*(e^2 - 1)/20 + int(x*u(t)^2, t, 0, 1)/10",
    exact: "exp(x)",
  },
  "integro-differential": {
    ...line,
    equations: "u' = 1 - int(u(t), t, 0, x)",
    conditions: "u(0) = 0",
    exact: "sin(x)",
  },
  "weakly singular": {
    ...line,
    equations: "u = x^2 + 16/15*x^(5/2) - int(u(t)/sqrt(x - t), t, 0, x)",
    exact: "x^2",
  },
  "first-kind Volterra": {
    ...line,
    equations: "int(exp(x - t)*u(t), t, 0, x) = sin(x)",
    exact: "cos(x) - sin(x)",
  },
  "first-kind Abel": {
    ...line,
    equations: "int(u(t)/sqrt(x - t), t, 0, x) = 2*sqrt(x) + 16/15*x^(5/2)",
    exact: "1 + x^2",
  },
  "first-kind Fredholm": {
    ...line,
    equations: "int(min(x, t)*(1 - max(x, t))*u(t), t, 0, 1) = sin(pi*x)/pi^2",
    exact: "sin(pi*x)",
  },
  eigenvalues: { ...fixedEnds, equations: "-u'' = lambda*u", eigenvalue: "lambda", modes: 2 },
  "eigenvalues in a rectangle": {
    ...square,
    equations: "-u_xx - u_yy = lambda*u",
    eigenvalue: "lambda",
    modes: 1,
  },
  elliptic: {
    ...square,
    equations: "-u_xx - u_yy = 2*pi^2*sin(pi*x)*sin(pi*y)",
    exact: "sin(pi*x)*sin(pi*y)",
  },
  "elliptic, periodic": {
    domain: { x: [0, "2*pi"], y: [0, "2*pi"] },
    periodic: ["x", "y"],
    equations: "-u_xx - u_yy + u = 3*sin(x)*cos(y)",
    exact: "sin(x)*cos(y)",
  },
  "time-dependent": {
    domain: { x: [0, 1], t: [0, 0.1] },
    time: "t",
    equations: "u_t = u_xx",
    conditions: ["u(0, t) = 0", "u(1, t) = 0", "u(x, 0) = sin(pi*x)"],
    exact: "exp(-pi^2*t)*sin(pi*x)",
  },
  "time-dependent, periodic": {
    domain: { x: [0, "2*pi"], t: [0, 0.1] },
    time: "t",
    periodic: ["x"],
    equations: "u_t = u_xx",
    conditions: "u(x, 0) = sin(x)",
    exact: "exp(-t)*sin(x)",
  },
};

export const EIGENVALUES = {
  eigenvalues: [Math.PI ** 2, 4 * Math.PI ** 2],
  "eigenvalues in a rectangle": [2 * Math.PI ** 2],
};
