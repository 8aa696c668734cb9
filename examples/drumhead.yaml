title: A square drumhead vibrates
domain: { x: [0, 1], y: [0, 1], t: [0, 1] }
time: t
equations: u_tt = u_xx + u_yy
conditions:
  - u(x, y, 0) = sin(pi*x)*sin(2*pi*y)
  - u_t(x, y, 0) = 0
  - u(0, y, t) = 0
  - u(1, y, t) = 0
  - u(x, 0, t) = 0
  - u(x, 1, t) = 0
exact: { u: sin(pi*x)*sin(2*pi*y)*cos(sqrt(5)*pi*t) }
