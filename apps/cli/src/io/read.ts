import { closeSync, openSync, readSync } from "node:fs";
import { InputError } from "@dyadic/core";
import { decodeText } from "@dyadic/table";
import { fileError } from "./file-error.js";

const MEGABYTE = 1 << 20;
const STANDARD_INPUT = 0;

/** How messages name an input. */
export function inputName(path: string): string {
  return path === "-" ? "standard input" : path;
}

function readChunk(descriptor: number, size: number): Buffer {
  const chunk = Buffer.allocUnsafe(size);
  for (;;) {
    try {
      return chunk.subarray(0, readSync(descriptor, chunk));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") return chunk.subarray(0, 0);
      if (code !== "EAGAIN") throw error;
      // The pipe is non-blocking and has nothing yet.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** The decoded text of a file, or of standard input for "-". Reading stops at the limit. */
export function readText(path: string, maxMegabytes: number): string {
  let descriptor = STANDARD_INPUT;
  try {
    if (path !== "-") descriptor = openSync(path, "r");
    const chunks: Buffer[] = [];
    let total = 0;
    do {
      chunks.push(readChunk(descriptor, 1 << 16));
      total += chunks[chunks.length - 1].length;
      if (total > maxMegabytes * MEGABYTE) {
        const message = `${inputName(path)} is larger than the limit of ${maxMegabytes} MB.`;
        throw new InputError("limit", message);
      }
    } while (chunks[chunks.length - 1].length > 0);
    return decodeText(Buffer.concat(chunks), inputName(path));
  } catch (error) {
    throw fileError(error, "read", inputName(path));
  } finally {
    if (descriptor !== STANDARD_INPUT) closeSync(descriptor);
  }
}

/** Parses JSON; a fault is reported with its line and column where the engine gives a position. */
export function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = (error as Error).message;
    const position = /at position (\d+)/.exec(reason)?.[1];
    const before = text.slice(0, Number(position)).split("\n");
    const column = before[before.length - 1].length + 1;
    const place = position === undefined ? {} : { line: before.length, column };
    const cause = reason.replace(/ in JSON at position.*|, (\.\.\.)?".*/s, "");
    throw new InputError("syntax", `${name} is not valid JSON: ${cause}.`, place);
  }
}
