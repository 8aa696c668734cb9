import type { Problem } from "@dyadic/solve";
import { readProblem } from "@dyadic/solve/text";

export const GROUPS = [
  "Ordinary differential equations",
  "Integral equations",
  "Eigenproblems",
  "Two and three variables",
  "Evolution in time",
  "Beams, plates and nanobeams",
] as const;

export interface Example {
  /** Its file's name, without the ending. */
  readonly name: string;
  readonly title: string;
  readonly group: (typeof GROUPS)[number];
  readonly text: string;
}

const files = import.meta.glob<string>("../../../../examples/*.yaml", {
  query: "?raw",
  import: "default",
  eager: true,
});

function groupOf(problem: Problem): Example["group"] {
  if ("model" in problem) return "Beams, plates and nanobeams";
  if (problem.eigenvalue) return "Eigenproblems";
  if (Object.keys(problem.domain).length > 1) {
    return problem.time ? "Evolution in time" : "Two and three variables";
  }
  const isIntegral = /\bint\(/.test(JSON.stringify([problem.equations, problem.define]));
  return isIntegral ? "Integral equations" : "Ordinary differential equations";
}

/** Every problem and model in the repository's `examples` folder. */
export const EXAMPLES: readonly Example[] = Object.entries(files).map(([path, text]) => {
  const name = path.slice(path.lastIndexOf("/") + 1, -".yaml".length);
  const { problem } = readProblem(text);
  return { name, title: problem.title ?? name, group: groupOf(problem), text: text.trimEnd() };
});

export function examplesIn(group: Example["group"]): Example[] {
  return EXAMPLES.filter((example) => example.group === group);
}
