import { formatNumber, solutionCaption, solutionPanels } from "@dyadic/plot";
import type { Typeset } from "../typeset/problem.js";
import { Chart } from "../ui/chart.js";
import { byId, create } from "../ui/dom.js";
import { saveCsv, saveSvg } from "../ui/download.js";
import { formula } from "../ui/formula.js";
import { solutionRows } from "./csv.js";
import type { Result, ResultTable } from "./messages.js";
import { Player } from "./player.js";

const REFINED =
  "Each filled bar is a cell that was halved, coloured by what that added. " +
  "The outlines are the final cells.";
const UNREFINED = "No cell was halved, so there are no wavelet details to map.";

export function showEquations({ equations, conditions, setting }: Typeset): void {
  const group = (className: string, items: readonly string[]): HTMLElement =>
    create("div", { className }, ...items.map(formula));
  byId("equations").replaceChildren(
    group("governing", equations),
    group("conditions", conditions),
    group("setting", setting),
  );
}

export function showStatus(words: string, badge?: string): void {
  const parts = badge ? [create("span", { className: `badge ${badge}` }, badge), " "] : [];
  byId("status").replaceChildren(...parts, words);
}

export function verdictOf({ errorEstimate, trueError, size, seconds }: Result): string {
  const facts = [
    `error estimate ${formatNumber(errorEstimate, 2)}`,
    ...(trueError === undefined ? [] : [`true error ${formatNumber(trueError, 2)}`]),
    `${size} coefficients`,
    seconds < 1 ? `${formatNumber(1000 * seconds, 2)} ms` : `${formatNumber(seconds, 2)} s`,
  ];
  return facts.map((fact) => fact.replaceAll(" ", "\u00a0")).join(" · ");
}

/** The pictures and tables of a solution. */
export class Sheet {
  readonly #plot = new Chart(byId("plot"));
  readonly #player = new Player(() => this.#draw());
  #result?: Result;
  #mode = 0;

  constructor() {
    byId("save-csv").addEventListener("click", () => {
      if (this.#result) saveCsv(this.#result.title, solutionRows(this.#result.samples));
    });
    byId("save-svg").addEventListener("click", () => {
      if (this.#result === undefined) return;
      const { title, samples, details } = this.#result;
      const panels = [...solutionPanels(samples), ...(details.length === 1 ? details[0] : [])];
      saveSvg(panels, { title, caption: solutionCaption(this.#result) });
    });
  }

  show(result: Result | undefined): void {
    this.#result = result;
    if (this.#mode >= (result?.samples.modes.length ?? 0)) this.#mode = 0;
    byId("remarks").textContent = result?.remarks.join("\n") ?? "";
    byId("tables").replaceChildren(...(result?.tables ?? []).map((table) => this.#table(table)));
    this.#player.load(result?.samples);
  }

  /** Only a result that answers the text in the editor may be saved. */
  allowSaving(isCurrent: boolean): void {
    const canSave = isCurrent && Boolean(this.#result?.samples.functions.length);
    for (const id of ["save-csv", "save-svg"]) byId<HTMLButtonElement>(id).disabled = !canSave;
  }

  #draw(): void {
    const { samples, details = [] } = this.#result ?? {};
    const moment = { ...this.#player.moment, mode: this.#mode };
    const panels = details[moment.frame ?? moment.mode] ?? details[0];
    this.#plot.show(samples ? [...solutionPanels(samples, moment), ...(panels ?? [])] : []);
    byId("details-note").textContent = panels ? (panels.length > 0 ? REFINED : UNREFINED) : "";
  }

  #table({ header, rows, ofModes }: ResultTable): HTMLElement {
    const drawn = ofModes ? (this.#result?.samples.modes.length ?? 0) : 0;
    const body = rows.map(([first, ...rest], k) => {
      const cells = [k < drawn ? this.#modeChoice(k) : first, ...rest];
      return create("tr", {}, ...cells.map((cell) => create("td", {}, cell)));
    });
    const head = create("tr", {}, ...header.map((name) => create("th", { scope: "col" }, name)));
    return create("table", {}, create("thead", {}, head), create("tbody", {}, ...body));
  }

  #modeChoice(k: number): HTMLElement {
    const radio = create("input", {
      type: "radio",
      name: "mode",
      ariaLabel: `Mode ${k + 1}`,
      checked: k === this.#mode,
      onchange: () => {
        this.#mode = k;
        this.#draw();
      },
    });
    return create("label", {}, radio, `${k + 1}`);
  }
}
