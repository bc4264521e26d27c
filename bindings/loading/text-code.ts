// How the binaries are spelt in JavaScript. They are cut into words of one to three bytes, and a word is
// written as its rank, commonest first, so nearly every word takes one character. That keeps like code
// aligned for gzip, which base64 does not, and close together, which hexadecimal does not.

/** In the order of their counts in minified JavaScript, which gzip may code in one block with them. */
export const DIGITS =
  "entr,osi=a()ul.chf:0dmp{};wg?v2&A1[y8*`k|]b+3OR6U4ID<7'>E5-SMB/x$TQFW9Zz_XKPCjVYNG^qL%JH@~";
/** Each one before a digit adds the number of digits to it. */
const CARRY = " ";

/** Stands before and after each function's body, whose size is left out. */
export const BREAK = "!";
/** Stands between the SIMD and the scalar form of a text. One without it serves both builds. */
export const OR = "#";

/** A word is a number: its bytes, the first of them lowest, and then a 1. */
export const wordOf = (bytes: Uint8Array): number => bytes.reduceRight((word, byte) => (word << 8) | byte, 1);

/**
 * The words for `local.get`, `local.set` and `local.tee`, which take the first ranks. Like code differs most in
 * its locals' numbers, so gzip finds longer matches with those set apart, a digit each, in a text of their own.
 */
export const LOCAL_WORDS = [0x120, 0x121, 0x122];

/** The words by rank. Only those that take one character go by their counts: every other byte follows in order. */
export function rankAll(commonest: number[]): number[] {
  const bytes = Array.from({ length: 256 }, (_, byte) => 0x100 | byte);
  return [...LOCAL_WORDS, ...new Set([...commonest, ...bytes])];
}

export function spell(ranks: number[]): string {
  const { length } = DIGITS;
  return ranks.map((rank) => CARRY.repeat(Math.floor(rank / length)) + DIGITS[rank % length]).join("");
}

/** Puts the size of the bytes from `start` to `end` before them, as an unsigned LEB128. Returns their new end. */
function prefixSize(bytes: Uint8Array, start: number, end: number): number {
  const prefix = [];
  for (let rest = end - start; rest > 0; rest >>= 7) prefix.push(rest < 128 ? rest : rest | 128);
  bytes.copyWithin(start + prefix.length, start, end).set(prefix, start);
  return end + prefix.length;
}

/** Undoes `spell`, and puts back sizes and locals. It runs once, in the interpreter, so one loop does it all. */
export function read(text: string, words: number[], locals: string): Uint8Array<ArrayBuffer> {
  const { length } = text;
  const digits = new Int8Array(128).map((_, code) => DIGITS.indexOf(String.fromCharCode(code)));
  const localRanks = LOCAL_WORDS.length;
  const bytes = new Uint8Array(3 * length);
  let written = 0;
  for (let at = 0, taken = 0, bodyAt = 0, rank = 0; at < length; at++) {
    const digit = digits[text.charCodeAt(at)];
    if (digit >= 0) {
      rank += digit;
      for (let word = words[rank]; word > 1; word >>= 8) bytes[written++] = word;
      if (rank < localRanks) bytes[written++] = digits[locals.charCodeAt(taken++)];
      rank = 0;
    } else if (text[at] === CARRY) rank += DIGITS.length;
    else {
      if (bodyAt) written = prefixSize(bytes, bodyAt, written);
      bodyAt = written;
    }
  }
  return bytes.slice(0, written);
}
