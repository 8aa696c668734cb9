title: A steel plate, clamped on two opposite edges and simply supported on the others
model: plate
sides: [1, 1]
thickness: 0.02
modulus: 210e9
poisson: 0.3
density: 7800
edges: CSCS
modes: 4
