import { listMethods } from "@dyadic/solve";
import { formatTable } from "../io/terminal.js";
import { loadPlugins } from "./plugins.js";

export interface MethodsFlags {
  readonly json?: boolean;
  readonly plugin?: readonly string[];
}

export async function runMethods(flags: MethodsFlags): Promise<void> {
  const methods = listMethods({ bases: await loadPlugins(flags.plugin) });
  if (flags.json) {
    process.stdout.write(`${JSON.stringify({ methods })}\n`);
    return;
  }
  const groups = new Map<string, string[][]>();
  for (const { kinds, basis, scheme, solvers, summary } of methods) {
    const heading = kinds.join(", ");
    const rows = groups.get(heading) ?? [["basis", "scheme", "solvers", ""]];
    groups.set(heading, [...rows, [basis, scheme, solvers.join(", "), summary]]);
  }
  for (const [heading, rows] of groups) {
    process.stdout.write(`${heading}\n${formatTable(rows, "left")}\n\n`);
  }
  process.stdout.write(
    "The default basis is legendre. With no scheme or solver named, the first that fits is used.\n",
  );
}
