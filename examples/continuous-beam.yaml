title: A steel beam over two spans
model: beam
analysis: static
length: 10
modulus: 210e9
section: { inertia: 8.356e-5 }
ends: [pinned, pinned]
supports: [6]
distributedLoad: -12e3
loads: [{ at: 3, force: -40e3 }]
