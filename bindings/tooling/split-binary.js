// Parts the functions that a search needs from those that only interpolation calls.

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
 * Returns the whole binary, and one with only the internal exports above "// Interpolation" in
 * assembly/index.ts. The functions of the second come first in the whole, byte for byte.
 * @param {Uint8Array} binary
 */
export function splitBinary(binary) {
  const [, below] = readFileSync("assembly/index.ts", "utf8").split("\n// Interpolation");
  const interpolation = below.replace(/export \* from "(.*)"/g, (_, list) =>
    readFileSync(`assembly/${list}.ts`, "utf8"),
  );
  const compiled = binaryen.readBinary(binary);
  const stable = exportedFunctions(compiled).flatMap(({ name }) => (name.startsWith("_") ? [] : name));
  const leftOut = new Set([...stable, ...(interpolation.match(/\b_\w+/g) ?? [])]);
  const needed = new Set(
    exportedFunctions(compiled).flatMap(({ name, value }) => (leftOut.has(name) ? [] : value)),
  );
  for (const name of needed) {
    const text = binaryen.emitText(binaryen.getFunctionInfo(compiled.getFunction(name)).body);
    for (const [, callee] of text.matchAll(/call \$(\w+)/g)) needed.add(callee);
  }
  /** @type {(match: string, keyword: string, name: string) => string} */
  const sortable = (_, keyword, name) =>
    `${keyword} $${needed.has(name) ? "a" : "b"}${name.padStart(5, "0")}`;
  const module = binaryen.parseText(compiled.emitText().replace(/(func|call) \$(\w+)/g, sortable));
  module.setFeatures(FEATURES);
  module.runPasses(["reorder-functions-by-name"]);
  const whole = Buffer.from(module.emitBinary());
  for (const name of leftOut) module.removeExport(name);
  module.runPasses(["remove-unused-module-elements"]);
  return { whole, search: Buffer.from(module.emitBinary()) };
}
