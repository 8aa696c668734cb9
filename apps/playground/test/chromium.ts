import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { preview } from "vite";

const root = fileURLToPath(new URL("..", import.meta.url));
const onPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)));

export const executablePath = process.env.CHROMIUM || onPath.find((path) => existsSync(path));

export const NO_CHROMIUM =
  "The playground's browser tests need Chromium. Put it on PATH, or set CHROMIUM to its path.";

/** The built page, served on loopback under its Content-Security-Policy, and a browser. */
export async function launch() {
  if (executablePath === undefined) throw new Error(NO_CHROMIUM);
  if (!existsSync(join(root, "dist/index.html"))) throw new Error("Run `npm run build` first.");
  const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking"];
  const browser = await chromium.launch({ executablePath, args });
  const server = await preview({ root, logLevel: "silent", preview: { port: 0 } });
  const close = () => Promise.all([browser.close(), server.close()]);
  return { browser, address: server.resolvedUrls.local[0], close };
}
