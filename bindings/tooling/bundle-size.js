// What the package adds to a page, for the benchmark to report and a test to bound.

import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

/** The most that a bundle may weigh, minified and gzipped: of SortedTable alone, and of the whole main entry. */
export const BUNDLE_BUDGETS = { "{ SortedTable }": 27_000, "*": 72_000 };

/**
 * Bundles a module that imports the built package, and returns the minified script and its gzipped size.
 * @param {string} contents
 * @param {string} root The package's folder.
 */
export function bundle(contents, root) {
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir: root },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  }).outputFiles;
  return { text, gzippedBytes: gzipSync(text).length };
}
