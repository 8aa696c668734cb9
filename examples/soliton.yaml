title: A soliton of the Korteweg-de Vries equation
domain: { x: [-20, 20], t: [0, 2] }
time: t
periodic: [x]
equations: u_t + 6*u*u_x + u_xxx = 0
conditions: ["u(x, 0) = 2*sech(x)^2"]
exact: { u: 2*sech(x - 4*t)^2 }
