import type { Span, Tick } from "./scale.js";

/** From values to pixels. */
export interface Placing {
  x(value: number): number;
  y(value: number): number;
}

export interface ColourKey {
  readonly label: string;
  readonly colours: readonly string[];
  readonly ends: readonly [string, string];
}

export interface LegendEntry {
  readonly label: string;
  readonly colour: string;
  readonly ring: boolean;
}

/** What one kind of panel tells the frame that is drawn round it. */
export interface Drawing {
  readonly x: Span;
  readonly y: Span;
  readonly yLabel: string;
  readonly yTicks?: readonly Tick[];
  readonly grid?: boolean;
  readonly legend?: readonly LegendEntry[];
  readonly key?: ColourKey;
  /** The width and height within the axes, given the width that there is. */
  size(width: number): readonly [number, number];
  marks(place: Placing): string[];
}
