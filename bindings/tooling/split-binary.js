// Parts the functions that a search needs from those that only interpolation calls, and gives each function
// the same number in both builds. Many are then the same bytes in both, and are embedded once.

import { readFileSync } from "node:fs";
import binaryen from "assemblyscript/binaryen";

const { BulkMemory, BulkMemoryOpt, MutableGlobals, NontrappingFPToInt, SignExt, SIMD128 } = binaryen.Features;
const FEATURES = BulkMemory | BulkMemoryOpt | MutableGlobals | NontrappingFPToInt | SignExt | SIMD128;

/** @param {binaryen.Module} module */
export function exportedFunctions(module) {
  const all = Array.from({ length: module.getNumExports() }, (_, at) =>
    binaryen.getExportInfo(module.getExportByIndex(at)),
  );
  return all.filter(({ kind }) => kind === binaryen.ExternalFunction);
}

/**
 * The text of a build, with its functions under names that both builds share: their paths in the source.
 * The forms of a generic function are numbered, as their types differ between the builds.
 * @param {string} build
 */
function textOf(build) {
  const paths = readFileSync(`build/${build}.wat`, "utf8").match(/(?<=^ \(func \$"?)[\w~/:#-]+/gm) ?? [];
  const names = paths.map(
    (path, at) => `${path}.${paths.slice(0, at).filter((other) => other === path).length}`,
  );
  const text = binaryen.readBinary(readFileSync(`dist/${build}.wasm`)).emitText();
  return text.replace(/(?<=(?:func|call) \$)\d+/g, (number) => names[Number(number)]);
}

/**
 * The functions that each function calls, in any of the texts.
 * @param {string[]} texts
 */
function calleesIn(texts) {
  /** @type {Map<string, string[]>} */
  const callees = new Map();
  for (const definition of texts.flatMap((text) => text.split("\n (func $").slice(1))) {
    const [name] = definition.split(/\s/, 1);
    callees.set(name, [...(callees.get(name) ?? []), ...(definition.match(/(?<=call \$)[^\s)]+/g) ?? [])]);
  }
  return callees;
}

/** Tells whether an export is an internal one from above "// Interpolation" in assembly/index.ts. */
function searchExports() {
  const [, below] = readFileSync("assembly/index.ts", "utf8").split("\n// Interpolation");
  const interpolation = below.replace(/export \* from "(.*)"/g, (_, list) =>
    readFileSync(`assembly/${list}.ts`, "utf8"),
  );
  const leftOut = new Set(interpolation.match(/\b_\w+/g));
  return (/** @type {string} */ name) => name.startsWith("_") && !leftOut.has(name);
}

/**
 * Returns each build's whole binary, and one with only the exports that a search needs. The functions of
 * the second come first in the whole, byte for byte.
 * @param {string[]} builds
 */
export function splitBinaries(builds) {
  const texts = builds.map(textOf);
  const callees = calleesIn(texts);
  const isForSearch = searchExports();
  const exports = texts.flatMap((text) => [...text.matchAll(/\(export "(\w+)" \(func \$([^)]+)/g)]);
  const needed = new Set(exports.flatMap(([, name, value]) => (isForSearch(name) ? value : [])));
  for (const name of needed) for (const callee of callees.get(name) ?? []) needed.add(callee);
  /** @param {string} name Sorting by the rest of it puts like code side by side, for gzip. */
  const sortable = (name) => `${needed.has(name) ? "a" : "b"}/${name}`;

  return texts.map((text) => {
    const module = binaryen.parseText(text.replace(/(?<=(?:func|call) \$)[^\s)]+/g, sortable));
    module.setFeatures(FEATURES);
    for (const name of [...callees.keys()].map(sortable)) {
      // An empty function keeps the place of one that only the other build has.
      if (!module.getFunction(name)) module.addFunction(name, binaryen.none, binaryen.none, [], module.nop());
    }
    module.runPasses(["reorder-functions-by-name"]);
    const whole = Buffer.from(module.emitBinary());
    for (const { name } of exportedFunctions(module)) if (!isForSearch(name)) module.removeExport(name);
    for (const name of callees.keys()) if (!needed.has(name)) module.removeFunction(sortable(name));
    return { whole, search: Buffer.from(module.emitBinary()) };
  });
}
