export { analyse, synthesise } from "./line";
export { analyseRows, synthesiseRows } from "./rows";
