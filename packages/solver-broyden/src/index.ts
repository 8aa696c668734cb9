export { broyden } from "./broyden.js";
