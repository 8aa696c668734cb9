title: Lotka and Volterra's predator and prey
domain: { t: [0, 20] }
unknowns: [u, v]
parameters: { a: 1.5, b: 1 }
equations:
  - u' = a*u - u*v
  - v' = u*v - b*v
conditions:
  - u(0) = 3
  - v(0) = 1
