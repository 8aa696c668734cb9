title: Buckling of a tapered steel column
model: beam
analysis: buckling
length: 3
modulus: 210e9
section: { diameter: 0.08*(1 - 0.4*x/L) }
ends: [clamped, pinned]
modes: 4
