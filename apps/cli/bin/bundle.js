const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { Script } = require("node:vm");

/**
 * Loads the bundled command. Compiling it would take longer than a small solve does, so the build
 * saves the engine's bytecode. Another version of Node finds none, and compiles the source.
 */
function loadBundle() {
  const filename = require.resolve("../dist/main.cjs");
  const bytecode = `${filename}.${process.version}-${process.arch}.bytecode`;
  const source = readFileSync(filename, "utf8");
  const script = new Script(`(module, require, __filename, importModule) => {${source}\n}`, {
    filename,
    cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
  });
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, require, filename, (url) => import(url));
  return {
    main: bundle.exports.main,
    saveBytecode: () => writeFileSync(bytecode, script.createCachedData()),
  };
}

module.exports = { loadBundle };
