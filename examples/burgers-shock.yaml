title: A sine wave steepens into a standing front
domain: { x: [-1, 1], t: [0, 1] }
time: t
parameters: { nu: 0.01/pi }
equations: u_t + u*u_x = nu*u_xx
conditions: ["u(x, 0) = -sin(pi*x)", "u(-1, t) = 0", "u(1, t) = 0"]
