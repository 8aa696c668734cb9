import { listMethods, type MethodListing } from "@dyadic/solve";
import { printable } from "../io/terminal.js";
import { loadPlugins } from "./plugins.js";

export interface MethodsFlags {
  readonly json?: boolean;
  readonly plugin?: readonly string[];
}

function groupBy(
  methods: readonly MethodListing[],
  key: (method: MethodListing) => string,
): Map<string, MethodListing[]> {
  const groups = new Map<string, MethodListing[]>();
  for (const method of methods)
    groups.set(key(method), [...(groups.get(key(method)) ?? []), method]);
  return groups;
}

/** Schemes that share a summary and their solvers share their lines too. */
function describeBasis(basis: string, methods: readonly MethodListing[]): string {
  const alike = groupBy(methods, ({ summary, solvers }) => `${summary} ${solvers}`);
  const rows = [...alike.values()].flatMap((group) => {
    const { summary, solvers } = group[0];
    const schemes = group.map(({ scheme }) => scheme).join(", ");
    return [summary, `  schemes: ${schemes}; solvers: ${solvers.join(", ")}`];
  });
  return rows.map((row, i) => `  ${(i === 0 ? basis : "").padEnd(17)} ${row}`).join("\n");
}

export async function runMethods(flags: MethodsFlags): Promise<void> {
  const methods = listMethods({ bases: await loadPlugins(flags.plugin) });
  if (flags.json) {
    process.stdout.write(`${JSON.stringify({ methods })}\n`);
    return;
  }
  for (const [heading, group] of groupBy(methods, ({ kinds }) => kinds.join(", "))) {
    process.stdout.write(`${heading}\n`);
    for (const [basis, own] of groupBy(group, (method) => method.basis)) {
      process.stdout.write(`${printable(describeBasis(basis, own))}\n`);
    }
    process.stdout.write("\n");
  }
  process.stdout.write(
    "The default basis is legendre. With no scheme or solver named, the first that fits is used.\n",
  );
}
