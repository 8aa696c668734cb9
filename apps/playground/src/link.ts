import { InputError } from "@dyadic/core";

/** The part of an address that holds a problem: its text in UTF-8, as base64url. */
export function problemHash(text: string): string {
  const bytes = Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte));
  const base64 = btoa(bytes.join(""));
  return `#v=1&problem=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** The text of the problem in a link, if there is one. */
export function linkedProblem(hash: string): string | undefined {
  const fields = new URLSearchParams(hash.slice(1));
  const encoded = fields.get("problem");
  if (encoded === null) return undefined;
  if ((fields.get("v") ?? "1") !== "1") {
    throw new InputError("unsupported", "This link was made by a later version of the playground.");
  }
  try {
    const binary = atob(encoded.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new InputError("syntax", "This link is damaged. Check that all of it was copied.");
  }
}
