import { type Panel, solutionPanels, thumbnail } from "@dyadic/plot";
import type { ProblemReply, Result } from "../problem/messages.js";
import { createSolver } from "../problem/solver.js";
import { svgElement } from "../ui/chart.js";
import { byId, create } from "../ui/dom.js";
import { formula } from "../ui/formula.js";
import { currentTheme, onThemeChange } from "../ui/theme.js";
import { type Example, examplesIn, GROUPS } from "./examples.js";

/** The most telling of a solution's panels: a higher mode, or a whole history. */
function likeness({ samples }: Result): Panel | undefined {
  const panels = solutionPanels(samples);
  const maps = panels.filter(({ kind }) => kind === "heat");
  const panel = maps.at(-1) ?? panels[0];
  return panel?.kind === "curves" ? { ...panel, series: panel.series.slice(0, 4) } : panel;
}

class Tile {
  readonly example: Example;
  readonly element: HTMLElement;
  readonly #picture = create("div", { className: "picture", ariaHidden: "true" });
  readonly #formula = create("div", { className: "formula", ariaHidden: "true" });
  #panel?: Panel;

  constructor(example: Example) {
    this.example = example;
    const link = { className: "card tile", href: `#example=${example.name}` };
    this.element = create("a", link, this.#picture, create("h3", {}, example.title), this.#formula);
    onThemeChange(() => this.#draw());
  }

  receive(reply: ProblemReply): void {
    if (reply.kind === "typeset") {
      this.#formula.replaceChildren(
        formula(`\\textstyle ${reply.typeset.equations.join(",\\;\\; ")}`),
      );
    } else if (reply.kind === "solved") {
      this.#panel = likeness(reply.result);
      this.#draw();
    }
  }

  #draw(): void {
    if (this.#panel === undefined) return;
    this.#picture.replaceChildren(svgElement(thumbnail(this.#panel, [300, 120], currentTheme())));
  }
}

/** A tile for each example. Its picture is solved for when the tile comes into view. */
export function setUpGallery(): void {
  const solver = createSolver();
  const unsolved = new Set<Tile>();
  const inView = new Set<Element>();
  const solveNext = (): void => {
    const tile = [...unsolved].find(({ element }) => inView.has(element));
    if (tile === undefined || solver.busy) return;
    unsolved.delete(tile);
    solver.run(
      { kind: "solve", text: tile.example.text },
      { onReply: (reply) => tile.receive(reply), onEnd: solveNext },
    );
  };
  const observer = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) {
      if (isIntersecting) inView.add(target);
      else inView.delete(target);
    }
    solveNext();
  });

  for (const group of GROUPS) {
    const tiles = examplesIn(group).map((example) => new Tile(example));
    for (const tile of tiles) {
      unsolved.add(tile);
      observer.observe(tile.element);
    }
    const grid = create("div", { className: "tiles" }, ...tiles.map(({ element }) => element));
    byId("gallery-view").append(create("section", {}, create("h2", {}, group), grid));
  }
}
