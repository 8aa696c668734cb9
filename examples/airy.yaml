title: Airy's equation, with a turning point
domain: { x: [-1, 1] }
parameters: { eps: 1e-4 }
equations: eps*u'' = x*u
conditions:
  - u(-1) = 1
  - u(1) = 1
