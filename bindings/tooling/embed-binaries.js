import { readFileSync, writeFileSync } from "node:fs";
import { tsImport } from "tsx/esm/api";

/** @type {typeof import("../text-code.js")} */
const { spell } = await tsImport("../text-code.ts", import.meta.url);

/** The builds take turns in pieces, so that what they have in common falls within gzip's 32 KiB window. */
const PIECES = 4;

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

/** Writes the module that carries both .wasm files in the binding. */
export function embedBinaries() {
  const [simd, scalar] = ["simd", "scalar"].map((build) => readFileSync(`dist/${build}.wasm`));
  const counts = new Uint32Array(256);
  for (const byte of Buffer.concat([simd, scalar])) counts[byte]++;
  const bytesByRank = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  /** @type {(binary: Buffer, piece: number) => string} */
  const spellPiece = (binary, piece) => {
    const size = Math.ceil(binary.length / PIECES);
    return spell(binary.subarray(piece * size, (piece + 1) * size).map((byte) => bytesByRank.indexOf(byte)));
  };
  const embedded = {
    bytesByRank: spell(bytesByRank),
    limitsAt: { simd: limitsAt(simd), scalar: limitsAt(scalar) },
    pieces: Array.from({ length: PIECES }, (_, at) => ({
      simd: spellPiece(simd, at),
      scalar: spellPiece(scalar, at),
    })),
  };
  writeFileSync("bindings/generated/embedded.ts", `export const embedded = ${JSON.stringify(embedded)};\n`);
}
