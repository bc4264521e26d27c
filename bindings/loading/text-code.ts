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

/** Undoes `spell`. With `bytesByRank`, it gives those in place of the ranks. */
export function read(text: string, bytesByRank?: readonly number[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    let rank = -FIRST_DIGIT;
    for (; text.charCodeAt(at) === SPACE; at++) rank += DIGITS;
    rank += text.charCodeAt(at);
    bytes[length++] = bytesByRank ? bytesByRank[rank] : rank;
  }
  return bytes.slice(0, length);
}

/** Whether this is the opcode of `local.get`, `local.set` or `local.tee`, whose next byte numbers a local. */
const takesLocal = (byte: number): boolean => byte >= 0x20 && byte <= 0x22;

/** Like code differs most in its locals' numbers, so gzip finds longer matches with those set apart. */
export function partLocals(bytes: Uint8Array): { code: number[]; locals: number[] } {
  const [code, locals]: number[][] = [[], []];
  for (let at = 0; at < bytes.length; at++) {
    code.push(bytes[at]);
    if (takesLocal(bytes[at]) && ++at < bytes.length) locals.push(bytes[at]);
  }
  return { code, locals };
}

/** Undoes `partLocals`. */
export function joinLocals(code: Uint8Array, locals: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(code.length + locals.length);
  for (let at = 0, taken = 0; at < code.length; at++) {
    bytes[at + taken] = code[at];
    if (takesLocal(code[at])) bytes[at + taken + 1] = locals[taken++];
  }
  return bytes;
}
