import { formatNumber } from "@dyadic/plot";
import { create } from "../ui/dom.js";
import type { Editor } from "./editor.js";
import type { Parameter } from "./messages.js";
import { type Stops, spell, stopsAround, valueSpan } from "./slider-values.js";

/** Moves a parameter by rewriting its value in the editor, which stays the one statement of the problem. */
class Slider {
  readonly element: HTMLElement;
  readonly #input = create("input", { type: "range", min: "0" });
  readonly #readout = create("span", { className: "readout", ariaHidden: "true" });
  #stops: Stops = { values: [], start: 0 };

  constructor(path: Parameter["path"], editor: Editor) {
    const words = path.map((step) => (typeof step === "number" ? step + 1 : step));
    const name = create("span", {}, words.slice(path[0] === "parameters" ? 1 : 0).join(" "));
    this.element = create("label", {}, name, this.#input, this.#readout);
    this.#input.addEventListener("input", () => {
      const span = valueSpan(editor.text, path);
      if (span !== undefined) editor.replace(spell(this.#value), ...span);
      this.#reflect();
    });
  }

  get #value(): number {
    return this.#stops.values[this.#input.valueAsNumber];
  }

  /** A value that the slider did not set itself gives it a new range. */
  follow(value: number): void {
    if (value === this.#value) return;
    this.#stops = stopsAround(value);
    this.#input.max = `${this.#stops.values.length - 1}`;
    this.#input.valueAsNumber = this.#stops.start;
    this.#reflect();
  }

  #reflect(): void {
    this.#readout.textContent = formatNumber(this.#value);
    this.#input.ariaValueText = spell(this.#value);
  }
}

/** Gives a function that keeps one slider in `host` for each parameter. */
export function sliderBank(host: HTMLElement, editor: Editor): (now: readonly Parameter[]) => void {
  let sliders: Slider[] = [];
  let shown = "";
  return (parameters) => {
    const paths = JSON.stringify(parameters.map(({ path }) => path));
    if (paths !== shown) {
      shown = paths;
      sliders = parameters.map(({ path }) => new Slider(path, editor));
      host.replaceChildren(...sliders.map(({ element }) => element));
    }
    for (const [i, { value }] of parameters.entries()) sliders[i].follow(value);
  };
}
