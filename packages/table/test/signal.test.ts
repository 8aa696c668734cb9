import { expect, test } from "vitest";
import { readPoints, readSignal } from "../src/index.js";

test("readSignal takes the column beside the times, and says so", () => {
  const signal = readSignal("t,y\n0,3\n0.333,1\n0.667,2\n1,5\n");
  expect([...signal.samples]).toEqual([3, 1, 2, 5]);
  expect(signal.time?.step).toBeCloseTo(1 / 3, 15);
  expect(signal.notes).toEqual(['Read "y" as the signal, and "t" as its times.']);
});

test("readSignal gives uneven times no step", () => {
  const { time } = readSignal("time,y\n0,3\n1,1\n5,2\n");
  expect(time).toEqual({ name: "time", values: Float64Array.of(0, 1, 5) });
});

test.each(["a,b\n3,1\n1,2\n", "a,b\n1,1\n2,4\n3,9\n", "t,a,b\n0,2,1\n1,1,2\n"])(
  "readSignal asks which column of %j is meant",
  (text) => {
    const spellOption = (option: string, value: unknown) => `--${option} ${value}`;
    expect(() => readSignal(text, { spellOption })).toThrow(/--column b/);
    expect(readSignal(text, { column: "b" }).samples[0]).toBe(1);
  },
);

test("readSignal is not troubled by a gap in another column", () => {
  expect([...readSignal("t,y\n0,1\n,2\n2,3\n", { column: "y" }).samples]).toEqual([1, 2, 3]);
});

test("readSignal finds the times by their name, and names a gap in them", () => {
  expect(readSignal("x,t\n1,0\n2,0.5\n")).toMatchObject({ name: "x", time: { step: 0.5 } });
  expect(readSignal("t,y\n0,1\n,2\n2,3\n").notes[1]).toMatch(/no times. Line 3/);
});

test("readSignal does not take the times for a signal that it cannot read", () => {
  expect(() => readSignal("time,mass\n0,1 kg\n1,2 kg\n")).toThrow(/seems to hold times/);
  expect(() => readSignal("time,mass\n0,1 kg\n1,2 kg\n", { column: 2 })).toThrow(/Line 2.*"1 kg"/);
});

test("readPoints finds x and y among the columns that are left", () => {
  const text = "w,a,b\n1,2,3\n4,5,6\n";
  expect(readPoints(text, { weights: "w" }).names).toEqual(["a", "b", "w"]);
  expect(readPoints(text, { x: 3, y: 1 }).names).toEqual(["b", "w"]);
  expect(readPoints("y,x\n1,2\n3,4\n").names).toEqual(["x", "y"]);
  expect(() => readPoints(text)).toThrow(/3 columns/);
  expect(() => readPoints("1\n2\n")).toThrow(/two columns/);
});
