title: Scherk's minimal surface
domain: { x: [-1, 1], y: [-1, 1] }
equations: (1 + u_y^2)*u_xx - 2*u_x*u_y*u_xy + (1 + u_x^2)*u_yy = 0
conditions:
  - u(-1, y) = log(cos(y)/cos(1))
  - u(1, y) = log(cos(y)/cos(1))
  - u(x, -1) = log(cos(1)/cos(x))
  - u(x, 1) = log(cos(1)/cos(x))
exact: { u: log(cos(y)/cos(x)) }
tolerance: 1e-10
