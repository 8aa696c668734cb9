// The bundle uses these in the place of two globals whose first use loads dozens of Node's modules.
import { print } from "../src/io/print.ts";

function now() {
  return 1000 * process.uptime();
}

export { now as "performance.now", print as "process.stdout.write" };
