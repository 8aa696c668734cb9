export { gather, mirrorProduct, pass, scatter } from "./fourier";
export { eliminate } from "./lu";
// Exporting `addTile` keeps it from being inlined, so engines optimise it during the first product.
export { addTile, multiplyEach, scratchLength } from "./product";
