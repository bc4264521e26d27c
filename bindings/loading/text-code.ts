// How the binaries are spelt in JavaScript. A byte is written as its rank among all bytes, commonest
// first, so nearly every byte takes one character. That keeps like code aligned for gzip, which base64
// does not, and close together, which hexadecimal does not.

/** The digits are the printable characters from "$" on. Each space before a digit adds their number. */
const FIRST_DIGIT = 36;
export const DIGITS = 91;
const SPACE = 32;

/** Stands before and after each function's body, whose size is left out. */
export const BREAK = "!";
/** Stands between the SIMD and the scalar form of a text. One without it serves both builds. */
export const OR = "#";

/**
 * `local.get`, `local.set` and `local.tee` take the first ranks. Like code differs most in its locals'
 * numbers, so gzip finds longer matches with those set apart, in a text of their own.
 */
export const LOCAL_OPCODES = [0x20, 0x21, 0x22];

/** Only the bytes that take one character are ranked by their counts. The rest follow in order. */
export function rankAll(commonest: Iterable<number>): number[] {
  return [...new Set([...commonest, ...new Uint8Array(256).keys()])];
}

export function spell(ranks: Iterable<number>): string {
  const word = (rank: number): string =>
    " ".repeat(Math.floor(rank / DIGITS)) + String.fromCharCode(FIRST_DIGIT + (rank % DIGITS));
  return Array.from(ranks, word).join("");
}

/** Puts the size of the bytes from `start` to `end` before them, as an unsigned LEB128. Returns their new end. */
function prefixSize(bytes: Uint8Array, start: number, end: number): number {
  const prefix = [];
  for (let rest = end - start; rest > 0; rest >>= 7) prefix.push(rest < 128 ? rest : rest | 128);
  bytes.copyWithin(start + prefix.length, start, end).set(prefix, start);
  return end + prefix.length;
}

/** Undoes `spell`, and puts back any sizes and locals. It runs once, in the interpreter, so one loop does it all. */
export function read(
  text: string,
  bytesByRank: readonly number[],
  locals?: Uint8Array,
): Uint8Array<ArrayBuffer> {
  const { length } = text;
  const localRanks = locals ? LOCAL_OPCODES.length : 0;
  const bytes = new Uint8Array(2 * length);
  let written = 0;
  for (let at = 0, taken = 0, bodyAt = 0, rank = -FIRST_DIGIT; at < length; at++) {
    const character = text.charCodeAt(at);
    if (character >= FIRST_DIGIT) {
      rank += character;
      bytes[written++] = bytesByRank[rank];
      if (rank < localRanks) bytes[written++] = (locals as Uint8Array)[taken++];
      rank = -FIRST_DIGIT;
    } else if (character === SPACE) rank += DIGITS;
    else {
      if (bodyAt) written = prefixSize(bytes, bodyAt, written);
      bodyAt = written;
    }
  }
  return bytes.slice(0, written);
}
