// How the binaries are spelt in JavaScript. A byte is written as its rank among all bytes, commonest
// first, so nearly every byte takes one character. That keeps what the two builds have in common close
// enough for gzip, which hexadecimal does not, and aligned, which base64 does not.

/** The digits are the printable characters from "#" on. Each space before a digit adds their number. */
const FIRST_DIGIT = 35;
export const DIGITS = 92;
const SPACE = 32;

/** Only the bytes that take one character are ranked by their counts. The rest follow in order. */
export function rankAll(commonest: Iterable<number>): number[] {
  return [...new Set([...commonest, ...new Uint8Array(256).keys()])];
}

export function spell(ranks: Iterable<number>): string {
  const word = (rank: number): string =>
    " ".repeat(Math.floor(rank / DIGITS)) + String.fromCharCode(FIRST_DIGIT + (rank % DIGITS));
  return Array.from(ranks, word).join("");
}

/** The opcodes of `local.get`, `local.set` and `local.tee`, whose next byte numbers a local. */
const FIRST_LOCAL_OPCODE = 0x20;
const LAST_LOCAL_OPCODE = 0x22;

/** Like code differs most in its locals' numbers, so gzip finds longer matches with those set apart. */
export function partLocals(bytes: Uint8Array): { code: number[]; locals: number[] } {
  const [code, locals]: number[][] = [[], []];
  for (let at = 0; at < bytes.length; at++) {
    code.push(bytes[at]);
    const takesLocal = bytes[at] >= FIRST_LOCAL_OPCODE && bytes[at] <= LAST_LOCAL_OPCODE;
    if (takesLocal && ++at < bytes.length) locals.push(bytes[at]);
  }
  return { code, locals };
}

/** Undoes `spell`, and `partLocals` if it is given any. It runs once, in the interpreter, so one loop does it all. */
export function read(
  text: string,
  bytesByRank: readonly number[],
  locals: Uint8Array = new Uint8Array(),
): Uint8Array {
  const { length } = text;
  const localCount = locals.length;
  const bytes = new Uint8Array(length + localCount);
  let written = 0;
  for (let at = 0, taken = 0, rank = -FIRST_DIGIT; at < length; at++) {
    const character = text.charCodeAt(at);
    if (character === SPACE) rank += DIGITS;
    else {
      const byte = bytesByRank[rank + character];
      bytes[written++] = byte;
      if (taken < localCount && byte >= FIRST_LOCAL_OPCODE && byte <= LAST_LOCAL_OPCODE)
        bytes[written++] = locals[taken++];
      rank = -FIRST_DIGIT;
    }
  }
  return bytes.subarray(0, written);
}
