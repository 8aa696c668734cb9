import { twoScaleMatrix } from "@dyadic/basis-legendre";
import type { Solution } from "@dyadic/solve";
import type { Picture, Plotting } from "./file.js";

/** A solution, and under a curve the wavelet details that show where the solver refined. */
export function solutionPicture(solution: Solution, plotting: Plotting): Picture {
  const panels = plotting.solutionPanels(plotting.sampleSolution(solution));
  const { unknowns, domain, modes } = solution;
  if (domain.length === 1 && modes.length === 0 && unknowns.length > 0) {
    const cells = plotting.waveletDetails(solution.field(unknowns[0]), twoScaleMatrix);
    const isRefined = cells.some(({ detail }) => detail !== undefined);
    if (isRefined) panels.push(plotting.detailPanel(cells, unknowns[0], domain[0].name));
  }
  return { panels, title: solution.problem.title, caption: plotting.solutionCaption(solution) };
}
