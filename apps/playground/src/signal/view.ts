import { formatNumber, type Panel, signalPanel } from "@dyadic/plot";
import type { Column } from "@dyadic/table";
import chirp from "../../../../examples/chirp.csv?raw";
import { Runner } from "../jobs/runner.js";
import { Chart } from "../ui/chart.js";
import { byId } from "../ui/dom.js";
import { saveCsv, saveSvg } from "../ui/download.js";
import type { Analysis, SignalJob, SignalReply } from "./analyse.js";

const MOST_MEGABYTES = 64;

function panelsOf({ signal, scalogram }: Analysis): Panel[] {
  return [signalPanel(signal), scalogram];
}

/** The form's choices. The libraries check their values. */
function settingsOf(form: HTMLFormElement): Omit<SignalJob, "bytes"> {
  const data = new FormData(form);
  const word = <Word extends string>(name: string): Word | undefined =>
    (data.get(name) as Word) || undefined;
  const count = (name: string): number | undefined => (word(name) ? Number(word(name)) : undefined);
  return {
    analysing: word("analysing") ?? "morlet",
    denoising: {
      wavelet: word("wavelet") ?? "sym4",
      threshold: word<"universal" | "sure" | "bayes">("threshold"),
    },
    reading: {
      column: count("column"),
      delimiter: word("delimiter"),
      decimal: word("decimal"),
      gaps: word("gaps"),
      header: word("header") ? word("header") === "yes" : undefined,
      skip: count("skip"),
      lastLine: count("lastLine"),
    },
  };
}

/** A file's signal, denoised, above its scalogram. It starts with an example. */
export class SignalView {
  readonly #runner = new Runner<SignalJob, SignalReply>(
    () => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }),
  );
  readonly #chart = new Chart(byId("signal-plot"));
  readonly #form = byId<HTMLFormElement>("signal-settings");
  #name = "chirp.csv";
  #bytes: Uint8Array = new TextEncoder().encode(chirp);
  #analysis?: Analysis;

  constructor() {
    const picker = byId<HTMLInputElement>("file");
    picker.addEventListener("change", async () => {
      if (picker.files?.length) await this.open(picker.files[0]);
      picker.value = "";
    });
    this.#form.addEventListener("change", () => this.#analyse());
    this.#form.addEventListener("submit", (event) => event.preventDefault());
    byId("save-signal-svg").addEventListener("click", () => {
      if (this.#analysis) saveSvg(panelsOf(this.#analysis), { title: this.#name });
    });
    byId("save-signal-csv").addEventListener("click", () => {
      if (this.#analysis === undefined) return;
      const { name, samples, times, clock, denoised } = this.#analysis.signal;
      const rows = Array.from(samples, (sample, i) => [times[i], sample, denoised[i]]);
      saveCsv(`${this.#name.replace(/\.\w+$/, "")} denoised`, [[clock, name, "denoised"], ...rows]);
    });
    this.#analyse();
  }

  async open(file: File): Promise<void> {
    this.#runner.cancel();
    this.#name = file.name;
    this.#form.reset();
    this.#listColumns([]);
    const isTooLarge = file.size > MOST_MEGABYTES * 2 ** 20;
    const buffer = isTooLarge ? undefined : await file.arrayBuffer().catch(() => undefined);
    this.#bytes = new Uint8Array(buffer ?? new ArrayBuffer(0));
    if (buffer !== undefined) this.#analyse();
    else if (isTooLarge)
      this.#show(undefined, `The page reads files of up to ${MOST_MEGABYTES} MB.`);
    else this.#show(undefined, "This could not be read. Is it a folder?");
  }

  #analyse(): void {
    byId("signal-sheet").ariaBusy = "true";
    byId("signal-status").textContent = "Transforming…";
    let analysis: Analysis | undefined;
    this.#runner.run(
      { bytes: this.#bytes, ...settingsOf(this.#form) },
      {
        onReply: (reply) => {
          if ("columns" in reply) this.#listColumns(reply.columns);
          else analysis = reply;
        },
        onEnd: (fault) => this.#show(analysis, fault?.message),
      },
    );
  }

  #listColumns(columns: readonly Column[]): void {
    const select = byId<HTMLSelectElement>("column");
    const chosen = select.value;
    const options = columns.map(({ name, position }) => {
      const value = `${position}`;
      return new Option(name, value, false, value === chosen);
    });
    select.replaceChildren(new Option("automatic", ""), ...options);
  }

  #show(analysis: Analysis | undefined, fault = ""): void {
    this.#analysis = analysis;
    this.#chart.show(analysis ? panelsOf(analysis) : []);
    byId("signal-sheet").ariaBusy = "false";
    byId("signal-title").textContent = this.#name;
    byId("signal-fault").textContent = fault;
    byId("signal-status").textContent = analysis
      ? `${analysis.signal.samples.length} samples · noise level ${formatNumber(analysis.sigma, 3)}`
      : "";
    byId("signal-notes").textContent = analysis
      ? ["The scalogram is faded where the signal's ends affect it.", ...analysis.notes].join("\n")
      : "";
    if (fault) byId<HTMLDetailsElement>("reading").open = true;
    for (const id of ["save-signal-csv", "save-signal-svg"]) {
      byId<HTMLButtonElement>(id).disabled = analysis === undefined;
    }
  }
}
