import { type Basis, InputError } from "@dyadic/core";
import { type DyadicMesh, legendreCell } from "@dyadic/piecewise";
import { refineMarked } from "../adaptive/refinement.js";
import { isSingular } from "../adaptive/verify.js";
import { DENSE_LIMIT } from "../discrete/nonlocal.js";
import { TrialSpace } from "../discrete/trial-space.js";
import { firstMesh } from "../start/guess.js";
import type { EigenFailure, EigenSettings, EigenSystem, ModesResult } from "./api.js";
import { checkEigenproblem, isInitialValueProblem } from "./check.js";
import { type Comparison, compare, gapsTo, type Level } from "./compare.js";
import { nearestEssentialValue } from "./essential.js";
import * as failures from "./failures.js";
import { toModes } from "./modes.js";
import { distance } from "./nearest.js";
import { Pencil } from "./pencil.js";
import { roomForModes } from "./room.js";
import { roughnessOf } from "./roughness.js";
import { type Spectrum, SpectrumSearch } from "./search.js";
import { asSolution } from "./shifted.js";

export interface AdaptiveModesOptions extends EigenSettings {
  /** For each eigenvalue, on the scale of its estimate; 1e-10 by default. */
  readonly tolerance?: number;
  /** The polynomials of one cell, at least 4 of them; 16 Legendre polynomials by default. */
  readonly cell?: Basis;
}

/** Modes are waves, which a high order resolves with the fewest coefficients. */
const MODE_ORDER = 16;
/** The most entries in the vectors of one Krylov space, and in one of those vectors. */
const MOST_ENTRIES = 6e7;
const LARGEST_STATE = 150_000;
/** Modes with tails above this may be artefacts of the mesh. */
const CREDIBLE = 1e-3;
/** Checks that fail to halve the estimate, or meshes that lack eigenvalues, before giving up. */
const PATIENCE = 3;
/** Unresolved eigenvalues that have receded this many times over belong to the mesh alone. */
const RECEDED = 20;

/**
 * The eigenvalues nearest a shift. The mesh is refined until it resolves their modes and has room
 * for any other mode in their range; a search on the halved mesh must then find the same values.
 */
export function modesAdaptively(system: EigenSystem, options: AdaptiveModesOptions): ModesResult {
  const { tolerance = 1e-10, cell = legendreCell(MODE_ORDER) } = options;
  checkEigenproblem(system, options);
  if (!(tolerance > 0)) {
    throw new InputError("bad-value", `The tolerance must be positive, not ${tolerance}.`);
  }
  if (cell.size < 4 || cell.edges.length !== 2) {
    const message = "Local refinement needs at least 4 smooth functions on a cell.";
    throw new InputError("unsupported", message);
  }
  const refinement = new ModeRefinement(system, options, cell, tolerance);
  return refinement.result(refinement.run());
}

function isFailure(result: Level | EigenFailure): result is EigenFailure {
  return "cause" in result;
}

/** Resolved modes whose values still move this much are made by rounding. */
function scatters({ gaps, spectrum }: Comparison): boolean {
  return Math.max(...gaps) > spectrum.radius / 100;
}

class ModeRefinement {
  private readonly system: EigenSystem;
  private readonly search: SpectrumSearch;
  private readonly cell: Basis;
  private readonly tolerance: number;
  private readonly maxCells: number;
  /** The largest tail that a mode may keep before the check, which gains several digits. */
  private threshold: number;
  private latest?: Level;
  private previous?: Level;
  private best?: Comparison;
  private pencil?: Pencil;

  constructor(system: EigenSystem, settings: EigenSettings, cell: Basis, tolerance: number) {
    this.system = system;
    this.search = new SpectrumSearch(settings);
    this.cell = cell;
    this.tolerance = tolerance;
    this.threshold = Math.min(1e-5, Math.max(400 * tolerance, 1e-12));
    const { width } = new TrialSpace(Float64Array.of(0, 1), cell, system);
    const vectors = system.degree * (3 * settings.modes + 30);
    const dense = system.terms?.length ? DENSE_LIMIT - system.scalars.length : LARGEST_STATE;
    this.maxCells = Math.min(dense, MOST_ENTRIES / vectors) / (2 * width);
  }

  run(): EigenFailure | undefined {
    if (isInitialValueProblem(this.system)) return failures.INITIAL_VALUES;
    let before: Comparison | undefined;
    let coarse = this.resolve(this.startingMesh());
    for (let stalls = 0; !isFailure(coarse); ) {
      this.search.stage = "checking";
      const fine = this.solve(coarse.mesh.bisect());
      if (isFailure(fine))
        return this.best && !this.search.stopped ? this.short("unresolved") : fine;
      if (!fine.spectrum.complete) return failures.CLUSTERED;
      if (fine.spectrum.wanted.length < this.search.settings.modes) return this.tooFew();
      if (this.isSingular()) return failures.SINGULAR;
      const verdict = compare(coarse, fine, before);
      if (scatters(verdict) && before !== undefined && scatters(before)) return this.tooFew();
      before = verdict;
      const { estimate, rounding } = verdict;
      const record = this.best?.estimate ?? Number.POSITIVE_INFINITY;
      stalls = estimate < record / 2 ? 0 : stalls + 1;
      // A later estimate that is larger by more than rounding has seen something new.
      const noisy = estimate < 30 * rounding;
      if (estimate <= record || !noisy) this.best = verdict;
      this.search.errorEstimate = this.best?.estimate;
      if (estimate <= this.tolerance) return undefined;
      if (stalls >= PATIENCE || (noisy && stalls > 0 && rounding > 3 * this.tolerance)) {
        return scatters(verdict) ? this.tooFew() : this.short(noisy ? "rounding" : "unresolved");
      }
      this.threshold = Math.max(this.threshold / 100, 1e-12);
      // Two meshes may have broken a tie for the last place in different ways.
      const mayTie = estimate > 1e-4 && this.search.spares === 0;
      if (mayTie) this.search.spares = 1;
      coarse = this.resolve(fine.mesh, mayTie ? undefined : fine);
    }
    return coarse;
  }

  result(failure: EigenFailure | undefined): ModesResult {
    const iterations = this.search.factorizations;
    const spectrum = this.best?.spectrum ?? this.latest?.spectrum;
    if (spectrum === undefined) return { modes: [], size: 0, iterations, failure };
    const size = spectrum.shifted.pencil.space.coefficients;
    const cause = failure?.cause;
    if (this.best !== undefined && cause !== "singular" && cause !== "too-few") {
      return {
        modes: toModes(spectrum, this.best.pairs, this.best.errors),
        size,
        iterations,
        failure,
      };
    }
    // Without a check nothing is known of the errors, and values that do not settle are withheld.
    const withholds = cause === "too-few" || cause === "accumulation" || cause === "singular";
    const pairs = withholds ? this.settled(failure) : spectrum.wanted;
    const source = withholds ? (this.latest?.spectrum ?? spectrum) : spectrum;
    const errors = pairs.map(() => Number.POSITIVE_INFINITY);
    return { modes: toModes(source, pairs, errors), size, iterations, failure };
  }

  private startingMesh(): DyadicMesh {
    const { interval, orders } = this.system;
    const cells = (6 * (this.search.settings.modes + 1)) / (this.cell.size * orders.length);
    const widest = (1.3 * (interval[1] - interval[0])) / cells;
    const mesh = firstMesh(this.system).refine(({ left, right }) => right - left > widest);
    return this.withRoom(mesh);
  }

  private withRoom(start: DyadicMesh, found?: Spectrum): DyadicMesh {
    const isComplex = found?.wanted.some(({ im }) => im !== 0) ?? false;
    const window = { target: this.search.target, radius: found?.radius ?? 0, isComplex };
    let mesh = start;
    while (mesh.cells.length <= this.maxCells) {
      const roomy = roomForModes(this.pencilOn(mesh), mesh, window);
      if (roomy === mesh) break;
      mesh = roomy;
    }
    return mesh;
  }

  /** Refines until the mesh resolves the wanted modes, and has room for any other in their range. */
  private resolve(start: DyadicMesh, known?: Level): Level | EigenFailure {
    const { target, settings } = this.search;
    this.search.stage = "refining";
    let [lacking, nearest] = [0, Number.POSITIVE_INFINITY];
    let record = { tail: Number.POSITIVE_INFINITY, cells: 0 };
    for (let mesh = start; mesh.cells.length <= this.maxCells; ) {
      const level = mesh === known?.mesh ? known : this.solve(mesh);
      if (isFailure(level)) return level;
      const { spectrum, roughness } = level;
      const { pencil } = spectrum.shifted;
      const essential = nearestEssentialValue(pencil, target) ?? Number.NaN;
      const accumulates = Math.abs(essential - target) <= spectrum.radius * (1 + 1e-9);
      const credible = roughness.worst < CREDIBLE;
      if (
        accumulates ||
        (credible && !spectrum.complete) ||
        spectrum.wanted.length < settings.modes
      ) {
        if (++lacking > PATIENCE) {
          if (accumulates) return failures.accumulation(essential, target, settings.modes);
          return spectrum.wanted.length < settings.modes ? this.tooFew() : failures.CLUSTERED;
        }
        mesh = mesh.bisect();
        continue;
      }
      nearest = credible ? Number.POSITIVE_INFINITY : Math.min(nearest, spectrum.radius);
      if (spectrum.radius > RECEDED * nearest && mesh.cells.length > 8 * start.cells.length) {
        return this.tooFew();
      }

      if (roughness.worst < record.tail / 2) {
        record = { tail: roughness.worst, cells: mesh.cells.length };
      }
      // Tails that no longer fall are noise, and the check will say what that is worth.
      const stalled = mesh.cells.length > 6 * record.cells + 100;
      if (stalled && !credible) return this.short("too-large");
      const marked = [...roughness.tails.keys()].filter(
        (index) => !stalled && roughness.tails[index] > this.threshold,
      );
      let next = roughness.stage ? refineMarked(roughness.stage, marked) : mesh;
      if (next === mesh) next = this.withRoom(mesh, spectrum);
      if (next === mesh) return level;
      mesh = next;
    }
    return this.short("too-large");
  }

  private pencilOn({ edges }: DyadicMesh): Pencil {
    const { system, cell, search } = this;
    if (this.pencil?.space.edges !== edges) {
      this.pencil = new Pencil(system, new TrialSpace(edges, cell, system), search.settings.scheme);
    }
    return this.pencil;
  }

  private solve(mesh: DyadicMesh): Level | EigenFailure {
    const { target, settings } = this.search;
    const pencil = this.pencilOn(mesh);
    if (this.latest === undefined && nearestEssentialValue(pencil, target) === target) {
      return failures.accumulation(target, target, settings.modes);
    }
    // A cluster that is an artefact of the mesh is not worth separating.
    const isDoubtful = (this.latest?.roughness.worst ?? 0) > CREDIBLE;
    const spectrum = this.search.find(pencil, isDoubtful ? 15 : 100);
    if (this.search.stopped) return failures.HALTED;
    if (spectrum === undefined) return failures.unfactored(pencil);
    this.previous = this.latest;
    this.latest = { mesh, spectrum, roughness: roughnessOf(spectrum, mesh) };
    return this.latest;
  }

  /** The eigenvalues on which the last two meshes agree. */
  private settled(failure?: EigenFailure): Spectrum["wanted"] {
    const { latest, previous, search } = this;
    if (latest === undefined || previous === undefined || failure?.cause === "singular") return [];
    const { wanted, shifted } = latest.spectrum;
    const gaps = gapsTo(wanted, previous.spectrum);
    const limit = Math.abs((failure?.at ?? Number.POSITIVE_INFINITY) - search.target);
    return wanted.filter(
      (pair, k) =>
        gaps[k] <= 1e-6 * distance(pair, shifted.shift) &&
        distance(pair, search.target) < limit &&
        roughnessOf({ ...latest.spectrum, wanted: [pair] }, latest.mesh).worst < CREDIBLE,
    );
  }

  private isSingular(): boolean {
    const shifted = this.latest?.spectrum.shifted;
    return shifted !== undefined && isSingular(asSolution(shifted, shifted.sizes));
  }

  private tooFew(): EigenFailure {
    if (this.isSingular()) return failures.SINGULAR;
    return failures.tooFew(this.settled().length, this.search.settings.modes);
  }

  private short(cause: "rounding" | "unresolved" | "too-large"): EigenFailure {
    const size = this.latest?.spectrum.shifted.pencil.space.coefficients ?? 0;
    return failures.fallsShort(cause, this.best?.estimate ?? Number.POSITIVE_INFINITY, size);
  }
}
