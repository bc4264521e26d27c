// Writes the module that carries both builds in the binding, as loading/binaries.ts reads it.

import { readFileSync, writeFileSync } from "node:fs";
import { tsImport } from "tsx/esm/api";
import { instructionsOf, partsOf } from "./read-binary.js";

/** @type {typeof import("../loading/text-code.js")} */
const { BREAK, DIGITS, LOCAL_OPCODES, OR, rankAll, spell } = await tsImport(
  "../loading/text-code.ts",
  import.meta.url,
);

/**
 * Where the limits of a binary's memory stand. One bit of them makes it shared.
 * @param {Buffer} head
 */
function limitsIn(head) {
  const entry = Buffer.from("\x03env\x06memory\x02");
  const at = head.indexOf(entry) + entry.length;
  if (head[at] !== 1) throw new Error("expected an imported memory with a maximum");
  return at;
}

/** @param {Buffer} instruction */
const takesLocal = (instruction) => instruction.length === 2 && LOCAL_OPCODES.includes(instruction[0]);

/**
 * The bytes that take one character each.
 * @param {Buffer[]} bodies
 */
function commonestIn(bodies) {
  const counts = new Uint32Array(256);
  for (const instruction of bodies.flatMap(instructionsOf)) {
    if (!takesLocal(instruction)) for (const byte of instruction) counts[byte]++;
  }
  return [...counts.keys()].sort((a, b) => counts[b] - counts[a]).slice(0, DIGITS - LOCAL_OPCODES.length);
}

/** @param {string[]} texts The SIMD form, and the scalar. */
const eitherOf = (texts) => [...new Set(texts)].join(OR);

/** @param {number[]} commonest */
function spellerFor(commonest) {
  const bytesByRank = rankAll(commonest);
  /** @param {Buffer} bytes */
  const spellBytes = (bytes) =>
    spell(Array.from(bytes, (byte) => LOCAL_OPCODES.length + bytesByRank.indexOf(byte)));
  /** @param {Buffer} body */
  const spellCode = (body) =>
    instructionsOf(body)
      .map((bytes) => (takesLocal(bytes) ? spell([LOCAL_OPCODES.indexOf(bytes[0])]) : spellBytes(bytes)))
      .join("");
  /** @param {Buffer[]} bodies */
  const spellLocals = (bodies) =>
    spell(bodies.flatMap(instructionsOf).flatMap((bytes) => (takesLocal(bytes) ? bytes[1] : [])));
  return {
    /** @param {Buffer[]} both */
    bytes: (both) => eitherOf(both.map(spellBytes)),
    /** @param {Buffer[][]} both Each build's bodies. A function's two forms stand side by side. */
    code: ([simd, scalar]) => simd.map((body, at) => eitherOf([body, scalar[at]].map(spellCode))).join(BREAK),
    /** @param {Buffer[][]} both */
    locals: (both) => eitherOf(both.map(spellLocals)),
  };
}

export function embedBinaries() {
  const builds = ["simd", "scalar"];
  const whole = builds.map((build) => partsOf(readFileSync(`dist/${build}.wasm`)));
  const search = builds.map((build) => partsOf(readFileSync(`build/${build}-search.wasm`)));
  const searchBodies = search.map(({ bodies }) => bodies);
  const otherBodies = whole.map(({ bodies }, at) => bodies.slice(searchBodies[at].length));
  const commonest = commonestIn(searchBodies.flat());
  const speller = spellerFor(commonest);

  // Each block of gzip has one code for its characters, so like text stands together.
  const texts = {
    SEARCH_LOCALS: speller.locals(searchBodies),
    OTHER_LOCALS: speller.locals(otherBodies),
    SEARCH_CODE: speller.code(searchBodies),
    OTHER_CODE: speller.code(otherBodies),
  };
  /**
   * @param {ReturnType<typeof partsOf>[]} both
   * @param {string[]} groups The functions that it holds.
   */
  const frameOf = (both, groups) => {
    const heads = both.map(({ head }) => head);
    const [head, tail] = [heads, both.map(({ tail }) => tail)].map((ends) =>
      JSON.stringify(speller.bytes(ends)),
    );
    return `{
  code: [${head}, ${groups.map((group) => `${group}_CODE`)}, ${tail}],
  locals: [${groups.map((group) => `${group}_LOCALS`)}],
  limitsAt: { simd: ${limitsIn(heads[0])}, scalar: ${limitsIn(heads[1])} },
}`;
  };
  const lines = [
    ...Object.entries(texts).map(([name, text]) => `const ${name} = ${JSON.stringify(text)};`),
    `export const SEARCH = ${frameOf(search, ["SEARCH"])};`,
    `export const INTERPOLATION = ${frameOf(whole, ["SEARCH", "OTHER"])};`,
    `export const COMMONEST = ${JSON.stringify(spell(commonest))};`,
  ];
  writeFileSync("bindings/generated/embedded.ts", lines.join("\n"));
}
