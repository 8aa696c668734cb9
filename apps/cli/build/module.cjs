// node:module starts the loader of ES modules, which is slow, and only a plugin needs it.
exports.createRequire = (from) => require("node:module").createRequire(from);
