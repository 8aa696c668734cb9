title: Lane and Emden's star, singular at its centre
domain: { r: [0, 10] }
unknowns: [theta]
equations: theta'' + 2/r*theta' + theta^5 = 0
conditions:
  - theta(0) = 1
  - theta'(0) = 0
exact: 1/sqrt(1 + r^2/3)
