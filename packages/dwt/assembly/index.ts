export { analyseLattice, synthesiseLattice } from "./lattice";
export { analyse, synthesise } from "./line";
export { analyseRows, synthesiseRows } from "./rows";
