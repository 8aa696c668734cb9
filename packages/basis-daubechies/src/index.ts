export { daubechies } from "./daubechies.js";
