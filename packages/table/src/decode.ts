import { InputError } from "@dyadic/core";

declare const TextDecoder: new (
  encoding: string,
  options?: { fatal: boolean },
) => { decode(bytes: Uint8Array): string };

/** Windows-1252 differs from Latin-1 in the bytes 0x80 to 0x9f alone. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const CHUNK = 8192;

/** UTF-16 shows by its byte-order mark, or by the zero bytes of its Latin letters. */
function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, 400);
  const zeros = [0, 0];
  for (let i = 0; i < head.length; i++) if (head[i] === 0) zeros[i % 2]++;
  if (zeros[1] > head.length / 4 && zeros[0] < zeros[1] / 4) return "utf-16le";
  return zeros[0] > head.length / 4 && zeros[1] < zeros[0] / 4 ? "utf-16be" : undefined;
}

function decodeBytes(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order !== undefined) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Some versions of Node have a faulty decoder for it.
    let latin = "";
    for (let at = 0; at < bytes.length; at += CHUNK) {
      latin += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
    }
    return latin.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
  }
}

/** Text from UTF-8, UTF-16 or Windows-1252, with no byte-order mark and "\n" for every line end. */
export function decodeText(bytes: Uint8Array, name = "The input"): string {
  const text = decodeBytes(bytes).replace(/^\ufeff+/, "");
  if (text.includes("\0") || text.startsWith("PK\x03\x04")) {
    throw new InputError("syntax", `${name} is not a text file. Save it as plain text, in UTF-8.`);
  }
  const whole = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  return whole.includes("\r") ? whole.replace(/\r*\n|\r/g, "\n") : whole;
}
