import { execFileSync, execSync } from "node:child_process";
import { type Figure, formatSeconds } from "../measure.js";

const ROOT = "../..";
const ROUNDS = 61;
const TARGET = 3;

/** The wall time of one process. */
function seconds(args: string[]): number {
  // These would add the same delay to both processes, and flatter the ratio.
  const { NODE_EXTRA_CA_CERTS: _certificates, NODE_OPTIONS: _options, ...env } = process.env;
  const start = performance.now();
  execFileSync(process.execPath, args, { cwd: ROOT, env });
  return (performance.now() - start) / 1000;
}

export function run(): Figure[] {
  execSync("npm run build", { cwd: `${ROOT}/apps/cli` });
  const commands = [
    ["-e", "0"],
    ["apps/cli/bin/dyadic.js", "solve", "examples/bratu.yaml"],
  ];
  // Taken in turn, so that a change in the machine's load falls on both.
  const rounds = Array.from({ length: ROUNDS }, () => commands.map(seconds));
  const [empty, solve] = commands.map(
    (_, command) => rounds.map((round) => round[command]).sort((a, b) => a - b)[ROUNDS >> 1],
  );
  const ratio = solve / empty;
  return [
    {
      work: "the whole process, `dyadic solve examples/bratu.yaml`",
      measured: `${formatSeconds(solve)}: ${ratio.toFixed(1)} times an empty Node process`,
      target: `at most ${TARGET} times`,
      met: ratio <= TARGET,
    },
  ];
}
