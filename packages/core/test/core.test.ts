import { describe, expect, it, vi } from "vitest";
import { InputError, isCellwise, isLocal } from "../src/index.js";

describe("InputError", () => {
  it("carries its code and place", () => {
    const error = new InputError("syntax", "A bracket is open.", { path: ["equations", 0] });
    expect(error).toBeInstanceOf(Error);
    expect(error).toMatchObject({
      name: "InputError",
      code: "syntax",
      place: { path: ["equations", 0] },
    });
  });

  it("recognises errors from another copy of the package, and nothing else", async () => {
    vi.resetModules();
    const copy = await import("../src/index.js");
    expect(copy.InputError).not.toBe(InputError);
    expect(new copy.InputError("limit", "Too large.") instanceof InputError).toBe(true);
    for (const other of [new Error("Too large."), { name: "InputError" }, null, "text"]) {
      expect(other instanceof InputError).toBe(false);
    }
  });
});

describe("isCellwise and isLocal", () => {
  it("ask for the power, not for a name", () => {
    expect([isCellwise({ cell: {} }), isCellwise({ size: 4 })]).toEqual([true, false]);
    expect([isLocal({ cell() {} }), isLocal({ name: "haar" })]).toEqual([true, false]);
  });
});
