import { plainName } from "@dyadic/expression";
import type { CheckedProblem } from "../problem/check.js";
import type { Problem } from "../problem/problem.js";
import { fail, isMapping, requireKnown } from "../problem/values.js";

/** Values of the parameters that vary, by name. */
export type Parameters = Readonly<Record<string, number>>;

/** Every combination of some parameters' values, numbered with the last running fastest. */
export class Grid {
  readonly axes: readonly { readonly name: string; readonly values: readonly number[] }[];
  readonly count: number;
  /** The points of one line, along which only the last parameter changes. */
  readonly lineLength: number;

  constructor(vary: unknown, { scope }: CheckedProblem) {
    const entries = isMapping(vary) ? Object.entries(vary) : [];
    if (entries.length === 0) fail([], "A sweep needs values to vary, such as { a: [0, 1, 2] }.");
    const declared = [...(scope.parameters?.keys() ?? [])];
    this.axes = entries.map(([name, list]) => {
      if (declared.length === 0) {
        const message = `${name} is not a parameter of the problem. Add "parameters: { ${name}: 1 }".`;
        fail([], message, "unknown-name");
      }
      requireKnown(plainName(name), declared, "parameter", []);
      const values = typeof list === "object" ? Array.from((list ?? []) as ArrayLike<number>) : [];
      if (values.length === 0 || !values.every(Number.isFinite)) {
        fail([], `The values of ${name} must be a list of finite numbers.`);
      }
      return { name, values };
    });
    this.count = this.axes.reduce((product, { values }) => product * values.length, 1);
    this.lineLength = this.axes[this.axes.length - 1].values.length;
    if (!Number.isSafeInteger(this.count)) fail([], "The grid has too many points.", "limit");
  }

  at(index: number): Parameters {
    let stride = this.count;
    return Object.fromEntries(
      this.axes.map(({ name, values }) => {
        stride /= values.length;
        return [name, values[Math.floor(index / stride) % values.length]];
      }),
    );
  }
}

/** The problem with other values for some parameters. Those defined from them follow. */
export function withParameters(problem: Problem, values: Parameters): Problem {
  const changed = new Map(Object.entries(values).map(([name, value]) => [plainName(name), value]));
  const parameters = Object.entries(problem.parameters ?? {}).map(([name, value]) => [
    name,
    changed.get(plainName(name)) ?? value,
  ]);
  return { ...problem, parameters: Object.fromEntries(parameters) };
}
