// Writes the module that carries both builds in the binding, as loading/binaries.ts reads it.

import { readFileSync, writeFileSync } from "node:fs";
import { tsImport } from "tsx/esm/api";

/** @type {typeof import("../loading/text-code.js")} */
const { DIGITS, partLocals, rankAll, spell } = await tsImport("../loading/text-code.ts", import.meta.url);

/** The builds take turns in pieces of about this size, so that both fall within gzip's 32 KiB window. */
const PIECE_BYTES = 9000;

const CODE_SECTION = 10;

/**
 * Where the body of a binary's first function starts.
 * @param {Buffer} binary
 */
function bodiesAt(binary) {
  let at = 8;
  /** @returns {number} An unsigned LEB128. */
  const readNumber = () => (binary[at++] < 128 ? binary[at - 1] : binary[at - 1] - 128 + 128 * readNumber());
  while (binary[at++] !== CODE_SECTION) at = readNumber() + at;
  readNumber();
  readNumber();
  return at;
}

/**
 * A binary without the bodies of the search functions. One bit of its memory's limits makes that shared.
 * @param {Buffer} binary
 * @param {Buffer} bodies
 */
function frameOf(binary, bodies) {
  const entry = Buffer.from("\x03env\x06memory\x02");
  const [limitsAt, cut] = [binary.indexOf(entry) + entry.length, bodiesAt(binary)];
  if (binary[limitsAt] !== 1) throw new Error("expected an imported memory with a maximum");
  if (binary.indexOf(bodies) !== cut) throw new Error("expected the search functions to come first");
  return {
    bytes: Buffer.concat([binary.subarray(0, cut), binary.subarray(cut + bodies.length)]),
    cut,
    limitsAt,
  };
}

/**
 * Each block of gzip has one code for its characters, so like text stands together: all the locals, and then all
 * the pieces.
 * @param {string} commonest
 * @param {Record<string, { pieces: object, locals: object }>} parts
 */
function sourceOf(commonest, parts) {
  const entries = Object.entries(parts);
  return [
    ...entries.map(([name, { locals }]) => `const ${name}_LOCALS = ${JSON.stringify(locals)};`),
    ...entries.map(([name, { pieces }]) => `const ${name}_PIECES = ${JSON.stringify(pieces)};`),
    `export const COMMONEST = ${JSON.stringify(commonest)};`,
    ...entries.map(([name, { pieces, locals, ...offsets }]) => {
      const fields = Object.entries(offsets).map(([build, both]) => `${build}: [${both}], `);
      return `export const ${name} = { ${fields.join("")}pieces: ${name}_PIECES, locals: ${name}_LOCALS };`;
    }),
  ].join("\n");
}

export function embedBinaries() {
  const [simd, scalar] = ["simd", "scalar"].map((build) => {
    const [whole, search] = [`dist/${build}.wasm`, `build/${build}-search.wasm`].map((path) =>
      readFileSync(path),
    );
    const bodies = search.subarray(bodiesAt(search));
    return { bodies, search: frameOf(search, bodies), whole: frameOf(whole, bodies) };
  });
  const counts = new Uint32Array(256);
  for (const byte of partLocals(Buffer.concat([simd.bodies, scalar.bodies])).code) counts[byte]++;
  const commonest = [...counts.keys()].sort((a, b) => counts[b] - counts[a]).slice(0, DIGITS);
  const bytesByRank = rankAll(commonest);

  /** @param {Buffer[]} both */
  const spellingOf = (...both) => {
    const parted = both.map(partLocals);
    const length = Math.ceil(parted[0].code.length / PIECE_BYTES);
    const pieces = Array.from({ length }, (_, at) => {
      const [simd, scalar] = parted.map(({ code }) => {
        const size = Math.ceil(code.length / length);
        return spell(code.slice(at * size, (at + 1) * size).map((byte) => bytesByRank.indexOf(byte)));
      });
      return { simd, scalar };
    });
    return { pieces, locals: { simd: spell(parted[0].locals), scalar: spell(parted[1].locals) } };
  };
  /** @param {"search" | "whole"} kind */
  const framesOf = (kind) => ({
    simd: [simd[kind].cut, simd[kind].limitsAt],
    scalar: [scalar[kind].cut, scalar[kind].limitsAt],
    ...spellingOf(simd[kind].bytes, scalar[kind].bytes),
  });
  const parts = {
    BODIES: spellingOf(simd.bodies, scalar.bodies),
    SEARCH: framesOf("search"),
    INTERPOLATION: framesOf("whole"),
  };
  writeFileSync("bindings/generated/embedded.ts", sourceOf(spell(commonest), parts));
}
