import { convergencePanel } from "@dyadic/plot";
import type { ComparisonRow, Reference } from "@dyadic/solve";
import { Chart } from "../ui/chart.js";
import { byId, create } from "../ui/dom.js";
import { saveCsv, saveSvg } from "../ui/download.js";
import type { Result } from "./messages.js";
import { createSolver } from "./solver.js";

const INVITATION = "See how fast the error falls in each basis, on even cells with no refinement.";
const REFERENCES: Readonly<Record<Reference["kind"], string>> = {
  exact: "Errors are measured against the exact solution.",
  converged: "Errors are measured against a converged solution.",
  estimate: "No reference converged, so these are each method's own estimates.",
};

/** For each method, the sizes that gave no point, and the reason for the last of them. */
function omissions(rows: readonly ComparisonRow[]): string[] {
  const failed = rows.filter(({ error }) => !Number.isFinite(error));
  return [...new Set(failed.map(({ label }) => label))].map((label) => {
    const own = failed.filter((row) => row.label === label);
    const [reason] = (own[own.length - 1].message ?? "").split(/(?<=\.)\s/);
    return `${label} has no result at ${own.map(({ size }) => size).join(", ")}. ${reason}`;
  });
}

/** The convergence plot. It has a worker of its own, and runs only when asked. */
export class Comparison {
  readonly #solver = createSolver();
  readonly #chart = new Chart(byId("convergence"));
  readonly #button = byId<HTMLButtonElement>("compare");
  readonly #note = byId("comparison-note");
  #text = "";
  #title = "";
  #offered = "";
  #rows: ComparisonRow[] = [];

  constructor() {
    this.#button.addEventListener("click", () => {
      if (!this.#solver.busy) return this.#run();
      this.#solver.cancel();
      this.#settle("Stopped.");
    });
    byId("save-comparison-svg").addEventListener("click", () => {
      saveSvg([convergencePanel(this.#rows)], { title: this.#title });
    });
    byId("save-comparison-csv").addEventListener("click", () => {
      const keys = ["label", "size", "status", "error", "observedOrder", "seconds"] as const;
      saveCsv(this.#title, [keys, ...this.#rows.map((row) => keys.map((key) => row[key]))]);
    });
  }

  /** The problem has changed, and the plot no longer belongs to it. */
  clear(): void {
    this.#solver.cancel();
    this.#rows = [];
    this.#chart.show([]);
    this.#settle(INVITATION);
    this.#button.disabled = true;
  }

  offer(text: string, { title, bases }: Result): void {
    [this.#text, this.#title] = [text, `${title}: convergence`];
    this.#button.disabled = false;
    if (this.#offered === bases.join()) return;
    this.#offered = bases.join();
    const chips = bases.map(([value, checked]) =>
      create("label", {}, create("input", { type: "checkbox", value, checked }), value),
    );
    byId("bases").replaceChildren(...chips);
  }

  #run(): void {
    const ticked = byId("bases").querySelectorAll<HTMLInputElement>(":checked");
    const bases = Array.from(ticked, ({ value }) => value);
    this.#rows = [];
    this.#chart.show([]);
    this.#settle(bases.length === 0 ? "Tick at least one basis." : "Solving…");
    if (bases.length === 0) return;
    this.#button.textContent = "Stop";
    let reference = "";
    this.#solver.run(
      { kind: "compare", text: this.#text, bases },
      {
        onReply: (reply) => {
          if (reply.kind === "compared") reference = REFERENCES[reply.reference.kind];
          if (reply.kind !== "row") return;
          this.#rows.push(reply.row);
          const panel = convergencePanel(this.#rows);
          this.#chart.show(panel.series.length > 0 ? [panel] : []);
        },
        onEnd: (fault) => this.#settle(fault?.message ?? reference),
      },
    );
  }

  #settle(note: string): void {
    this.#button.textContent = "Compare bases";
    this.#note.textContent = [note, ...omissions(this.#rows)].join("\n");
    byId("comparison-downloads").hidden = this.#rows.length === 0;
  }
}
