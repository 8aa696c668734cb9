title: A double well, whose levels come in close pairs
domain: { x: [-8, 8] }
eigenvalue: energy
modes: 4
equations: -u'' + (x^2 - 4)^2*u = energy*u
conditions: [u(-8) = 0, u(8) = 0]
