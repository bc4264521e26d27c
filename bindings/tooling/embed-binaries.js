// Writes the module that carries both builds in the binding, as loading/binaries.ts reads it.

import { readFileSync, writeFileSync } from "node:fs";
import { tsImport } from "tsx/esm/api";
import { instructionsOf, partsOf } from "./read-binary.js";

/** @type {typeof import("../loading/text-code.js")} */
const { BREAK, DIGITS, LOCAL_WORDS, OR, rankAll, spell, wordOf } = await tsImport(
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

/** About this many words of several bytes repay their place in the list of the commonest. */
const LONG_WORDS = 40;

/**
 * The rank of an instruction that takes a local whose number is one digit, or else -1.
 * @param {Buffer} instruction
 */
const localRankOf = (instruction) =>
  instruction[1] < DIGITS.length ? LOCAL_WORDS.indexOf(wordOf(instruction.subarray(0, 1))) : -1;

/**
 * The words of several bytes that an instruction starts with, longest first.
 * @param {Buffer} instruction
 */
const startsOf = (instruction) =>
  [3, 2].filter((length) => length <= instruction.length).map((length) => instruction.subarray(0, length));

/**
 * The longest known word that an instruction starts with, and then one for each further byte.
 * @param {Buffer} instruction
 * @param {number[]} known
 */
function wordsOf(instruction, known) {
  const first =
    startsOf(instruction).find((start) => known.includes(wordOf(start))) ?? instruction.subarray(0, 1);
  return [wordOf(first), ...bytewise(instruction.subarray(first.length))];
}

/** @param {Buffer} bytes */
const bytewise = (bytes) => Array.from(bytes, (_, at) => wordOf(bytes.subarray(at, at + 1)));

/**
 * @param {number[]} words
 * @param {number} most
 */
function commonestOf(words, most) {
  const counts = new Map();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a)).slice(0, most);
}

/**
 * The words that are to take one character each.
 * @param {Buffer[]} bodies
 */
function commonestIn(bodies) {
  const instructions = bodies.flatMap(instructionsOf).filter((instruction) => localRankOf(instruction) < 0);
  const long = commonestOf(instructions.flatMap(startsOf).map(wordOf), LONG_WORDS);
  const words = instructions.flatMap((instruction) => wordsOf(instruction, long));
  return commonestOf(words, DIGITS.length - LOCAL_WORDS.length);
}

/** @param {string[]} texts The SIMD form, and the scalar. */
const eitherOf = (texts) => [...new Set(texts)].join(OR);

/** @param {number[]} commonest */
function spellerFor(commonest) {
  const byRank = rankAll(commonest);
  /** @param {number} word */
  const rankOf = (word) => byRank.indexOf(word, LOCAL_WORDS.length);
  /** @param {Buffer} instruction */
  const ranksOf = (instruction) =>
    localRankOf(instruction) < 0 ? wordsOf(instruction, commonest).map(rankOf) : localRankOf(instruction);
  /** @param {Buffer} bytes */
  const spellBytes = (bytes) => spell(bytewise(bytes).map(rankOf));
  /** @param {Buffer} body */
  const spellCode = (body) => spell(instructionsOf(body).flatMap(ranksOf));
  /** @param {Buffer[]} bodies */
  const spellLocals = (bodies) =>
    spell(bodies.flatMap(instructionsOf).flatMap((bytes) => (localRankOf(bytes) < 0 ? [] : bytes[1])));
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
  // The search functions count twice, as they are in every bundle.
  const commonest = commonestIn([searchBodies, searchBodies, otherBodies].flat(2));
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
    `export const COMMONEST = ${JSON.stringify(commonest)};`,
  ];
  writeFileSync("bindings/generated/embedded.ts", lines.join("\n"));
}
