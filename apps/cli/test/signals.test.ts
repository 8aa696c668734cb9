import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";

const fromHere = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "dyadic-signals-"));
afterAll(() => rmSync(folder, { recursive: true }));
for (const name of ["chirp.csv", "uneven.csv"])
  copyFileSync(fromHere(`../../../examples/${name}`), join(folder, name));

/** Runs the built command. */
function run(line: string, input: string | Buffer = "") {
  const command = [fromHere("../bin/dyadic.js"), ...line.split(" ")];
  const result = spawnSync(process.execPath, command, {
    cwd: folder,
    input,
    encoding: "utf8",
    maxBuffer: 1e8,
  });
  return { ...result, json: line.includes("--json") ? JSON.parse(result.stdout) : undefined };
}

const close = (values: number[]) => values.map((value) => expect.closeTo(value, 12));
const rms = (errors: number[]) => Math.hypot(...errors) / Math.sqrt(errors.length);
const haar = [
  [3, 7, 10],
  [-1, -1, 0],
].map((band) => band.map((value) => value / Math.SQRT2));

test("dwt prints PyWavelets' bands with a format version", () => {
  const { status, json } = run(
    "dwt - --wavelet haar --mode symmetric --level 1 --json",
    "1\n2\n3\n4\n5\n",
  );
  expect(status).toBe(0);
  expect(json).toEqual({
    version: 1,
    wavelet: "haar",
    mode: "symmetric",
    length: 5,
    coefficients: haar.map(close),
  });
});

test.each([{}, { version: 1 }])("idwt opens format 1 marked as %j", (mark) => {
  const saved = { ...mark, wavelet: "haar", mode: "symmetric", length: 5, coefficients: haar };
  expect(run("idwt --json", JSON.stringify(saved)).json).toEqual({
    values: close([1, 2, 3, 4, 5]),
  });
});

test("a length-preserving transform comes back from its file", () => {
  expect(run("dwt chirp.csv --mode length-preserving --level 3 --out bands.json").stdout).toBe("");
  const saved = JSON.parse(readFileSync(join(folder, "bands.json"), "utf8"));
  expect(saved.coefficients.flat()).toHaveLength(512);
  const rows = readFileSync(join(folder, "chirp.csv"), "utf8").trim().split("\n").slice(1);
  expect(run("idwt bands.json --json").json.values).toEqual(
    close(rows.map((row) => Number(row.split(",")[1]))),
  );
});

test("a long signal is printed whole", () => {
  const samples = Array.from({ length: 70_000 }, (_, i) => i % 97);
  expect(run("dwt --level 0 --json", samples.join("\n")).json.coefficients).toEqual([samples]);
});

test.each([
  ["UTF-16", Buffer.from("\ufeffMessung\r\n\r\nZeit\tHöhe\r\n0\t1,5\r\n1\t-2\r\n", "utf16le")],
  ["Windows-1252", Buffer.from("Messung\r\rZeit;Höhe\r0;1,5\r1;-2\r", "latin1")],
])("a spreadsheet saved in %s is read, and its title noted", (_, bytes) => {
  const { stdout, stderr } = run("dwt --column Höhe --level 0", bytes);
  expect(stdout).toBe("band,index,coefficient\na0,0,1.5\na0,1,-2\n");
  expect(stderr).toMatch(/note: Left out the text above the data: line 1/);
});

test("a gap is refused with its line and the flag that settles it", () => {
  const text = "t,v\n0,1\n1,\n2,3\n";
  const { status, json } = run("dwt --json", text);
  expect(status).toBe(2);
  expect(json).toMatchObject({ status: "invalid", line: 3 });
  expect(json.message).toMatch(/^Line 3: "v" has a gap.*--gaps interpolate/);
  expect(run("dwt --level 0 --gaps interpolate --json", text).json.coefficients).toEqual([
    [1, 2, 3],
  ]);
});

test("cwt takes its frequencies' unit from the times", () => {
  const { json } = run("cwt chirp.csv --frequencies 5,15,45 --json");
  const sizes = json.real.map((row, s) => Math.hypot(row[250], json.imaginary[s][250]));
  // Half a second in, the chirp passes 15 Hz.
  expect(sizes[1]).toBeGreaterThan(5 * Math.max(sizes[0], sizes[2]));
  expect(json.dt).toBeCloseTo(0.002, 15);
  expect(run("cwt chirp.csv --frequencies 5,15").stdout).toMatch(/^time,f=5,f=15\n0,/);
});

test("denoise recovers the chirp", () => {
  const { values, sigma } = run("denoise chirp.csv --json").json;
  const chirp = (t: number) => Math.sin(2 * Math.PI * (3 * t + 12 * t * t));
  expect(Math.abs(sigma - 0.15)).toBeLessThan(0.02);
  expect(rms(values.map((value, i) => value - chirp(i / 500)))).toBeLessThan(0.09);
});

test("uneven times get a note, and a name that is a formula stays text", () => {
  const { stdout, stderr } = run("denoise --wavelet haar", "t,=1+1\n0,1\n1,2\n5,1\n6,2\n");
  expect(stderr).toMatch(/not evenly spaced/);
  expect(stdout).toMatch(/^t,'=1\+1,denoised\n/);
});

test("smooth recovers a curve from unsorted and tied samples", () => {
  const { x, values } = run("smooth uneven.csv --shrink hard --json").json;
  expect(x).toHaveLength(200);
  expect(rms(values.map((value, i) => value - Math.sin(x[i]) - (x[i] > 6 ? 1.5 : 0)))).toBeLessThan(
    0.12,
  );
  const line = run("smooth --points 3 --json", "4 9\n0 1\n1 3\n3 7\n2 5\n").json;
  expect(line).toMatchObject({ x: [0, 2, 4], values: close([1, 5, 9]) });
});

test.each([
  ["dwt --level 9", "1\n2\n3\n", /too deep/],
  ["dwt", "", /empty/],
  ["dwt", "1,5\n2,7\n", /--decimal comma or --delimiter comma/],
  ["dwt chirp.csv --out chirp.csv", "", /also an input/],
  ["idwt", '{"version":2}', /format 2/],
  ["idwt", '{"wavelet":"haar","length":9,"coefficients":[[1],[2]]}', /coefficients/],
  ["cwt --scales 2,x", "1\n2\n", /positive numbers/],
  ["smooth", "1 2\n3 4\n", /at least 5/],
])("%s on %j is invalid", (line, input, message) => {
  const { status, json } = run(`${line} --json`, input);
  expect(status).toBe(2);
  expect(json).toMatchObject({ status: "invalid", message: expect.stringMatching(message) });
});
