import { parseArgs } from "node:util";
import { judge, KINDS, type Kind, makeCase, type Verdict } from "./judge.js";

const { values: options } = parseArgs({
  options: {
    kind: { type: "string" },
    first: { type: "string", default: "0" },
    count: { type: "string" },
    show: { type: "string" },
  },
});
const kinds = (options.kind?.split(",") ?? Object.keys(KINDS)) as Kind[];
const MAX_SECONDS = 60;

function row(name: string, verdicts: readonly Verdict[]): string {
  const solved = verdicts.filter(({ outcome }) => outcome === "converged" || outcome === "wrong");
  const wrong = verdicts.filter(({ outcome }) => outcome === "wrong").length;
  const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(1)}%`;
  // Below this the comparison itself is rounding.
  const covered = solved.filter(({ error, estimate }) => error <= Math.max(estimate, 1e-14)).length;
  const worst = Math.max(...solved.map(({ error, tolerance }) => error / tolerance));
  const cells = [
    name,
    verdicts.length,
    percent(solved.length, verdicts.length),
    wrong,
    percent(covered, solved.length),
    worst.toPrecision(2),
  ];
  return `| ${cells.join(" | ")} |`;
}

function audit(): void {
  const verdicts: Verdict[] = [];
  for (const kind of kinds) {
    const first = Number(options.first);
    for (let seed = first; seed < first + Number(options.count ?? KINDS[kind].count); seed++) {
      const verdict = judge(kind, seed, MAX_SECONDS);
      verdicts.push(verdict);
      const { outcome, label, tolerance, error, estimate, message = "" } = verdict;
      if (outcome === "converged" && error <= tolerance) continue;
      const figures = `tolerance ${tolerance}, error ${error.toExponential(0)}, estimate ${estimate.toExponential(0)}`;
      console.error(`${kind} ${seed} (${label}): ${outcome}; ${figures}. ${message.slice(0, 70)}`);
    }
  }
  console.log(
    "| kind | problems | converged | wrongly | error within the estimate | largest error over tolerance |",
  );
  console.log("| --- | --- | --- | --- | --- | --- |");
  for (const kind of kinds)
    console.log(
      row(
        kind,
        verdicts.filter((verdict) => verdict.kind === kind),
      ),
    );
  console.log(row("all", verdicts));
  if (verdicts.some(({ outcome }) => outcome === "wrong")) process.exitCode = 1;
}

if (!kinds.every((kind) => Object.hasOwn(KINDS, kind))) {
  console.error(`The kinds are ${Object.keys(KINDS).join(", ")}.`);
  process.exitCode = 2;
} else if (options.show === undefined) {
  audit();
} else {
  console.log(JSON.stringify(makeCase(kinds[0], Number(options.show)).problem, undefined, 2));
}
