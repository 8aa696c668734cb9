import type { SolvedMode } from "./solver.js";
import { realPart, relativeErrors } from "./vibration.js";

export interface BucklingMode {
  /** The compressive force. */
  readonly load: number;
  /** The load times L² / EI. */
  readonly parameter: number;
  /** The relative error of the load. */
  readonly errorEstimate: number;
  /** One more than the number of times that the shape crosses the axis. */
  readonly halfWaves: number;
  /** Scaled to a largest deflection of 1. */
  deflection(x: number): number;
}

/** `unit` is EI / L². */
export function bucklingModes(
  modes: readonly SolvedMode[],
  length: number,
  unit: number,
): BucklingMode[] {
  const errors = relativeErrors(modes);
  return modes.map((mode, k) => {
    const { peak, crossings } = survey(mode, length);
    return {
      load: realPart(mode),
      parameter: realPart(mode) / unit,
      errorEstimate: errors[k],
      halfWaves: crossings + 1,
      deflection: (x) => mode.evaluate("u", x) / peak,
    };
  });
}

function survey(mode: SolvedMode, length: number): { peak: number; crossings: number } {
  const field = mode.field("u");
  const [{ edges, terms }] = field.patches()[0].axes;
  const places = [...edges.subarray(1)].flatMap((right, cell) =>
    Array.from({ length: terms }, (_, q) => edges[cell] + ((right - edges[cell]) * q) / terms),
  );
  places.push(length);
  const values = places.map((x) => field.evaluate([x]));
  const most = values.reduce((size, value) => Math.max(size, Math.abs(value)), 0);
  let peak = 0;
  values.forEach((value, i) => {
    const neighbours = Math.max(Math.abs(values[i - 1] ?? 0), Math.abs(values[i + 1] ?? 0));
    if (Math.abs(value) < Math.max(0.9 * most, neighbours)) return;
    // Bisection on the slope finds the top of this lobe.
    let [low, high] = [places[i - 1] ?? 0, places[i + 1] ?? length];
    for (let step = 0; step < 45; step++) {
      const middle = (low + high) / 2;
      if (value * field.evaluate([middle], [1]) > 0) low = middle;
      else high = middle;
    }
    const top = field.evaluate([low]);
    if (Math.abs(top) > (1 + 1e-12) * Math.abs(peak)) peak = top;
  });
  const signs = values.filter((value) => Math.abs(value) > 1e-6 * most).map(Math.sign);
  return { peak, crossings: signs.filter((sign, i) => sign === -signs[i - 1]).length };
}
