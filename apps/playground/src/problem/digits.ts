import { formatNumber } from "@dyadic/plot";
import type { Eigenvalue } from "@dyadic/solve";

/** A value to the last place that an error, relative to `scale`, leaves meaningful. */
export function toDigits(value: number, errorEstimate: number, scale = Math.abs(value)): string {
  if (!Number.isFinite(value) || value === 0) return formatNumber(value);
  const error = Math.min(1e-2, Math.max(1e-14, errorEstimate)) * scale;
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.ceil(Math.log10(error)) + 1;
  if (digits < 1) return `0 ± ${formatNumber(Math.max(errorEstimate * scale, error), 1)}`;
  const plain = Math.abs(value).toPrecision(Math.min(digits, 15));
  // Trailing zeros are digits too.
  const isPlain = !plain.includes("e") && Math.abs(value) >= 1e-3;
  return isPlain ? (value < 0 ? "−" : "") + plain : formatNumber(value, Math.min(digits, 15));
}

function magnitude(value: Eigenvalue): number {
  return typeof value === "number" ? Math.abs(value) : Math.hypot(value.re, value.im);
}

/** An eigenvalue's estimate is relative to itself, or to a thousandth of the largest of `all`. */
export function eigenvalueDigits(
  value: Eigenvalue,
  errorEstimate: number,
  all: readonly Eigenvalue[],
): string {
  const scale = Math.max(magnitude(value), Math.max(...all.map(magnitude)) / 1000);
  if (typeof value === "number") return toDigits(value, errorEstimate, scale);
  const [re, im] = [value.re, Math.abs(value.im)].map((part) =>
    toDigits(part, errorEstimate, scale),
  );
  return `${re} ${value.im < 0 ? "−" : "+"} ${im} i`;
}
