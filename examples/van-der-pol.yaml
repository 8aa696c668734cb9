title: Van der Pol's stiff oscillator
domain: { t: [0, 100] }
parameters: { mu: 20 }
equations: u'' - mu*(1 - u^2)*u' + u = 0
conditions:
  - u(0) = 2
  - u'(0) = 0
