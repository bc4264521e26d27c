import { createContext, runInContext } from "node:vm";
import { buildSync } from "esbuild";

/** The built package as one script, which defines `library`. */
export const [{ text: script }] = buildSync({
  entryPoints: ["dist/esm/bindings/index.js"],
  bundle: true,
  globalName: "library",
  write: false,
}).outputFiles;

/** A fresh copy of the package, in a realm of its own that `prelude` has changed. */
export function load(prelude = "", options = {}, globals = {}) {
  const realm = createContext({ fetch, URL, process, ...globals }, options);
  return runInContext(`${prelude}; ${script}; library`, realm);
}
