title: A density below the surface, from its noisy gravity at the surface
domain: { x: [0, 1] }
parameters: { depth: 0.25 }
define:
  k(x, t): depth*(depth^2 + (x - t)^2)^(-3/2)
  density(t): sin(pi*t) + sin(2*pi*t)/2
  measured(x): int(k(x, t)*density(t), t, 0, 1) + 1e-6*sin(400*x)
equations: int(k(x, t)*u(t), t, 0, 1) = measured(x)
noise: 1e-6
exact: { u: density(x) }
tolerance: 1e-2
