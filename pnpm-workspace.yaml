packages:
  - packages/*
  - apps/*
  - tooling/*
  - examples

onlyBuiltDependencies:
  - esbuild

confirmModulesPurge: false
