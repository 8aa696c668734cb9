const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

/**
 * Loads the bundled command. Compiling it would take longer than a small solve does, so the build
 * saves the engine's bytecode. Another version of Node finds none, and compiles the source.
 */
function loadBundle() {
  const filename = join(__dirname, "../dist/main.cjs");
  const bytecode = `${filename}.${process.version}-${process.arch}.bytecode`;
  // The source is one function, in ASCII. Read as Latin-1, it is neither decoded nor copied again.
  const script = new Script(readFileSync(filename, "latin1"), {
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
