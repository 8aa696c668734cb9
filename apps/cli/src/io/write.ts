import {
  accessSync,
  closeSync,
  constants,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "@dyadic/core";
import { fileError } from "./file-error.js";

/** Refuses, before any long work, an output that cannot be written or is one of the inputs. */
export function checkWritable(path: string, inputs: readonly (string | undefined)[] = []): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    accessSync(existing ? path : dirname(path), constants.W_OK);
    if (existing?.isDirectory()) {
      throw new InputError("bad-value", `Cannot write ${path}: it is a folder.`);
    }
    for (const input of inputs) {
      const other = input === undefined ? undefined : statSync(input, { throwIfNoEntry: false });
      if (existing && other?.ino === existing.ino && other.dev === existing.dev) {
        throw new InputError("bad-value", `Cannot write ${path}: it is also an input.`);
      }
    }
  } catch (error) {
    throw fileError(error, "write", path);
  }
}

function writeParts(descriptor: number, content: string | Iterable<string>): void {
  let pending = "";
  for (const part of typeof content === "string" ? [content] : content) {
    pending += part;
    if (pending.length < 1 << 16) continue;
    writeFileSync(descriptor, pending);
    pending = "";
  }
  writeFileSync(descriptor, pending);
}

/** Writes beside the target and then renames, so that the target is never left half written. */
export function writeAtomically(path: string, content: string | Iterable<string>): void {
  let temporary: string | undefined;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) {
      // A pipe or a device must be written to, not replaced.
      writeFileSync(path, typeof content === "string" ? content : [...content].join(""));
      return;
    }
    const target = existing ? realpathSync(path) : path;
    const name = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
    const descriptor = openSync(name, "w", existing?.mode);
    temporary = name;
    try {
      writeParts(descriptor, content);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, target);
  } catch (error) {
    if (temporary !== undefined) rmSync(temporary, { force: true });
    throw fileError(error, "write", path);
  }
}
