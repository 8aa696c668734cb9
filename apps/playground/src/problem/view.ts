import type { Fault } from "../jobs/runner.js";
import { byId, debounced } from "../ui/dom.js";
import { Comparison } from "./comparison.js";
import { Editor } from "./editor.js";
import type { ProblemReply, Result } from "./messages.js";
import { Sheet, showEquations, showStatus, verdictOf } from "./sheet.js";
import { sliderBank } from "./sliders.js";
import { createSolver } from "./solver.js";

type State = "busy" | "solved" | "invalid" | "cancelled";

const TYPING_PAUSE_MS = 200;

/** The editor and all that follows from its text. */
export class ProblemView {
  readonly #solver = createSolver();
  readonly #editor = new Editor(byId("editor"), (typed) => this.#edited(typed));
  readonly #showSliders = sliderBank(byId("sliders"), this.#editor);
  readonly #sheet = new Sheet();
  readonly #comparison = new Comparison();
  readonly #expression = byId<HTMLInputElement>("expression");
  readonly #solveSoon = debounced(TYPING_PAUSE_MS, () => this.#solve());
  readonly #onEdit: () => void;
  #state: State = "busy";
  /** Counts the problems opened, so that a late reply about one is not shown with the next. */
  #opened = 0;

  constructor(onEdit: () => void) {
    this.#onEdit = onEdit;
    byId("cancel").addEventListener("click", () => {
      this.#solver.cancel();
      this.#enter("cancelled");
      showStatus("", "cancelled");
      byId("retry").focus();
    });
    byId("retry").addEventListener("click", () => this.#edited(false));
    this.#expression.addEventListener("input", () => this.#evaluate());
  }

  get text(): string {
    return this.#editor.text;
  }

  open(text: string): void {
    if (text === this.text && this.#opened > 0) return;
    this.#opened++;
    this.#expression.value = "";
    this.#sheet.show(undefined);
    this.#showSliders([]);
    byId("title").textContent = "Solution";
    byId("equations").replaceChildren();
    if (text === this.text) this.#edited(false);
    else this.#editor.replace(text);
  }

  #edited(typed: boolean): void {
    if (this.#state !== "busy") showStatus("Solving…");
    this.#enter("busy");
    this.#comparison.clear();
    this.#onEdit();
    if (typed) this.#solveSoon();
    else this.#solve();
  }

  #enter(state: State): void {
    this.#state = state;
    byId("sheet").ariaBusy = `${state === "busy"}`;
    byId("sheet").classList.toggle("stale", state === "invalid" || state === "cancelled");
    byId("retry").hidden = state !== "cancelled";
    byId("cancel").hidden = state !== "busy";
    byId("value").textContent = "";
    this.#sheet.allowSaving(state === "solved");
  }

  #solve(): void {
    if (this.#state !== "busy") return;
    const [text, opened] = [this.text, this.#opened];
    let result: Result | undefined;
    // An overtaken solve still draws, so that the curve follows a slider, but it gives no verdict.
    const onReply = (reply: ProblemReply): void => {
      if (opened !== this.#opened) return;
      if (reply.kind === "typeset") {
        showEquations(reply.typeset);
      } else if (reply.kind === "solved") {
        result = reply.result;
        this.#sheet.show(result);
      } else if (reply.kind === "progress") {
        showStatus(`Solving: ${reply.progress.stage}, ${reply.progress.size} coefficients…`);
      } else if (reply.kind === "read" && text === this.text) {
        byId("title").textContent = reply.title;
        this.#showSliders(reply.parameters);
      }
    };
    const onEnd = (fault: Fault | undefined): void => {
      if (text === this.text) this.#conclude(result, fault);
    };
    this.#solver.run({ kind: "solve", text }, { onReply, onEnd });
  }

  #conclude(result: Result | undefined, fault: Fault | undefined): void {
    const place = fault?.line === undefined ? "" : `Line ${fault.line}: `;
    byId("fault").textContent = fault ? place + fault.message : "";
    this.#editor.mark(fault);
    this.#enter(result ? "solved" : "invalid");
    if (result === undefined) {
      showStatus("See the note under the editor.", "invalid");
      return;
    }
    showStatus(verdictOf(result), result.status);
    this.#comparison.offer(this.text, result);
    byId("probe").hidden = result.probe === undefined;
    this.#expression.placeholder = result.probe ?? "";
    this.#evaluate();
  }

  #evaluate(): void {
    const expression = this.#expression.value.trim() || this.#expression.placeholder;
    if (this.#state !== "solved" || byId("probe").hidden) return;
    let value = "";
    this.#solver.run(
      { kind: "evaluate", text: this.text, expression },
      {
        onReply(reply) {
          if (reply.kind === "value") value = `= ${reply.value}`;
        },
        onEnd: (fault) => {
          if (this.#state === "solved") byId("value").textContent = fault?.message ?? value;
        },
      },
    );
  }
}
