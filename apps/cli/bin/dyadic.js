#!/usr/bin/env node
// This folder is CommonJS, because starting the loader of ES modules is slow.
const { loadBundle } = require("./bundle.js");

loadBundle().main(process.argv.slice(2));
