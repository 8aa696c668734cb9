import { haar } from "@dyadic/basis-haar";
import type { BasisFamily } from "@dyadic/core";
import { twiceIntegrated } from "@dyadic/piecewise";

/** Haar wavelets for the derivative two above the equation's order. A size counts the wavelets. */
export const higherOrderHaar: BasisFamily = {
  name: haar.name,
  summary: "The higher-order Haar method: two more integrations, and fourth order",
  create: (options) => twiceIntegrated(haar.create(options)),
  roundSize: haar.roundSize,
  accuracy: () => 3,
};
