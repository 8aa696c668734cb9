import { figure, type Panel } from "@dyadic/plot";
import { currentTheme, onThemeChange } from "./theme.js";

export function svgElement(svg: string): Element {
  return new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
}

/** Panels in an element, drawn again whenever its width or the theme changes. */
export class Chart {
  readonly #host: HTMLElement;
  #panels: readonly Panel[] = [];
  #width = 0;

  constructor(host: HTMLElement) {
    this.#host = host;
    onThemeChange(() => this.#draw());
    new ResizeObserver(() => {
      if (host.clientWidth !== this.#width) requestAnimationFrame(() => this.#draw());
    }).observe(host);
  }

  show(panels: readonly Panel[]): void {
    this.#panels = panels;
    this.#draw();
  }

  #draw(): void {
    this.#width = this.#host.clientWidth;
    if (this.#panels.length === 0) {
      this.#host.replaceChildren();
    } else if (this.#width > 0) {
      const options = { width: Math.max(200, this.#width), theme: currentTheme() };
      this.#host.replaceChildren(svgElement(figure(this.#panels, options)));
    }
  }
}
