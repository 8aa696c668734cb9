#!/usr/bin/env node
import { mkdirSync, writeFileSync } from "node:fs";
import { compile } from "./compile.js";
import { renderModule } from "./render.js";

try {
  const source = renderModule(await compile("assembly/index.ts"));
  mkdirSync("src/generated", { recursive: true });
  writeFileSync("src/generated/kernels.ts", source);
} catch (error) {
  console.error(`dyadic-kernels: ${error.message}`);
  process.exitCode = 1;
}
