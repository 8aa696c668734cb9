title: Bratu's problem
domain: { x: [0, 1] }
parameters: { a: 1 }
equations:
  - u'' + a*exp(u) = 0
conditions:
  - u(0) = 0
  - u(1) = 0
