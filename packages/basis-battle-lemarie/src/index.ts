export { type BattleLemarie, battleLemarie } from "./battle-lemarie.js";
