title: Volterra's population that poisons itself
domain: { t: [0, 5] }
parameters: { kappa: 0.1 }
equations: kappa*u' = u - u^2 - u*int(u(s), s, 0, t)
conditions: u(0) = 0.1
