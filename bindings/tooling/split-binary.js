// Finds the functions of a binary that only interpolation calls.

import { readFileSync } from "node:fs";
import binaryen from "assemblyscript/binaryen";

const CODE_SECTION = 10;

/**
 * Whether each function is reached from an export above the line "// Interpolation" of assembly/index.ts.
 * @param {Buffer} binary
 */
function neededToSearch(binary) {
  const [, interpolation] = readFileSync("assembly/index.ts", "utf8").split("\n// Interpolation");
  const leftOut = new Set(interpolation.match(/\b_\w+/g));
  const module = binaryen.readBinary(binary);
  const reached = new Set();
  for (let at = 0; at < module.getNumExports(); at++) {
    const { name, value, kind } = binaryen.getExportInfo(module.getExportByIndex(at));
    if (kind === binaryen.ExternalFunction && !leftOut.has(name)) reached.add(value);
  }
  for (const name of reached) {
    const text = binaryen.emitText(binaryen.getFunctionInfo(module.getFunction(name)).body);
    for (const [, callee] of text.matchAll(/call \$(\w+)/g)) reached.add(callee);
  }
  return Array.from({ length: module.getNumFunctions() }, (_, at) =>
    reached.has(binaryen.getFunctionInfo(module.getFunctionByIndex(at)).name),
  );
}

/**
 * Cuts a binary into runs, and returns their lengths. Every second run is the body of a function that
 * only interpolation calls, without its closing `end`.
 * @param {Buffer} binary
 */
export function interpolationRuns(binary) {
  let at = 8;
  /** @returns {number} An unsigned LEB128. */
  const readNumber = () => (binary[at++] < 128 ? binary[at - 1] : binary[at - 1] - 128 + 128 * readNumber());
  while (binary[at++] !== CODE_SECTION) at = readNumber() + at;
  readNumber();
  readNumber();
  const cuts = [0];
  for (const needed of neededToSearch(binary)) {
    const size = readNumber();
    if (!needed) cuts.push(at, at + size - 1);
    at += size;
  }
  return cuts.map((cut, turn) => (cuts[turn + 1] ?? binary.length) - cut);
}
