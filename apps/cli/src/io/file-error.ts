import { InputError } from "@dyadic/core";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  ENAMETOOLONG: "the name is too long",
};

/** An error of the file system in the user's terms. Any other error is returned as it is. */
export function fileError(error: unknown, action: "read" | "write", path: string): unknown {
  if (!(error instanceof Error && "syscall" in error && "code" in error)) return error;
  const reason = REASONS[String(error.code)] ?? error.message;
  return new InputError("bad-value", `Cannot ${action} ${path}: ${reason}.`);
}
