import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";
import { expect, onTestFinished, test } from "vitest";

const command = fileURLToPath(new URL("../cli.js", import.meta.url));

function build(assembly) {
  const cwd = mkdtempSync(join(tmpdir(), "kernels-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  mkdirSync(join(cwd, "assembly"));
  writeFileSync(join(cwd, "assembly/index.ts"), assembly);
  return { cwd, ...spawnSync(process.execPath, [command], { cwd, encoding: "utf8" }) };
}

test("the generated module runs a kernel, and offers none without WebAssembly", () => {
  const { cwd, stderr } = build(`export function twice(at: usize): void {
    v128.store(at, f64x2.mul(v128.load(at), f64x2.splat(2)));
  }`);
  expect(stderr).toBe("");
  const source = readFileSync(join(cwd, "src/generated/kernels.ts"), "utf8");
  expect(source).toContain("twice(at: number): void;");

  const { code } = transformSync(source, { loader: "ts", format: "iife", globalName: "built" });
  const load = new Function("WebAssembly", `${code}; return built.loadKernels();`);
  expect(load(undefined)).toBeUndefined();
  const kernels = load(WebAssembly);
  kernels.reserve(2).set([1, 2]);
  kernels.twice(0);
  expect(kernels.reserve(2)).toHaveLength(2 ** 21);
  expect([...kernels.reserve(3_000_000).subarray(0, 2)]).toEqual([2, 4]);
  expect(kernels.reserve(2 ** 31)).toBeUndefined();
});

test("static data, which a caller would overwrite, is refused", () => {
  const { status, stderr } = build("export function f(x: f64): f64 { return Math.exp(x); }");
  expect(status).toBe(1);
  expect(stderr).toContain("static data");
});
