import { loadBundle } from "../bin/bundle.js";

// Runs the command once, so that the bytecode saved covers the functions that a solve calls.
const { main, saveBytecode } = loadBundle();
await main(["solve", "-"]);
saveBytecode();
