import type { Feature } from "@dyadic/core";
import {
  collect,
  compileScalar,
  contains,
  differentiate,
  type Expr,
  freeVariables,
  isData,
} from "@dyadic/expression";
import type { DomainVariable, Model } from "../problem/model.js";

const WAVE_PROBES = 64;

/** Whether an expression is a plain function of the domain's variables. */
export function isPlainData(node: Expr, variables: readonly DomainVariable[]): boolean {
  return (
    isData(node) &&
    !contains(node, ({ kind }) => kind === "integral") &&
    freeVariables(node).every((name) => variables.some((own) => own.name === name))
  );
}

/** For each sine and cosine in the data, the spacing at which a grid sees it. */
export function waveFeatures(
  { equations, conditions, variables }: Model,
  along: DomainVariable,
): Feature[] {
  const exprs = [...equations, ...conditions].map(({ residual }) => residual);
  return collect(
    exprs,
    (node) => node.kind === "call" && (node.name === "sin" || node.name === "cos"),
  )
    .filter((wave) => isPlainData(wave, variables))
    .flatMap((wave) => fastestTurn(wave, along, variables));
}

/** A wave needs three points a period: with fewer, a grid takes it for a slower one. */
function fastestTurn(
  wave: Expr,
  along: DomainVariable,
  variables: readonly DomainVariable[],
): Feature[] {
  if (wave.kind !== "call") return [];
  const rate = compileScalar(
    differentiate(wave.argument, along.name),
    variables.map(({ name }) => name),
  );
  let fastest: Feature | undefined;
  for (let i = 0; i < WAVE_PROBES; i++) {
    const point = variables.map(({ interval: [start, end] }, axis) => {
      const part = ((i + 0.5) * Math.sqrt([2, 3, 5, 7][axis])) % 1;
      return start + part * (end - start);
    });
    const width = 2 / Math.abs(rate(...point));
    if (width > 0 && width < (fastest?.width ?? Number.POSITIVE_INFINITY)) {
      fastest = { at: point[variables.indexOf(along)], width };
    }
  }
  return fastest === undefined ? [] : [fastest];
}
