title: A hot rod is put between cold ends
domain: { x: [0, 1], t: [0, 0.2] }
time: t
equations: u_t = u_xx
conditions: ["u(x, 0) = 100", "u(0, t) = 0", "u(1, t) = 0"]
