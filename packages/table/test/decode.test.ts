import { expect, test } from "vitest";
import { decodeText } from "../src/index.js";

const TEXT = "title: café – x²\nu: 1\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["CRLF", Buffer.from(TEXT.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(TEXT.replaceAll("\n", "\r"))],
  ["UTF-16LE", utf16(`\ufeff${TEXT}`)],
  ["UTF-16BE", utf16(`\ufeff${TEXT}`).swap16()],
  ["UTF-16 with no mark", utf16(TEXT)],
  ["Windows-1252", Buffer.from(TEXT.replace("–", "\x96"), "latin1")],
])("%s is decoded", (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
});

test("a binary file is refused by name", () => {
  expect(() => decodeText(Buffer.from("PK\x03\x04"), "a.xlsx")).toThrow("a.xlsx is not a text");
});
