title: Two boundary layers, with only the spline wavelets that matter
domain: { x: [0, 1], y: [0, 1] }
define:
  v(s): s*(1 - exp(50*s - 50))
  w(s): (100 + 2500*s)*exp(50*s - 50)
equations: -(u_xx + u_yy) = w(x)*v(y) + v(x)*w(y)
conditions: ["u(0, y) = 0", "u(1, y) = 0", "u(x, 0) = 0", "u(x, 1) = 0"]
exact: { u: v(x)*v(y) }
tolerance: 2e-3
method: { basis: quadratic-spline, solver: adaptive }
