import { type Feature, InputError, type NonlocalTerm } from "@dyadic/core";
import {
  type Curve,
  dataTerm,
  type Geometry,
  kernelTerm,
  urysohnTerm,
} from "@dyadic/equation-integral";
import {
  collect,
  compile,
  compileScalar,
  constant,
  contains,
  dependsOn,
  divide,
  type Expr,
  type Integral,
  isData,
  multiply,
  ONE,
  print,
  sum,
  variable,
  visit,
} from "@dyadic/expression";
import { type Draft, pointInputs } from "../draft.js";
import { crossings, findRidges, offsetLeaf, type Ridges } from "./ridges.js";
import type { SymbolicRidge } from "./sections.js";
import { isIntegral, separate, separateIntegrals } from "./separate.js";

/** The integrals of some equations as nonlocal terms, and what they mean for the mesh. */
export interface IntegralTerms {
  readonly equations: readonly Expr[];
  /** The inputs of the equations that `terms` supply. */
  readonly leaves: readonly Integral[];
  readonly terms: readonly NonlocalTerm[];
  readonly breakpoints: readonly number[];
  readonly features: readonly Feature[];
  readonly causal: boolean;
}

export function integralTerms(draft: Draft): IntegralTerms {
  const { name: x, interval } = draft.domain;
  const equations = draft.equations.map((equation) => separateIntegrals(equation, x));
  const leaves = collect(equations, isIntegral);
  const roots = [...interval, ...draft.breakpoints];
  const breakpoints: number[] = [];
  const features: Feature[] = [];
  const terms = leaves.map((node) => {
    refuseUnsupported(node, x);
    const found = findRidges(node, x, interval);
    const { ridges } = found;
    breakpoints.push(
      ...crossings(
        [node.from, node.to, ...ridges.flatMap(({ at }) => (typeof at === "function" ? [] : [at]))],
        roots,
        x,
        interval,
      ),
    );
    for (const { at, width } of ridges) {
      // A narrow kernel makes a layer wherever an end or a jump cuts it off.
      if (width !== undefined && (typeof at === "function" || dependsOn(at, x)))
        features.push(...roots.map((root) => ({ at: root, width })));
    }
    return toTerm(draft, node, found);
  });
  const isCausal = (node: Integral): boolean =>
    isData(node) ||
    (node.from.kind === "constant" &&
      node.from.value === interval[0] &&
      node.to.kind === "variable");
  return {
    equations,
    leaves,
    terms,
    breakpoints,
    features,
    causal: leaves.length > 0 && leaves.every(isCausal),
  };
}

/** An integral with fixed limits in a condition. */
export function fixedTerm(draft: Draft, node: Integral): NonlocalTerm {
  const { name, interval } = draft.domain;
  refuseUnsupported(node, name);
  return toTerm(draft, node, findRidges(node, name, interval));
}

function toTerm(draft: Draft, node: Integral, { ridges, withOffsets }: Ridges): NonlocalTerm {
  const x = draft.domain.name;
  const offsets = ridges.map((_, i) => offsetLeaf(i));
  const geometryOf = (kernel: Expr): Geometry => toGeometry(node, x, ridges, kernel);
  if (isData(node)) return dataTerm(geometryOf(withOffsets(node.body)));

  const atSource = pointInputs(draft, node.variable);
  const products = separate(node, x);
  if (products?.length === 1 && isData(products[0].outside)) {
    const density = compile([products[0].density], atSource);
    return kernelTerm(geometryOf(withOffsets(products[0].kernel)), () => density);
  }
  const body = withOffsets(node.body);
  // The scalars are read at x, so their places at t are only held open.
  const others = atSource.map((leaf, i) =>
    leaf.kind === "scalar" ? variable(`#unused${i}`) : leaf,
  );
  return urysohnTerm(
    geometryOf(roughness(body)),
    compile([body], [...pointInputs(draft, x), ...others, ...offsets]),
  );
}

/** Whether some integrand is no kernel times a density, which makes large sizes slow. */
export function hasGeneralIntegrand({ equations, domain }: Draft): boolean {
  return collect(equations, isIntegral).some(
    (node) => !isData(node) && separate(node, domain.name) === undefined,
  );
}

/** The limits of `node`, and a `kernel` that is written in the offsets from the ridges. */
export function toGeometry(
  node: Integral,
  x: string,
  ridges: readonly SymbolicRidge[],
  kernel: Expr,
): Geometry {
  const inputs = [variable(x), variable(node.variable), ...ridges.map((_, i) => offsetLeaf(i))];
  return {
    from: toCurve(node.from, x),
    to: toCurve(node.to, x),
    ridges: ridges.map(({ at, width }) => ({
      at: typeof at === "function" ? at : toCurve(at, x),
      width,
    })),
    kernel: compile([kernel], inputs).values,
  };
}

function toCurve(expr: Expr, x: string): Curve {
  if (expr.kind === "constant") return expr.value;
  return expr.kind === "variable" ? (point) => point : compileScalar(expr, [x]);
}

function refuseUnsupported(node: Integral, x: string): void {
  const refuse = (reason: string): never => {
    throw new InputError("unsupported", `In ${print(node, [x], 80)}, ${reason}`, {
      path: ["equations"],
    });
  };
  if (!isData(node.from) || !isData(node.to)) refuse("the limits may not depend on the unknowns.");
  if (contains([node.body, node.from, node.to], isIntegral)) {
    refuse(
      "an integral lies within an integral. Make the inner one an unknown of its own, with an equation that defines it.",
    );
  }
}

/** A function that is rough wherever the data of a general integrand are. */
function roughness(body: Expr): Expr {
  const parts: Expr[] = [];
  visit(body, (node) => {
    if (isData(node)) {
      parts.push(node);
      return false;
    }
    if (node.kind === "choice" && isData(node.left) && isData(node.right)) {
      parts.push({ ...node, below: ONE, above: constant(2) });
    }
    // A simple pole can only be one that the numerator cancels.
    if (
      node.kind === "binary" &&
      node.operator === "/" &&
      isData(node.right) &&
      !isOffset(node.right)
    ) {
      parts.push(divide(ONE, node.right));
    }
    return node.kind !== "unknown";
  });
  return sum(parts.map((part, i) => multiply(constant(Math.sqrt(2 + i)), part)));
}

function isOffset(node: Expr): boolean {
  if (node.kind === "negation") return isOffset(node.operand);
  if (node.kind === "call") return node.name === "abs" && isOffset(node.argument);
  if (node.kind === "binary")
    return node.operator === "*" && node.left.kind === "constant" && isOffset(node.right);
  return node.kind === "variable" && node.name.startsWith("#offset");
}
