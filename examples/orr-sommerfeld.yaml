title: Plane Poiseuille flow at the edge of stability, with the mode split as u + i v
domain: { x: [-1, 1] }
unknowns: [u, v]
parameters: { R: 5772 }
eigenvalue: lambda
modes: 2
equations:
  - (u'''' - 2*u'' + u)/R + 2*v + (1 - x^2)*(v'' - v) = lambda*(u'' - u)
  - (v'''' - 2*v'' + v)/R - 2*u - (1 - x^2)*(u'' - u) = lambda*(v'' - v)
conditions:
  - u(-1) = u'(-1) = u(1) = u'(1) = 0
  - v(-1) = v'(-1) = v(1) = v'(1) = 0
