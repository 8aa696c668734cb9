import type { Extent, WeakTerm } from "@dyadic/equation-elliptic";
import { add, type Expr, expandDerivatives, isZero, variable, ZERO } from "@dyadic/expression";
import type { Model } from "../../problem/model.js";
import { type Jet, localMap } from "../reading.js";

/** On the faces of cells, the coordinate just beyond the face. No user can type its name. */
export const BEYOND = variable("#beyond");

export type Region = readonly Extent[];

/** The integral over a region of a local expression times a derivative of a test function. */
export interface Piece {
  readonly region: Region;
  readonly test: Jet;
  integrand: Expr;
}

/** A weak form, as expressions. */
export class Form {
  readonly model: Model;
  private readonly byKey = new Map<string, Piece>();

  constructor(model: Model) {
    this.model = model;
  }

  /** The region with these extents along some axes, and the interior along the rest. */
  region(...extents: (readonly [axis: number, extent: Extent])[]): Region {
    const given = new Map(extents);
    return this.model.variables.map((_, axis) => given.get(axis) ?? "interior");
  }

  add(region: Region, test: Jet, integrand: Expr): void {
    const key = keyOf(region, test);
    const piece = this.byKey.get(key) ?? { region, test, integrand: ZERO };
    piece.integrand = add(piece.integrand, expandDerivatives(integrand));
    this.byKey.set(key, piece);
  }

  integrand(region: Region, test: Jet): Expr {
    return this.byKey.get(keyOf(region, test))?.integrand ?? ZERO;
  }

  pieces(region?: Region): Piece[] {
    const all = [...this.byKey.values()];
    return region ? all.filter((piece) => `${piece.region}` === `${region}`) : all;
  }

  /** One term for each region, after `rewrite` has had each integrand. */
  compile(rewrite: (integrand: Expr) => Expr = (integrand) => integrand): WeakTerm[] {
    const regions = new Map(this.pieces().map(({ region }) => [`${region}`, region]));
    return [...regions.values()].flatMap((region) => {
      const pieces = this.pieces(region)
        .map((piece) => ({ ...piece, integrand: rewrite(piece.integrand) }))
        .filter(({ integrand }) => !isZero(integrand));
      if (pieces.length === 0) return [];
      const integrands = pieces.map(({ integrand }) => integrand);
      const { jets, map } = localMap(
        this.model,
        integrands,
        region.includes("faces") ? [BEYOND] : [],
      );
      return [{ region, trial: jets, test: pieces.map(({ test }) => test), integrand: map }];
    });
  }
}

function keyOf(region: Region, { unknown, derivative }: Jet): string {
  return `${region} ${unknown} ${derivative}`;
}

/** The jet of an unknown with these orders along some axes, and none along the rest. */
export function jetAlong(
  model: Model,
  unknown: number,
  ...orders: (readonly [axis: number, order: number])[]
): Jet {
  const given = new Map(orders);
  return { unknown, derivative: model.variables.map((_, axis) => given.get(axis) ?? 0) };
}
