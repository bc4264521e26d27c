// A folder to serve, which holds the built package and the consumer that imports it, while a test file runs.

import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { ISOLATION } from "./hosting.js";
import { outcomeIn } from "./outcomes.js";

export const site = mkdtempSync(join(tmpdir(), "simd-search-site-"));

beforeAll(() => {
  buildSync({
    entryPoints: ["page", "worker", "job"].map((name) => `tests/package/consumer/${name}.js`),
    alias: {
      "simd-search": "/dist/esm/bindings/index.js",
      "simd-search/pool": "/dist/esm/bindings/pool/index.js",
    },
    external: ["/dist/*"],
    bundle: true,
    format: "esm",
    outdir: site,
  });
  cpSync("dist", join(site, "dist"), { recursive: true });
});
afterAll(() => rmSync(site, { recursive: true }));

/** Writes a module that calls a function with the package's exports, which no bundler has touched. */
export function writeModule(name, action) {
  const source = `
    import * as main from "./dist/esm/bindings/index.js";
    import * as pool from "./dist/esm/bindings/pool/index.js";
    globalThis.outcome = await (${action})({ ...main, ...pool });`;
  writeFileSync(join(site, name), source);
  return name;
}

/** What such a function returns in a page. */
export const inPage = (browser, action) =>
  outcomeIn(browser, site, writeModule("action.js", action), ISOLATION);
