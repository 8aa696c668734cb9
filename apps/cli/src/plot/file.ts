import { extname } from "node:path";
import { InputError } from "@dyadic/core";
import type { FigureOptions, Panel } from "@dyadic/plot";
import { printable } from "../io/terminal.js";
import { checkWritable, writeAtomically } from "../io/write.js";

export interface PlotFlags {
  readonly plot?: string;
}

export interface Picture extends FigureOptions {
  readonly panels: readonly Panel[];
}

export type Plotting = typeof import("@dyadic/plot");

/** Refuses a bad `--plot` before any long work. */
export function checkPlot({ plot }: PlotFlags, inputs: readonly (string | undefined)[]): void {
  if (plot === undefined) return;
  if (extname(plot).toLowerCase() !== ".svg") {
    throw new InputError("bad-value", `--plot takes a name that ends in .svg, not ${plot}.`);
  }
  checkWritable(plot, inputs);
}

/** Writes the picture that `--plot` asks for. Without the flag, no plotting code is loaded. */
export async function writePlot(
  { plot }: PlotFlags,
  compose: (plotting: Plotting) => Picture,
): Promise<void> {
  if (plot === undefined) return;
  const plotting = await import("@dyadic/plot");
  const { panels, ...options } = compose(plotting);
  if (panels.length === 0) {
    process.stderr.write(`There is nothing to draw, so ${printable(plot)} was not written.\n`);
    return;
  }
  writeAtomically(plot, plotting.figure(panels, options));
  process.stderr.write(`Wrote ${printable(plot)}\n`);
}
