export { newton } from "./newton.js";
