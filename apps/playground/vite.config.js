import { dirname } from "node:path";
import { build } from "esbuild";
import { defaultClientConditions, defineConfig } from "vite";

// CodeMirror and KaTeX set styles from script. The kernels are WebAssembly; nothing needs `eval`.
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self'",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** The built page carries its policy, since a static host may send none. */
const contentSecurityPolicy = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: () => [
    { tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: POLICY } },
  ],
};

/** KaTeX lists each font in three formats, and every browser that can run the page reads the first. */
const woff2Only = {
  name: "woff2-only",
  enforce: "pre",
  transform: (code, id) =>
    /katex.*\.css$/.test(id) ? code.replace(/,\s*url\([^)]*\) format\("\w+"\)/g, "") : undefined,
};

/** The workers hold most of the code, and esbuild bundles them far faster than Vite's Rollup. */
const quickWorkers = {
  name: "quick-workers",
  apply: "build",
  enforce: "pre",
  async transform(code, id) {
    const address = 'new URL("./worker.ts", import.meta.url)';
    if (!code.includes(address)) return undefined;
    const { outputFiles } = await build({
      entryPoints: [`${dirname(id)}/worker.ts`],
      conditions: ["@dyadic/source"],
      target: "es2022",
      format: "esm",
      bundle: true,
      minify: true,
      write: false,
    });
    const file = this.emitFile({ type: "asset", name: "worker.js", source: outputFiles[0].text });
    return code.replace(address, `import.meta.ROLLUP_FILE_URL_${file}`);
  },
};

export default defineConfig({
  base: "./",
  plugins: [contentSecurityPolicy, woff2Only, quickWorkers],
  resolve: { conditions: ["@dyadic/source", ...defaultClientConditions] },
  build: { assetsInlineLimit: 0, reportCompressedSize: false, chunkSizeWarningLimit: 1000 },
  preview: { host: "127.0.0.1", headers: { "Content-Security-Policy": POLICY } },
});
