// Imports point one way. A package may import only from the layers listed before its own.
const layers = [
  ["core"],
  ["linalg", "quadrature", "filters", "expression", "plot", "table"],
  ["piecewise", "dwt"],
  ["cwt", "lifting"],
  ["basis-[^/]+", "solver-[^/]+", "equation-[^/]+"],
  ["conformance", "structures"],
];

const direction = layers.map((names, depth) => ({
  name: `import-direction-${depth}`,
  severity: "error",
  from: { path: `^packages/(${names.join("|")})/src/` },
  to: {
    path: [`^packages/(${layers.slice(depth).flat().join("|")})/`, "^(apps|tooling)/"],
    pathNot: "^packages/$1/",
  },
}));

module.exports = {
  forbidden: [
    ...direction,
    {
      name: "package-has-a-layer",
      severity: "error",
      from: { path: "^packages/", pathNot: `^packages/(${layers.flat().join("|")})/` },
      to: {},
    },
    {
      name: "libraries-run-in-browsers",
      severity: "error",
      from: { path: "^(packages/[^/]+|apps/solve)/src/" },
      to: { dependencyTypes: ["core"] },
    },
    {
      name: "solve-is-below-the-front-ends",
      severity: "error",
      from: { path: "^apps/solve/src/" },
      to: { path: "^apps/(cli|playground)/" },
    },
    {
      name: "no-unresolved-import",
      severity: "error",
      from: { path: "/src/" },
      to: { couldNotResolve: true },
    },
  ],
  options: {
    exclude: "^(packages|apps)/[^/]+/(dist|test|assembly|bin)/",
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["@dyadic/source", "import", "node", "types", "default"],
    },
  },
};
