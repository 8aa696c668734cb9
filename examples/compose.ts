// Bratu's problem by Haar collocation, composed by hand from three packages.
import { haar } from "@dyadic/basis-haar";
import { defineOde, solveInBasis } from "@dyadic/equation-ode";
import { newton } from "@dyadic/solver-newton";

const bratu = defineOde({
  interval: [0, 1],
  order: 2,
  residual: (_x, [u, _du, ddu]) => ddu + Math.exp(u),
  conditions: (u) => [u.at(0), u.at(1)],
});

for (const size of [8, 16, 32, 64]) {
  const basis = haar.create({ interval: [0, 1], size });
  const { fields, iterations, failure } = solveInBasis(bratu, basis, { solver: newton });
  if (failure) throw new Error(failure.message);
  console.log(`size ${size}: u(1/2) = ${fields[0].evaluate([0.5])} after ${iterations} steps`);
}
