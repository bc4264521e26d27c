// How the binaries are spelt in JavaScript. A byte is written as its rank among all bytes, commonest
// first, so nearly every byte takes one character. That keeps what the two builds have in common close
// enough for gzip, which hexadecimal does not, and aligned, which base64 does not.

/** The digits are the printable characters from "#" on. Each space before a digit adds their number. */
const FIRST_DIGIT = 35;
const DIGITS = 92;
const SPACE = 32;

export function spell(ranks: Iterable<number>): string {
  const word = (rank: number): string =>
    " ".repeat(Math.floor(rank / DIGITS)) + String.fromCharCode(FIRST_DIGIT + (rank % DIGITS));
  return Array.from(ranks, word).join("");
}

/** Undoes `spell`. With `bytesByRank`, it gives those in place of the ranks. */
export function read(text: string, bytesByRank?: Uint8Array): Uint8Array<ArrayBuffer> {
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
