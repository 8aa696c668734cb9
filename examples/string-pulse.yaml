title: A pulse on a string, fixed at one end and free at the other
domain: { x: [0, 1], t: [0, 2] }
time: t
parameters: { c: 1 }
equations: u_tt = c^2*u_xx
conditions:
  - u(x, 0) = exp(-150*(x - 0.45)^2)
  - u_t(x, 0) = 0
  - u(0, t) = 0
  - u_x(1, t) = 0
tolerance: 1e-4
