import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { EXAMPLES } from "../src/gallery/examples.js";
import { problemHash } from "../src/link.js";
import { executablePath, launch, NO_CHROMIUM } from "./chromium.js";

const isSkipped = executablePath === undefined && process.env.CI !== "true";
if (isSkipped) process.stderr.write(`Skipped. ${NO_CHROMIUM}\n`);

const LINE = "domain: { x: [0, 1] }\nconditions: [u(0) = 0, u(1) = 0]\n";
const PARABOLA = `${LINE}parameters: { a: 1 }\nequations: u'' + 8*a = 0`;
const MARKUP = "<img src=x onerror=alert(1)>";

describe.skipIf(isSkipped)("in Chromium", () => {
  let site: Awaited<ReturnType<typeof launch>>;
  let page: Page;
  /** Errors, dialogs, breaches of the policy, and requests for anything but the page's own files. */
  const trouble = [];

  const until = (read) => expect.poll(read, { timeout: 60_000 });
  const textOf = (selector) => () => page.locator(selector).textContent();
  const picture = () => page.locator("#plot").innerHTML();
  const settled = () => page.waitForSelector("#sheet[aria-busy=false]");
  const editorText = async () => (await page.locator(".cm-line").allTextContents()).join("\n");

  async function open(text) {
    await page.goto(site.address + problemHash(text));
    await until(editorText).toBe(text);
    await settled();
  }

  async function type(text) {
    await page.focus(".cm-content");
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.insertText(text);
    await until(editorText).toBe(text);
  }

  async function download(selector) {
    const [file] = await Promise.all([page.waitForEvent("download"), page.click(selector)]);
    return readFileSync(await file.path(), "utf8");
  }

  beforeAll(async () => {
    site = await launch();
    const context = await site.browser.newContext({ reducedMotion: "reduce" });
    await context.route("**", (route) => {
      if (route.request().url().startsWith(site.address)) return route.continue();
      trouble.push(route.request().url());
      return route.abort();
    });
    page = await context.newPage();
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("dialog", (dialog) => trouble.push(dialog.message()));
    page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
  });
  afterEach(() => expect(trouble.splice(0)).toEqual([]));
  afterAll(() => site?.close());

  test("the first example is typeset and solved, with its details deepest at the layer", async () => {
    const response = await page.goto(site.address);
    expect(response.headers()["content-security-policy"]).not.toContain("'unsafe-eval'");
    await until(textOf("#status")).toMatch(/^converged/);
    await until(textOf(".governing math")).toContain("ε");
    expect(
      await page.evaluate(async () => (await document.fonts.load("italic 1em KaTeX_Math")).length),
    ).toBe(1);
    const bars = await page.$$eval("#plot rect[rx]", (all) =>
      all.map((bar) => bar.getBoundingClientRect().toJSON()).sort((a, b) => a.y - b.y),
    );
    expect(Math.abs((bars.at(-1).x - bars[0].x) / bars[0].width - 0.35)).toBeLessThan(0.02);
  });

  test("a fault is marked where it stands, and mending it solves again", async () => {
    await type(`${LINE}equations: u'' + expp(u) = 0`);
    await until(textOf("#fault")).toMatch(/^Line 3: Unknown name "expp"/);
    expect(await page.locator(".cm-lintRange-error").textContent()).toBe("expp");
    expect(await page.isDisabled("#save-csv")).toBe(true);
    await type(`${LINE}equations: u'' + exp(u) = 0`);
    await until(textOf("#value")).toMatch(/^= 0\.1405392144/);
    expect(await page.locator(".cm-lintRange-error").count()).toBe(0);
    await page.fill("#expression", "u'(0)");
    await until(textOf("#value")).toMatch(/^= 0\.549352728/);
  });

  test("the keyboard reaches a slider, which rewrites the text, and the link holds it", async () => {
    await open(PARABOLA);
    await page.focus(".cm-content");
    await page.keyboard.press("Tab");
    await page.keyboard.press("End");
    await until(textOf("#value")).toMatch(/^= 4\.0000000/);
    await until(() => page.url()).toBe(
      site.address + problemHash(PARABOLA.replace("a: 1", "a: 4")),
    );
    await page.reload();
    await until(textOf("#value")).toMatch(/^= 4\.0000000/);
  });

  test("past Bratu's fold there is a reason, and no curve or value", async () => {
    await open(`${LINE}equations: u'' + 4*exp(u) = 0`);
    expect(await textOf("#status")()).toMatch(/^not-converged/);
    expect(await textOf("#remarks")()).not.toBe("");
    expect([await picture(), await page.isVisible("#probe")]).toEqual(["", false]);
  });

  test("results download as CSV and SVG", async () => {
    await open(PARABOLA);
    const [header, ...rows] = (await download("#save-csv")).trim().split("\n");
    expect(header).toBe("x,u");
    expect(rows.length).toBeGreaterThan(100);
    for (const [x, u] of rows.map((row) => row.split(",").map(Number))) {
      expect(u).toBeCloseTo(4 * x * (1 - x), 10);
    }
    expect(await download("#save-svg")).toMatch(/^<svg .*converged.*>x<\/text>.*>u<\/text>/);
  });

  test("a long solve can be cancelled, and the next one runs", async () => {
    await open(PARABOLA);
    await until(textOf("#value")).toMatch(/^= 1\.0000000/);
    // No problem is slow on every machine, so the thread is made to spin once it has read one.
    await page
      .workers()
      .at(-1)
      .evaluate(() => {
        const post = self.postMessage.bind(self);
        self.postMessage = (envelope) => {
          post(envelope);
          while (envelope.reply?.kind === "read");
        };
      });
    await type(`title: Endless\n${PARABOLA}`);
    await until(textOf("#title")).toBe("Endless");
    await page.click("#cancel");
    expect(await textOf("#status")()).toMatch(/^cancelled/);
    await until(() => page.workers().length).toBe(0);
    await type(PARABOLA.replace("a: 1", "a: 2"));
    await until(textOf("#value")).toMatch(/^= 2\.0000000/);
  });

  test("bases are compared, and Haar's order is two", async () => {
    await open(`${LINE}equations: u'' = exp(x)`);
    await page.uncheck("#bases [value=spline]");
    await page.click("#compare");
    await until(textOf("#comparison-note")).toContain("against a converged solution");
    expect(await textOf("#convergence")()).toMatch(/legendre.*haar.*relative error/);
    const rows = (await download("#save-comparison-csv")).split("\n");
    const order = rows.find((row) => row.startsWith("haar,256")).split(",")[4];
    expect(Number(order)).toBeCloseTo(2, 1);
  });

  test("modes are listed, chosen and animated", async () => {
    await open(`${LINE}eigenvalue: lambda\nmodes: 2\nequations: -u'' = lambda*u`);
    expect(await textOf("#tables")()).toContain("39.4784176");
    await page.getByLabel("Mode 2").check();
    const still = await picture();
    expect(still).toContain("λ₂ = 39.4784");
    await page.click("#play");
    await until(picture).not.toBe(still);
    await page.click("#play");
  });

  test("time can be scrubbed, above a heat map", async () => {
    await open(
      "domain: { x: [0, 1], t: [0, 0.2] }\ntime: t\nequations: u_t = u_xx\n" +
        "conditions: [u(x, 0) = sin(pi*x), u(0, t) = 0, u(1, t) = 0]",
    );
    await page.fill("#scrubber", "50");
    expect(await picture()).toContain("t = 0.1<");
    expect(await page.locator("#plot path[fill-rule]").count()).toBe(21);
  });

  test("text from a link stays text, and a damaged link says so", async () => {
    await open(`title: ${MARKUP}\n${PARABOLA}`);
    expect(await textOf("#title")()).toBe(MARKUP);
    expect(await download("#save-svg")).not.toContain("<img");
    await open(`"${MARKUP}": 1\n${PARABOLA}`);
    expect(await textOf("#fault")()).toContain(MARKUP);
    expect(await page.locator("main img[src]").count()).toBe(0);
    await page.goto(`${site.address}#v=1&problem=@`);
    await until(textOf("#link-fault")).toContain("damaged");
  });

  test("a dropped file is denoised and gets a scalogram, and its text stays text", async () => {
    const clean = (i) => Math.sin(i / 20);
    const noise = (i) => 0.3 * Math.sin(i * i);
    const lines = Array.from({ length: 400 }, (_, i) => `${i / 100};${clean(i) + noise(i)}`);
    const drop = (text) =>
      page.evaluate((content) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([content], "<b>tide.csv"));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      }, text);
    await drop([`time;=${MARKUP}`, ...lines].join("\r\n").replaceAll(".", ","));
    await until(textOf("#signal-status")).toMatch(/^400 samples/);
    expect(await textOf("#signal-title")()).toBe("<b>tide.csv");
    await until(textOf("#signal-plot")).toMatch(/=<img.*frequency/);
    const [header, ...rows] = (await download("#save-signal-csv")).trim().split("\n");
    expect(header).toBe(`time,"'=${MARKUP}",denoised`);
    const errors = rows.map((row, i) => Number(row.split(",")[2]) - clean(i));
    expect(Math.hypot(...errors)).toBeLessThan(Math.hypot(...lines.map((_, i) => noise(i))) / 2);

    await drop(["time;height", ...lines.with(7, "0.07;lost")].join("\n"));
    await until(textOf("#signal-fault")).toMatch(/Line 9.*Gaps/s);
    await page.selectOption("[name=gaps]", "interpolate");
    await until(textOf("#signal-status")).toMatch(/^400 samples/);
  });

  test("a dropped problem opens, even in UTF-16", async () => {
    const bytes = [...Buffer.from(`\ufefftitle: Größe\r\n${PARABOLA}`, "utf16le")];
    await page.evaluate((content) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(content)], "beam.yaml"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, bytes);
    await until(textOf("#title")).toBe("Größe");
    await page.click("#signal-tab");
  });

  test("every view fits a phone, in light and dark, and the gallery opens an example", async () => {
    await page.setViewportSize({ width: 340, height: 640 });
    const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
    await until(overflow).toBe(0);
    await page.click("#gallery-tab");
    await page.waitForSelector(".tile .picture svg");
    expect(await page.locator(".tile").count()).toBe(EXAMPLES.length);
    expect(await overflow()).toBe(0);
    await page.locator(".tile", { hasText: "Blasius" }).press("Enter");
    await until(textOf("#title")).toContain("Blasius");
    await settled();
    expect(await overflow()).toBe(0);

    const papers = () =>
      page.evaluate(() => [
        getComputedStyle(document.querySelector("#sheet")).backgroundColor,
        getComputedStyle(document.querySelector("#plot rect")).fill,
      ]);
    await page.emulateMedia({ colorScheme: "dark" });
    await until(papers).toEqual(["rgb(23, 27, 36)", "rgb(23, 27, 36)"]);
    await page.click("#theme");
    await until(papers).toEqual(["rgb(255, 255, 255)", "rgb(255, 255, 255)"]);
  });
});
