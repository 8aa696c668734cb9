import { formatNumber, type Moment, type Samples } from "@dyadic/plot";
import { byId } from "../ui/dom.js";

const PHASES = 60;
const MODE_PERIOD_MS = 2400;
const FRAMES_PERIOD_MS = 6000;

/** Steps through a mode's oscillation or a solution's frames, with a button and a scrubber. */
export class Player {
  readonly #host = byId("player");
  readonly #button = byId("play");
  readonly #scrubber = byId<HTMLInputElement>("scrubber");
  readonly #onMove: () => void;
  #samples?: Samples;
  #steps = 0;
  #position = 0;
  #playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  #request = 0;

  constructor(onMove: () => void) {
    this.#onMove = onMove;
    this.#button.addEventListener("click", () => this.#play(!this.#playing));
    this.#scrubber.addEventListener("input", () => {
      this.#play(false);
      this.#move(this.#scrubber.valueAsNumber);
    });
  }

  get moment(): Moment {
    const step = Math.floor(this.#position);
    return this.#samples?.framed ? { frame: step } : { phase: (2 * Math.PI * step) / PHASES };
  }

  /** Keeps its place where it can, so that a slider's effect at one time can be watched. */
  load(samples: Samples | undefined): void {
    const frames = samples?.framed ? samples.variables[0].points.length : 0;
    const steps = samples?.functions.length ? (samples.modes.length > 0 ? PHASES : frames) : 0;
    if (steps !== this.#steps) this.#position = 0;
    [this.#samples, this.#steps] = [samples, steps];
    this.#host.hidden = steps === 0;
    this.#scrubber.max = `${steps - 1}`;
    this.#play(this.#playing);
    this.#move(this.#position);
  }

  #move(position: number): void {
    const step = Math.floor(position);
    this.#position = position;
    this.#scrubber.valueAsNumber = step;
    const variable = this.#samples?.framed ? this.#samples.variables[0] : undefined;
    this.#scrubber.ariaLabel = variable?.name ?? "phase";
    this.#scrubber.ariaValueText = variable ? formatNumber(variable.points[step]) : null;
    this.#onMove();
  }

  #play(playing: boolean): void {
    this.#playing = playing;
    this.#button.textContent = playing ? "Pause" : "Play";
    cancelAnimationFrame(this.#request);
    if (!playing || this.#steps === 0) return;
    const period = this.#samples?.framed ? FRAMES_PERIOD_MS : MODE_PERIOD_MS;
    let before: number | undefined;
    const tick = (now: number): void => {
      const isSeen = this.#host.offsetParent !== null;
      const elapsed = isSeen ? Math.min(200, now - (before ?? now)) : 0;
      const position = (this.#position + (this.#steps * elapsed) / period) % this.#steps;
      before = now;
      if (Math.floor(position) === Math.floor(this.#position)) this.#position = position;
      else this.#move(position);
      this.#request = requestAnimationFrame(tick);
    };
    this.#request = requestAnimationFrame(tick);
  }
}
