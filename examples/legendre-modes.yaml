title: Legendre's equation, singular at both ends
domain: { x: [-1, 1] }
eigenvalue: lambda
equations: -diff((1 - x^2)*u', x) = lambda*u
conditions:
  - at((1 - x^2)*u', x, -1) = 0
  - at((1 - x^2)*u', x, 1) = 0
