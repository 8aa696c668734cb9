import { InvalidArgumentError } from "commander";
import { positiveNumber } from "../commands/options.js";

export function count(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number, 0 or more.");
}

export function magnitude(text: string): number {
  const value = Number(text);
  if (text.trim() !== "" && value >= 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError("It must be a number, 0 or more.");
}

export function ruleOrMagnitude(text: string): string | number {
  return /^[a-z]/i.test(text) ? text : magnitude(text);
}

export function numberList(text: string): number[] {
  const values = text.split(",").map(Number);
  if (values.every((value) => value > 0 && Number.isFinite(value))) return values;
  throw new InvalidArgumentError("It must list positive numbers with commas between, as in 2,4,8.");
}

export function numberRange(text: string): number[] {
  const ends = text.split(":");
  if (ends.length === 2) return ends.map(positiveNumber);
  throw new InvalidArgumentError("It must be two numbers with a colon between, as in 5:200.");
}
