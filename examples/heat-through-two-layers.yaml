title: Heat flow through copper and steel, cooled on one side
domain: { x: [0, 0.2], y: [0, 0.1] }
unknowns: [T]
parameters: { h: 500, air: 293 }
define: { "k(x)": "if(x < 0.05, 400, 50)" }
equations: diff(k(x)*T_x, x) + diff(k(x)*T_y, y) = -1e7*exp(-((x - 0.12)^2 + (y - 0.03)^2)/1e-4)
conditions:
  - T(0, y) = 350
  - -50*T_x(0.2, y) = h*(T(0.2, y) - air)
  - T_y(x, 0) = 0
  - T_y(x, 0.1) = 0
