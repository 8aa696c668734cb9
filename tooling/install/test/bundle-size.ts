import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;

/** Bundles a program for a browser, as a user would, from the packages installed in `folder`. */
export async function bundleSize(folder, contents) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    minify: true,
    format: "esm",
    metafile: true,
    write: false,
  });
  const shares = new Map();
  for (const [path, { bytesInOutput }] of Object.entries(
    Object.values(metafile.outputs)[0].inputs,
  )) {
    const name = path.match(/.*node_modules\/((?:@[^/]+\/)?[^/]+)/)?.[1] ?? "the program";
    shares.set(name, (shares.get(name) ?? 0) + bytesInOutput);
  }
  const largest = [...shares]
    .sort((a, b) => b[1] - a[1])
    .slice(0, 6)
    .map(([name, bytes]) => `${name} ${kilobytes(bytes)}`);
  const gzipped = gzipSync(outputFiles[0].contents).length;
  const minified = kilobytes(outputFiles[0].contents.length);
  const summary = `${kilobytes(gzipped)} gzipped; ${minified} minified, of which ${largest.join(", ")}`;
  return { gzipped, summary };
}
