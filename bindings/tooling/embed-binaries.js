// Writes the module that carries both .wasm files in the binding, as loading/binaries.ts reads them.

import { readFileSync, writeFileSync } from "node:fs";
import { tsImport } from "tsx/esm/api";
import { interpolationRuns } from "./split-binary.js";

/** @type {typeof import("../loading/text-code.js")} */
const { spell } = await tsImport("../loading/text-code.ts", import.meta.url);

/** Each part is cut into pieces of about this size, so that both builds' fall within gzip's 32 KiB window. */
const PIECE_BYTES = 6000;

/**
 * Where the flags of the imported memory's limits stand. One bit there makes the memory shared.
 * @param {Buffer} binary
 */
function limitsAt(binary) {
  const entry = Buffer.from("\x03env\x06memory\x02");
  const at = binary.indexOf(entry) + entry.length;
  if (at < entry.length || binary[at] !== 1) throw new Error("expected an imported memory with a maximum");
  return at;
}

/** @param {string} build */
function split(build) {
  const binary = readFileSync(`dist/${build}.wasm`);
  const runs = interpolationRuns(binary);
  /** @type {number[][]} */
  const parts = [[], []];
  let at = 0;
  for (const [turn, run] of runs.entries()) {
    parts[turn % 2].push(...binary.subarray(at, at + run));
    at += run;
  }
  return { binary, parts, layout: { runs, limitsAt: limitsAt(binary) } };
}

export function embedBinaries() {
  const [simd, scalar] = ["simd", "scalar"].map(split);
  const counts = new Uint32Array(256);
  for (const byte of Buffer.concat([simd.binary, scalar.binary])) counts[byte]++;
  const bytesByRank = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const [SEARCH, INTERPOLATION] = [0, 1].map((part) => {
    const length = Math.ceil(simd.parts[part].length / PIECE_BYTES);
    /** @type {(bytes: number[], piece: number) => string} */
    const spellPiece = (bytes, piece) => {
      const size = Math.ceil(bytes.length / length);
      return spell(bytes.slice(piece * size, (piece + 1) * size).map((byte) => bytesByRank.indexOf(byte)));
    };
    return Array.from({ length }, (_, at) => ({
      simd: spellPiece(simd.parts[part], at),
      scalar: spellPiece(scalar.parts[part], at),
    }));
  });
  const LAYOUTS = { simd: simd.layout, scalar: scalar.layout };
  const constants = Object.entries({ BYTES_BY_RANK: spell(bytesByRank), LAYOUTS, SEARCH, INTERPOLATION });
  const lines = constants.map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};\n`);
  writeFileSync("bindings/generated/embedded.ts", lines.join(""));
}
