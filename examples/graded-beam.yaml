title: A tapered cantilever, graded from aluminium to zirconia, with a mass at its tip
model: beam
length: 0.8
modulus: { graded: [70e9, 200e9], beta: 3 }
density: { graded: [2702, 5700], beta: 3 }
section: { width: 0.03, height: { taper: [0.02, 0.01] } }
ends: [clamped, free]
masses: [{ at: 0.8, mass: 0.2 }]
modes: 5
