title: Blasius's boundary layer
domain: { eta: [0, L] }
unknowns: [f]
parameters: { L: 10 }
equations: 2*f''' + f*f'' = 0
conditions:
  - f(0) = 0
  - f'(0) = 0
  - f'(L) = 1
