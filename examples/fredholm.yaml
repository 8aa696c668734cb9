title: Love's equation for two charged discs
domain: { x: [-1, 1] }
parameters: { kappa: 0.1 }
equations: u = 1 + 1/pi*int(kappa*u(t)/(kappa^2 + (x - t)^2), t, -1, 1)
