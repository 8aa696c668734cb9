title: Modes of a rectangular drum that is heavier at one end
domain: { x: [0, 2], y: [0, 1] }
eigenvalue: lambda
equations: -(u_xx + u_yy) = lambda*(1 + x)*u
conditions:
  - u(0, y) = 0
  - u(2, y) = 0
  - u(x, 0) = 0
  - u(x, 1) = 0
