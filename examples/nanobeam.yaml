title: A nanobeam on a foundation, which buckles in two half-waves
model: nanobeam
length: 10e-9
modulus: 1e12
section: { diameter: 1e-9 }
nonlocalLength: 4e-9
gradientLength: 1e-9
foundation: 4.9e8
ends: [pinned, pinned]
modes: 3
