title: A torch circles over a cooled plate
domain: { x: [-1, 1], y: [-1, 1], t: [0, 1] }
time: t
parameters: { k: 0.3 }
equations: u_t = k*(u_xx + u_yy) + t*exp(-12*((x - cos(6*t)/3)^2 + (y - sin(6*t)/3)^2))
conditions:
  - u(x, y, 0) = 0
  - u(-1, y, t) = 0
  - u(1, y, t) = 0
  - u(x, -1, t) = 0
  - u(x, 1, t) = 0
tolerance: 1e-3
