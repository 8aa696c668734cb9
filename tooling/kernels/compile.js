import asc from "assemblyscript/asc";

// Growing a memory detaches its buffer, and from then on V8 checks for that at every access to any
// typed array in the process. So memory starts at 16 MB; pages cost nothing until they are touched.
const initialPages = 256;

const flags = [
  ["--optimizeLevel", "3"],
  ["--shrinkLevel", "0"],
  ["--runtime", "stub"],
  ["--initialMemory", String(initialPages)],
  ["--enable", "simd"],
  ["--use", "abort="],
  ["--noAssert"],
  ["--bindings", "raw"],
  ["--outFile", "kernels.wasm"],
  ["--textFile", "kernels.wat"],
].flat();

/** Compiles `entry` to WebAssembly bytes and the TypeScript signatures of its functions. */
export async function compile(entry) {
  const files = new Map();
  const { error, stderr } = await asc.main([entry, ...flags], {
    writeFile: (name, contents) => files.set(name, contents),
  });
  if (error) {
    throw new Error(`${entry} does not compile: ${error.message}\n${stderr.toString()}`);
  }
  if (/^\s*\((data|import) /m.test(files.get("kernels.wat"))) {
    throw new Error(
      `${entry} needs static data or an import, but callers own the whole memory. ` +
        "Use no strings, arrays or Math tables, and pass constants through memory.",
    );
  }
  const declarations = files.get("kernels.d.ts").matchAll(/function (\w+\(.*\): \w+);/g);
  return {
    bytes: files.get("kernels.wasm"),
    signatures: [...declarations]
      .map((match) => match[1])
      .filter((signature) => !signature.startsWith("instantiate(")),
  };
}
