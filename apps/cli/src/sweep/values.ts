import { InputError } from "@dyadic/core";
import { parse } from "@dyadic/expression";

/** The most rows that one run holds. A larger grid is split into shards. */
export const MOST_ROWS = 1_000_000;

function refuse(flag: string, text: string, cause: string): never {
  throw new InputError("bad-value", `In ${flag} ${text}: ${cause}`);
}

/** Rounds away what the arithmetic added, so that the third of 0:1:11 is 0.3. */
function tidy(value: number): number {
  return Number(value.toPrecision(15));
}

function readValues(text: string, list: string): number[] {
  const number = (part: string): number => {
    try {
      const expr = parse(part, {});
      if (expr.kind === "constant" && Number.isFinite(expr.value)) return expr.value;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    return refuse("--vary", text, `"${part}" is not a number.`);
  };
  const parts = list.split(":");
  if (parts.length === 1) return list.split(",").map(number);
  const isLog = parts[3]?.trim() === "log";
  if (parts.length !== (isLog ? 4 : 3)) {
    refuse("--vary", text, "a range is first:last:count, or first:last:count:log.");
  }
  const [first, last, count] = parts.slice(0, 3).map(number);
  if (!Number.isInteger(count) || count < (first === last ? 1 : 2) || count > MOST_ROWS) {
    refuse("--vary", text, `the third number counts the values, from 2 to ${MOST_ROWS}.`);
  }
  if (isLog && Math.sign(first) * Math.sign(last) !== 1) {
    refuse("--vary", text, "a log range must not reach zero.");
  }
  const [low, high] = [first, last].map((end) => Math.log10(Math.abs(end)));
  const between = (a: number, b: number, i: number): number => {
    const value = (a * (count - 1 - i) + b * i) / (count - 1);
    return Math.abs(value) < 1e-15 * Math.abs(a) ? 0 : value;
  };
  return Array.from({ length: count }, (_, i) => {
    if (i === 0 || i === count - 1) return i === 0 ? first : last;
    return tidy(isLog ? Math.sign(first) * 10 ** between(low, high, i) : between(first, last, i));
  });
}

/** The values of each parameter, from flags such as `a=0:4:41`. */
export function readVary(flags: readonly string[]): Record<string, number[]> {
  const vary = new Map<string, number[]>();
  for (const text of flags) {
    const [, name, list] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(text) ?? [];
    if (name === undefined) refuse("--vary", text, "write a name and its values, as in a=0:4:41.");
    if (vary.has(name)) refuse("--vary", text, `${name} is already varied.`);
    vary.set(name, readValues(text, list));
  }
  return Object.fromEntries(vary);
}

/** The rows of one shard: a run of them, so that each solve can still start from the last. */
export function readShard(text: string, count: number): [from: number, to: number] {
  const [part, parts] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).slice(1).map(Number);
  if (!(part >= 1 && part <= parts)) {
    refuse("--shard", text, "write the part and the number of parts, from 1/16 to 16/16.");
  }
  const edge = (k: number): number => Number((BigInt(k) * BigInt(count)) / BigInt(parts));
  return [edge(part - 1), edge(part)];
}
