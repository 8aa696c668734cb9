title: A shock layer
domain: { x: [0, 1] }
parameters: { eps: 0.002 }
equations: eps*u'' + u*u' - u = 0
conditions:
  - u(0) = -1
  - u(1) = 1.3
