import { InputError, type Status } from "@dyadic/core";
import { slowness } from "../adapt/crossings.js";
import { firstMesh, fits, fixedMeshes, halfOrder, Stall, Watch } from "../adapt/limits.js";
import { bisected, enriched, missesFeature, sameMesh } from "../adapt/meshes.js";
import { type DegreeRange, degreeRange, refined } from "../adapt/refine.js";
import { carryWaves } from "../adapt/scales.js";
import { addSpectra, emptySpectra } from "../adapt/spectra.js";
import { SHORTFALLS } from "../solve/messages.js";
import { type Mesh, ShapeCache } from "../space/axis-space.js";
import { type Cell, countCoefficients, Space } from "../space/space.js";
import { product } from "../space/tensor.js";
import { validate } from "../validate.js";
import type {
  EllipticEigenOptions,
  EllipticEigenproblem,
  EllipticMode,
  EllipticModes,
} from "./api.js";
import { Pencil } from "./pencil.js";
import { distance, type Found, Search } from "./search.js";

/** Eigenpairs with the relative error of each one asked for. */
interface Judged extends Found {
  /** Those past the number asked for are nonzero only where they may belong among the first. */
  readonly errors: readonly number[];
  readonly estimate: number;
}

const MOST_MODES = 200;
/** Each mode is stored several times over, and each costs many solves. */
const MOST_ENTRIES = 1_500_000;
const INCOMPLETE =
  "The search could not make sure of all the eigenvalues asked for. Ask for fewer modes, or " +
  "give a shift near those you want.";

/** The eigenvalues nearest a shift, refined until two resolutions agree on every one. */
export function ellipticModes(
  problem: EllipticEigenproblem,
  options: EllipticEigenOptions,
): EllipticModes {
  validate({ ...problem, terms: [...problem.terms, ...problem.mass] }, options);
  const { modes = 6, tolerance = 1e-6, size, order } = options;
  if (!Number.isInteger(modes) || modes < 1 || modes > MOST_MODES) {
    const message = `In several variables, modes is a whole number from 1 to ${MOST_MODES}, not ${modes}.`;
    throw new InputError("limit", message, { path: ["modes"] });
  }
  const watch = new Watch(options.monitor);
  const search = new Search(options, tolerance, watch.shouldStop);
  const shapes = new ShapeCache();
  const range = degreeRange(problem.variables.length, halfOrder(problem), -Math.log10(tolerance));
  const solveOn = (mesh: Mesh): Found => {
    watch.progress = { ...watch.progress, size: countCoefficients(problem, mesh) };
    return search.run(new Pencil(problem, new Space(problem, mesh, shapes)));
  };

  if (size !== undefined) {
    const { mesh, other } = fixedMeshes(problem, size, order);
    const found = solveOn(mesh);
    if (!found.complete)
      return report(judge(found, found, search), search, "not-converged", INCOMPLETE);
    const blind =
      missesFeature(problem.variables, mesh) ||
      !sameMesh(carrying(mesh, found, search, range, 0.2), mesh);
    return report(judge(found, solveOn(other), search, blind ? 1 : 0), search, "fixed-size");
  }

  const stall = new Stall();
  let mesh = firstMesh(problem, options, range);
  let best: Judged | undefined;
  for (let incomplete = 0; ; ) {
    const coarse = solveOn(mesh);
    const fine = coarse.complete ? solveOn(enriched(mesh)) : coarse;
    // Eigenvalues that are far from settled would ask for much shorter waves than there are.
    const settled = judge(fine, coarse, search).estimate < 0.1;
    let next = fine.complete
      ? carrying(mesh, fine, search, range, settled ? 1 : 0)
      : bisected(mesh);
    const trusted = sameMesh(next, mesh);
    const judged = judge(fine, coarse, search, trusted ? 0 : 1);
    if (judged.estimate <= tolerance) return report(judged, search, "converged");
    if (best === undefined || judged.estimate <= best.estimate) best = judged;
    watch.progress = { ...watch.progress, errorEstimate: best.estimate };
    if (trusted) next = refinedFor(mesh, judged, tolerance, range);

    let message: string | undefined;
    const entries = (modes + 10) * countCoefficients(problem, enriched(next));
    if (watch.shouldStop()) message = SHORTFALLS.stopped;
    else if (!fine.complete && ++incomplete > 3) message = INCOMPLETE;
    else if (!fits(problem, enriched(next)) || entries > MOST_ENTRIES) message = SHORTFALLS.size;
    else if (stall.after(judged.estimate)) message = SHORTFALLS.stalled;
    if (message) return report(best, search, "not-converged", message);
    mesh = next;
  }
}

/** A mesh on which no eigenvalue as near the shift as those found can be missing. */
function carrying(
  mesh: Mesh,
  { pencil, pairs }: Found,
  { modes, shift }: Search,
  range: DegreeRange,
  share: number,
): Mesh {
  const radius = share * distance(pairs[modes - 1], shift);
  const profiles = [shift - radius, shift + radius].flatMap((value) => pencil.profiles(value));
  return carryWaves(mesh, profiles, range);
}

function judge(found: Found, other: Found, { modes, shift }: Search, least = 0): Judged {
  const { pairs } = found;
  const magnitudes = pairs.map((pair) => distance(pair, 0));
  const [asked, all] = [Math.max(0, ...magnitudes.slice(0, modes)), Math.max(0, ...magnitudes)];
  // Where only zeros were asked for, the next eigenvalue gives the scale.
  const floor = 1e-3 * (asked > 1e-9 * all ? asked : all);
  const radius = found.complete ? distance(pairs[modes - 1], shift) : 0;
  const factors = slowness(found.pencil.space, found.pencil.profiles(0)).values();
  const safety = [...factors].reduce((most, factor) => Math.max(most, factor), 2);
  const partners = [...other.pairs];
  const errors = pairs.map((pair, k) => {
    const gaps = partners.map((partner) => distance(partner, pair.real, pair.imaginary));
    const gap = Math.min(...gaps);
    partners.splice(gaps.indexOf(gap), 1);
    const error = safety * gap + pair.error + 16 * Number.EPSILON * magnitudes[k];
    if (k < modes) return Math.max(least, error / Math.max(magnitudes[k], floor));
    const intrusion =
      Number.isFinite(gap) && k === modes ? radius - (distance(pair, shift) - error) : 0;
    return Math.max(0, intrusion) / Math.max(asked, floor);
  });
  const sure = found.complete && other.complete;
  if (!sure) errors.fill(Number.POSITIVE_INFINITY);
  return { ...found, errors, estimate: sure ? Math.max(...errors) : Number.POSITIVE_INFINITY };
}

/** An eigenvalue's error goes as the energy of its mode's error, so that is what is spread evenly. */
function refinedFor(mesh: Mesh, judged: Judged, tolerance: number, range: DegreeRange): Mesh {
  const { pencil, pairs, errors, estimate } = judged;
  const { space } = pencil;
  const spectra = emptySpectra(space);
  pairs.forEach(({ vector, imaginaryVector }, k) => {
    if (errors[k] <= tolerance / 4) return;
    for (const state of imaginaryVector ? [vector, imaginaryVector] : [vector]) {
      space.axes.forEach((axes, unknown) => {
        const weigh = ({ position }: Cell, axis: number): number => {
          const widths = axes.map((own, along) => own.width(position[along]));
          return Math.sqrt(product(widths)) / widths[axis] ** axes[axis].m;
        };
        addSpectra(spectra, space, state, unknown, weigh);
      });
    }
  });
  const next = refined(mesh, spectra, 0.4 * Math.sqrt(tolerance / Math.min(estimate, 1)), range);
  return sameMesh(next, mesh) ? enriched(mesh) : next;
}

function report(judged: Judged, search: Search, status: Status, message?: string): EllipticModes {
  const { pencil, pairs, errors, estimate } = judged;
  const { space } = pencil;
  const greatest = Math.max(...pairs.map((pair) => distance(pair, 0)));
  const modes = pairs.slice(0, search.modes).map((pair, k): EllipticMode => {
    const parts = pair.imaginaryVector ? [pair.vector, pair.imaginaryVector] : [pair.vector];
    const norm = Math.sqrt(parts.reduce((sum, part) => sum + pencil.squaredNorm(part), 0));
    const [fields, imaginaryFields] = parts.map((part) => {
      const state = part.map((value) => value / norm);
      return space.axes.map((_, unknown) => space.field(state, unknown));
    });
    // Rigid motions would otherwise have tiny eigenvalues of either sign.
    const isZero =
      distance(pair, 0) <= Math.max(1e-14 * greatest, Math.min(pair.error, 1e-9 * greatest));
    const eigenvalue = isZero ? { re: 0, im: 0 } : { re: pair.real, im: pair.imaginary };
    return { eigenvalue, errorEstimate: errors[k], fields, imaginaryFields };
  });
  modes.sort(({ eigenvalue: a }, { eigenvalue: b }) => a.re - b.re || a.im - b.im);
  return {
    status,
    message,
    modes,
    errorEstimate: estimate,
    size: space.size,
    iterations: search.applications,
  };
}
