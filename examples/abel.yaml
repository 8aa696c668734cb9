title: Abel's equation, with a singular kernel
domain: { x: [0, 1] }
equations: u + int(u(t)/sqrt(x - t), t, 0, x) = 1
exact: exp(pi*x)*erfc(sqrt(pi*x))
tolerance: 1e-7
