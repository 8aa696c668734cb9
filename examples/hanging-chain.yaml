title: A chain of given length, with its tension unknown
domain: { x: [0, 2] }
parameters: { L: 3, h: 0.5 }
scalars: { T: 1 }
equations: T*u'' = sqrt(1 + u'^2)
conditions:
  - u(0) = 0
  - u(2) = h
  - int(sqrt(1 + u'(s)^2), s, 0, 2) = L
guess: x*(x - 2)
